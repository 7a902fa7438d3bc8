package org.polynash.plugin;

import org.optaplanner.core.impl.phase.scope.AbstractPhaseScope;
import org.optaplanner.core.impl.solver.scope.SolverScope;
import org.optaplanner.core.impl.solver.termination.AbstractTermination;
import org.polynash.plugin.internal.optaplanner.PhaseSignals;

/**
 * The {@code terminationClass} for a phase of the {@link WarmStartSelector} or the {@link BestResponseSelector}: it ends
 * the phase once the selector has no move. Without it the phase ends there too, but OptaPlanner logs a warning.
 *
 * @param <Solution_> the planning solution
 */
public final class NoMoveLeft<Solution_> extends AbstractTermination<Solution_> {
    @Override
    public boolean isPhaseTerminated(AbstractPhaseScope<Solution_> phaseScope) {
        return PhaseSignals.of(phaseScope.getScoreDirector()).isExhausted();
    }

    @Override
    public boolean isSolverTerminated(SolverScope<Solution_> solverScope) {
        throw new IllegalStateException(
                "The terminationClass (NoMoveLeft) is on the solver, but ends only a phase. Maybe move it to a phase.");
    }

    @Override
    public void phaseStarted(AbstractPhaseScope<Solution_> phaseScope) {
        PhaseSignals.of(phaseScope.getScoreDirector()).setExhausted(false);
    }

    /** Negative, which tells OptaPlanner that there is none. */
    @Override
    public double calculatePhaseTimeGradient(AbstractPhaseScope<Solution_> phaseScope) {
        return -1;
    }

    @Override
    public double calculateSolverTimeGradient(SolverScope<Solution_> solverScope) {
        return -1;
    }
}
