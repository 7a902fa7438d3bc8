package org.polynash.plugin.internal.design;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.optaplanner.core.api.solver.Solver;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.heuristic.selector.common.SelectionOrder;
import org.optaplanner.core.config.heuristic.selector.move.factory.MoveIteratorFactoryConfig;
import org.optaplanner.core.config.localsearch.LocalSearchPhaseConfig;
import org.optaplanner.core.config.localsearch.LocalSearchType;
import org.optaplanner.core.config.solver.SolverConfig;
import org.polynash.model.InvalidGameException;
import org.polynash.plugin.design.Choice;
import org.polynash.plugin.internal.optaplanner.Factories;

/**
 * The search for the best choice.
 *
 * <pre>
 * if all choices fit the budget, try them all; otherwise
 * try the start, both corners and a random sample
 * until the budget is spent
 *     descend by the softened cost, and from there by the cost itself
 *     start again from the best choice with a few values drawn anew, or now and then with all
 * </pre>
 *
 * That is iterated local search. Each {@link Descent} is a run of OptaPlanner's hill climbing.
 */
public final class DesignSearch {

    /** The sample has this many points, and as many more for each choice, but takes at most this share of the budget. */
    private static final int SAMPLE = 8;

    private static final double MOST_SAMPLED = 0.2;

    /** One start in so many is drawn whole. */
    private static final int FRESH_STARTS = 4;

    private static final int CHUNK = 256;

    private static final SolverFactory<DesignSolution> HILL_CLIMBING = factory(new SolverConfig()
            .withPhases(new LocalSearchPhaseConfig()
                    .withLocalSearchType(LocalSearchType.HILL_CLIMBING)
                    .withMoveSelectorConfig(new MoveIteratorFactoryConfig()
                            .withMoveIteratorFactoryClass(PatternSelector.class)
                            .withSelectionOrder(SelectionOrder.ORIGINAL))));

    private final SearchPlan plan;
    private final Ledger ledger;
    private final Random random;
    private final ExecutorService pool;

    private DesignSearch(Ledger ledger, ExecutorService pool) {
        this.ledger = ledger;
        this.pool = pool;
        plan = ledger.plan;
        random = new Random(plan.seed);
    }

    /** Searches until the plan's limits are reached or the thread is interrupted, and returns what it tried. */
    public static Ledger run(SearchPlan plan, Function<Choice, Rating> rater) {
        if (plan.dimensions() == 0 || plan.threads < 1) {
            throw new InvalidGameException(
                    plan.threads < 1 ? "a search needs at least one thread." : "the design has nothing to choose.");
        }
        Ledger ledger = new Ledger(plan, rater);
        if (plan.config != null) {
            runOwn(plan.config, ledger);
            return ledger;
        }
        ExecutorService pool = Executors.newFixedThreadPool(plan.threads);
        try {
            DesignSearch search = new DesignSearch(ledger, pool);
            if (plan.triesAll()) {
                search.tryAll();
            } else {
                search.iterate();
            }
            return ledger;
        } finally {
            pool.shutdownNow();
        }
    }

    private static SolverFactory<DesignSolution> factory(SolverConfig config) {
        return Factories.create(new SolverConfig(config)
                .withSolutionClass(DesignSolution.class)
                .withEntityClasses(DesignSolution.Setting.class)
                .withEasyScoreCalculatorClass(DesignSolution.Calculator.class));
    }

    private static void runOwn(SolverConfig config, Ledger ledger) {
        SearchPlan plan = ledger.plan;
        Solver<DesignSolution> solver = factory(
                        plan.seed == 0 ? config : new SolverConfig(config).withRandomSeed(plan.seed))
                .buildSolver();
        solver.solve(DesignSolution.at(plan.firstPoint(), plan, point -> {
            Rating rating = ledger.rate(point);
            if (ledger.isSpent() || ledger.isCircling()) {
                solver.terminateEarly();
            }
            return rating.score(false);
        }));
    }

    /** The start comes first, so that it wins a tie. */
    private void tryAll() {
        ledger.tryAll(List.of(plan.firstPoint()), pool);
        int count = plan.budget();
        for (int first = 0; first < count && !ledger.isSpent(); first += CHUNK) {
            ledger.tryAll(
                    IntStream.range(first, Math.min(count, first + CHUNK))
                            .mapToObj(this::pointNumbered)
                            .toList(),
                    pool);
        }
    }

    private List<Integer> pointNumbered(int number) {
        int[] digits = new int[plan.dimensions()];
        for (int j = digits.length - 1, rest = number; j >= 0; rest /= plan.size(j--)) {
            digits[j] = rest % plan.size(j);
        }
        return plan.point(j -> digits[j]);
    }

    private void iterate() {
        ledger.tryAll(sample(), pool);
        for (int round = 0; !ledger.isSpent(); round++) {
            List<Integer> best = ledger.best().orElseThrow().point();
            List<Integer> start = round == 0 ? best : redrawn(best, round % FRESH_STARTS == 0);
            ledger.tryAll(List.of(start), pool);
            boolean softened = ledger.best().stream()
                    .anyMatch(entry -> Double.compare(
                                    entry.rating().guide(), entry.rating().cost())
                            != 0);
            descend(softened || round == 0 ? descend(start, true) : start, false);
        }
    }

    /** A Latin hypercube: each choice's range is cut into as many parts as there are points, and every part gets one. */
    private List<List<Integer>> sample() {
        int count = (int) Math.min(SAMPLE * (1 + plan.dimensions()), MOST_SAMPLED * plan.budget());
        List<List<Integer>> parts = new ArrayList<>();
        for (int j = 0; j < plan.dimensions(); j++) {
            parts.add(new ArrayList<>(IntStream.range(0, count).boxed().toList()));
            Collections.shuffle(parts.get(j), random);
        }
        return Stream.concat(
                        Stream.of(plan.firstPoint(), plan.point(j -> 0), plan.point(j -> plan.size(j) - 1)),
                        IntStream.range(0, count)
                                .mapToObj(k ->
                                        plan.point(j -> (int) ((parts.get(j).get(k) + 0.5) / count * plan.size(j)))))
                .toList();
    }

    private List<Integer> redrawn(List<Integer> point, boolean whole) {
        double share = whole ? 1 : Math.max(0.3, 2.0 / plan.dimensions());
        return plan.point(j -> random.nextDouble() < share ? random.nextInt(plan.size(j)) : point.get(j));
    }

    private List<Integer> descend(List<Integer> start, boolean guided) {
        Solver<DesignSolution> solver = HILL_CLIMBING.buildSolver();
        Descent descent = new Descent(ledger, start, guided, random, pool, solver::terminateEarly);
        DesignSolution problem = DesignSolution.at(start, plan, descent::score);
        problem.descent = descent;
        return ledger.isSpent() ? start : solver.solve(problem).point();
    }
}
