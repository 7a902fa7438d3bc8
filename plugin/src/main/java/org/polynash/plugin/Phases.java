package org.polynash.plugin;

import java.util.List;
import org.optaplanner.core.config.heuristic.selector.common.SelectionOrder;
import org.optaplanner.core.config.heuristic.selector.move.factory.MoveIteratorFactoryConfig;
import org.optaplanner.core.config.localsearch.LocalSearchPhaseConfig;
import org.optaplanner.core.config.localsearch.LocalSearchType;
import org.optaplanner.core.config.phase.custom.CustomPhaseConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;

/**
 * The phases of equilibrium search, for a {@code SolverConfig}. Each ends by itself. The warm start and best responses
 * are local searches whose selector offers one move at a time, which OptaPlanner takes whatever it does to the score.
 */
public final class Phases {
    private Phases() {}

    /** A phase that initialises the counts of a {@link GameSolution}, by {@link FeasibleStart}. */
    public static CustomPhaseConfig feasibleStart() {
        return new CustomPhaseConfig().withCustomPhaseCommandClassList(List.of(FeasibleStart.class));
    }

    /** A phase of one step, by the {@link WarmStartSelector}. */
    public static LocalSearchPhaseConfig warmStart() {
        return phase(new MoveIteratorFactoryConfig().withMoveIteratorFactoryClass(WarmStartSelector.class), 1);
    }

    /** A phase that ends in an integral equilibrium, by the {@link BestResponseSelector}. */
    public static LocalSearchPhaseConfig bestResponse() {
        return phase(
                new MoveIteratorFactoryConfig().withMoveIteratorFactoryClass(BestResponseSelector.class),
                Integer.MAX_VALUE);
    }

    /** OptaPlanner lets another phase follow only one that has a termination, even if it would end without. */
    private static LocalSearchPhaseConfig phase(MoveIteratorFactoryConfig selector, int steps) {
        return new LocalSearchPhaseConfig()
                .withTerminationConfig(new TerminationConfig().withStepCountLimit(steps))
                .withLocalSearchType(LocalSearchType.HILL_CLIMBING)
                .withMoveSelectorConfig(selector.withSelectionOrder(SelectionOrder.ORIGINAL));
    }
}
