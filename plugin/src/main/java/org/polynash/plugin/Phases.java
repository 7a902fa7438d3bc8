package org.polynash.plugin;

import java.util.List;
import org.optaplanner.core.config.localsearch.LocalSearchPhaseConfig;
import org.optaplanner.core.config.phase.custom.CustomPhaseConfig;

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
        return SolverConfigs.phase(WarmStartSelector.class);
    }

    /** A phase that ends in an integral equilibrium, by the {@link BestResponseSelector}. */
    public static LocalSearchPhaseConfig bestResponse() {
        return SolverConfigs.phase(BestResponseSelector.class);
    }
}
