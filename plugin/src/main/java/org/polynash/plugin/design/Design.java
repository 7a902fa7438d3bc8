package org.polynash.plugin.design;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.config.solver.SolverConfig;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Problem;
import org.polynash.model.Result;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Progression;
import org.polynash.plugin.Polynash;
import org.polynash.plugin.internal.design.DesignSearch;
import org.polynash.plugin.internal.design.Ledger;
import org.polynash.plugin.internal.design.Rating;
import org.polynash.plugin.internal.design.Requirement;
import org.polynash.plugin.internal.design.SearchPlan;

/**
 * A decision above the game: the choices, the game that each makes, a goal on its certified equilibrium, and requirements.
 *
 * <pre>{@code
 * Decision best = Design.of(choice -> GameFiles.read(file, choice.numbers()))
 *         .choose("night", 0, 0.3, 0.001)
 *         .minimize((choice, result) -> result.totalCost())
 *         .search();
 * }</pre>
 *
 * <p>The search tries every choice if the evaluation limit allows, and is otherwise a local search from coarse steps to fine
 * ones. Without a time limit it repeats exactly, on any number of threads. The functions are called from several threads.
 */
public final class Design {

    /** A figure of a choice and of the certified equilibrium of its game. */
    @FunctionalInterface
    public interface Measure {
        double of(Choice choice, Result result);
    }

    private final Function<Choice, ? extends Problem> game;
    private final SearchPlan plan = new SearchPlan();
    private final List<Map.Entry<Requirement, Measure>> requirements = new ArrayList<>();
    private Polynash solver = Polynash.defaults();
    private @Nullable BiFunction<Choice, Result, double[]> costs;
    private double sign = 1;

    private Design(Function<Choice, ? extends Problem> game) {
        this.game = game;
    }

    /** Starts a design. A game that has no room is a bad choice, and any other fault ends the search. */
    public static Design of(Function<Choice, ? extends Problem> game) {
        return new Design(game);
    }

    /** Chooses one of some values. Numbers are taken to have their neighbours in size as their neighbours in effect. */
    public Design choose(String name, List<?> values) {
        plan.choose(name, values);
        return this;
    }

    /** Chooses a number from a range in exact steps, with its end if a step lands there. */
    public Design choose(String name, Number from, Number to, Number step) {
        return choose(
                name,
                new Progression(
                        "the range of " + Numbers.quote(name),
                        Numbers.exact(from),
                        Numbers.exact(to),
                        Numbers.exact(step)));
    }

    public Design minimize(Measure goal) {
        return minimizePeak((choice, result) -> new double[] {goal.of(choice, result)});
    }

    public Design maximize(Measure goal) {
        minimize((choice, result) -> -goal.of(choice, result));
        sign = -1;
        return this;
    }

    /** Minimises the largest of some figures, such as loads. Seeing them all lets the search cross ties for the peak. */
    public Design minimizePeak(BiFunction<Choice, Result, double[]> figures) {
        costs = figures;
        sign = 1;
        return this;
    }

    /** Allows only choices at which a measure, which messages call by this name, stays within a bound. */
    public Design requireAtMost(String name, Measure measure, double bound) {
        requirements.add(Map.entry(new Requirement(name, true, bound), measure));
        return this;
    }

    public Design requireAtLeast(String name, Measure measure, double bound) {
        requirements.add(Map.entry(new Requirement(name, false, bound), measure));
        return this;
    }

    /** Solves the games with this solver, at its packet rule. */
    public Design solver(Polynash solver) {
        this.solver = solver;
        return this;
    }

    /**
     * Searches with your own phases, terminations and move threads. Leave out the solution, the entities and the score: each
     * choice is an entity whose variable is the position of its value, and the hard, medium and soft scores are minus the
     * shortfall, the unmet requirements and what is minimised.
     */
    public Design solverConfig(SolverConfig config) {
        plan.config = config;
        return this;
    }

    /** How many different choices may be tried: 1,000 by default, or under a time limit the most, a million. */
    public Design evaluationLimit(int evaluations) {
        plan.limitEvaluations(evaluations);
        return this;
    }

    public Design timeLimit(Duration limit) {
        plan.timeLimit = limit;
        return this;
    }

    public Design seed(long seed) {
        plan.seed = seed;
        return this;
    }

    /** How many games the default search solves at once; by default one for each core. */
    public Design threads(int threads) {
        plan.threads = threads;
        return this;
    }

    /**
     * Searches until a limit is reached or all is tried. An interrupt ends it with the best so far, and stays set.
     *
     * @throws InvalidGameException if no choice that was tried has room and meets the requirements
     */
    public Decision search() {
        BiFunction<Choice, Result, double[]> goal = costs;
        if (goal == null) {
            throw new IllegalStateException("The design has no goal. Maybe call minimize or maximize.");
        }
        EquilibriumScorer<Choice> scorer = EquilibriumScorer.of(solver, game);
        Ledger ledger = DesignSearch.run(plan, choice -> rate(choice, scorer.evaluate(choice), goal));
        boolean interrupted = Thread.interrupted();
        try {
            Ledger.Entry best = ledger.requireBest();
            Result result = scorer.evaluate(best.choice()).result().orElseThrow();
            return new Decision(
                    best.choice(),
                    result,
                    sign * best.rating().cost(),
                    ledger.size(),
                    ledger.isExhaustive(),
                    Rating.warnings(result));
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private Rating rate(
            Choice choice, EquilibriumScorer.Evaluation evaluation, BiFunction<Choice, Result, double[]> goal) {
        Result result = evaluation.result().orElse(null);
        if (result == null) {
            return Rating.withoutRoom(evaluation.shortfall(), evaluation.cause());
        }
        if (!result.isEquilibrium()) {
            return Rating.uncertified();
        }
        double[] figures = goal.apply(choice, result);
        return Rating.of(
                Arrays.stream(figures).max().orElse(Double.NaN),
                Rating.softMaximum(figures),
                requirements.stream()
                        .map(each -> each.getKey().at(each.getValue().of(choice, result)))
                        .toList());
    }
}
