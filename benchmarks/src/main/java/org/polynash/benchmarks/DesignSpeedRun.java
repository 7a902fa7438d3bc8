package org.polynash.benchmarks;

import java.util.List;
import org.polynash.model.Game;
import org.polynash.model.Resource;
import org.polynash.model.Result;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.cost.Polynomial;
import org.polynash.plugin.design.Design;

/** A process that prints how many tariffs a design evaluates in a second, on one thread and then on two. */
final class DesignSpeedRun {

    private static final int EVALUATIONS = 1500;

    private DesignSpeedRun() {}

    public static void main(String[] arguments) {
        Game game = (Game) Size.parse(arguments).make();
        rate(game, 2);
        Stopwatch.report(rate(game, 1), rate(game, 2));
    }

    /** Each slot gets a surcharge from 0 to 7 hundredths, for the lowest peak. */
    private static double rate(Game game, int threads) {
        Design design = Design.of(choice -> {
                    Game.Builder priced = game.toBuilder();
                    for (Resource slot : game.resources()) {
                        Polynomial price = (Polynomial) Curve.of(slot.cost().orElseThrow());
                        priced.resource(slot.withCost(price.plus(Polynomial.of(List.of(choice.number(slot.id()))))));
                    }
                    return priced.build();
                })
                .minimizePeak((choice, result) -> result.resources().stream()
                        .mapToDouble(Result.ResourceOutcome::load)
                        .toArray());
        game.resources().forEach(slot -> design.choose(slot.id(), 0, 0.07, 0.01));
        long start = System.nanoTime();
        return design.evaluationLimit(EVALUATIONS).threads(threads).search().evaluations()
                * 1e9
                / (System.nanoTime() - start);
    }
}
