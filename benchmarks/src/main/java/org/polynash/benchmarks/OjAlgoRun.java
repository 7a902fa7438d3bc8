package org.polynash.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** A process that solves a charging game with ojAlgo at its defaults, writes the answer and prints the seconds. */
final class OjAlgoRun {
    private OjAlgoRun() {}

    /** Takes a game's name and size, and the file for the answer. */
    public static void main(String[] arguments) throws IOException {
        QuadraticProgram program = new QuadraticProgram(Size.parse(arguments).make());
        Path answer = Path.of(arguments[3]);
        AtomicReference<double[]> loads = new AtomicReference<>(new double[0]);
        double seconds = Stopwatch.median(() -> loads.set(solve(program)), 2);
        QuadraticProgram.writeDoubles(answer, Objects.requireNonNull(loads.get()));
        System.out.println(seconds);
    }

    static double[] solve(QuadraticProgram program) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        Expression objective = model.addExpression().weight(1);
        List<Expression> demands = Arrays.stream(program.demand)
                .mapToObj(demand -> model.addExpression().level(demand))
                .toList();
        List<Expression> totals = Arrays.stream(program.slope)
                .mapToObj(unused -> model.addExpression().level(0))
                .toList();
        for (int pair = 0; pair < program.cap.length; pair++) {
            Variable load = model.addVariable().lower(0).upper(program.cap[pair]);
            demands.get(program.player[pair]).set(load, 1);
            totals.get(program.resource[pair]).set(load, 1);
            objective.set(load, load, program.slope[program.resource[pair]] / 2);
        }
        for (int e = 0; e < totals.size(); e++) {
            Variable total = model.addVariable();
            totals.get(e).set(total, -1);
            objective.set(total, program.intercept[e]).set(total, total, program.slope[e] / 2);
        }
        Optimisation.Result result = model.minimise();
        return IntStream.range(0, program.cap.length)
                .mapToDouble(result::doubleValue)
                .toArray();
    }
}
