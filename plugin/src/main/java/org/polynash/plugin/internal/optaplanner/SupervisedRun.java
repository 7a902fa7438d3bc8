package org.polynash.plugin.internal.optaplanner;

import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.solver.Solver;
import org.optaplanner.core.impl.heuristic.move.Move;
import org.optaplanner.core.impl.localsearch.scope.LocalSearchStepScope;
import org.optaplanner.core.impl.phase.AbstractPhase;
import org.optaplanner.core.impl.phase.event.PhaseLifecycleListenerAdapter;
import org.optaplanner.core.impl.phase.scope.AbstractPhaseScope;
import org.optaplanner.core.impl.phase.scope.AbstractStepScope;
import org.optaplanner.core.impl.solver.DefaultSolver;
import org.optaplanner.core.impl.solver.scope.SolverScope;
import org.optaplanner.core.impl.solver.termination.Termination;
import org.polynash.plugin.internal.move.ExchangeMove;

/** One run of an OptaPlanner solver, in which a supervisor hears of every step and may end a search in the middle of one. */
public final class SupervisedRun<Solution_> extends PhaseLifecycleListenerAdapter<Solution_> {
    /** Follows a run on the solver's thread. */
    public interface Supervisor<Solution_> {
        /**
         * Hears of a step.
         *
         * @param move the step's move, if it is one of ours
         * @param improved whether the working solution has become the best one
         * @return whether the working solution is the answer
         */
        boolean stepEnded(
                @Nullable ExchangeMove<Solution_> move, Solution_ working, boolean improved, boolean feasible);

        /** Hears that the last phase has searched to its end. */
        void exhausted(Solution_ working);

        /** Whether a limit or an interrupt ends the run. Any thread may ask. */
        boolean isStopped();
    }

    private final DefaultSolver<Solution_> solver;
    private final Supervisor<Solution_> supervisor;
    private final long seed;
    private int phases;

    private SupervisedRun(DefaultSolver<Solution_> solver, Supervisor<Solution_> supervisor, long seed) {
        this.solver = solver;
        this.supervisor = supervisor;
        this.seed = seed;
    }

    /** Solves until the score is zero, the phases are over or the supervisor ends the run, and returns the best solution. */
    public static <S> S solve(Solver<S> solver, S problem, Supervisor<S> supervisor, long seed) {
        DefaultSolver<S> open = (DefaultSolver<S>) solver;
        open.addPhaseLifecycleListener(new SupervisedRun<>(open, supervisor, seed));
        return solver.solve(problem);
    }

    @Override
    public void solvingStarted(SolverScope<Solution_> scope) {
        endIf(scope.getBestScore().isZero());
    }

    @Override
    public void phaseStarted(AbstractPhaseScope<Solution_> scope) {
        Termination<Solution_> own =
                ((AbstractPhase<Solution_>) solver.getPhaseList().get(phases++)).getPhaseTermination();
        PhaseSignals signals = PhaseSignals.of(scope.getScoreDirector());
        signals.setExhausted(false);
        signals.supervise(seed, () -> endIf(false) || own.isPhaseTerminated(scope));
    }

    @Override
    public void stepEnded(AbstractStepScope<Solution_> step) {
        SolverScope<Solution_> scope = step.getPhaseScope().getSolverScope();
        Move<Solution_> taken = step instanceof LocalSearchStepScope<Solution_> local ? local.getStep() : null;
        taken = taken instanceof WatchedMove<Solution_> watched ? watched.move : taken;
        boolean answered = supervisor.stepEnded(
                taken instanceof ExchangeMove<Solution_> move ? move : null,
                scope.getWorkingSolution(),
                step.getBestScoreImproved(),
                step.getScore().isFeasible());
        endIf(answered || scope.getBestScore().isZero());
    }

    @Override
    public void phaseEnded(AbstractPhaseScope<Solution_> scope) {
        if (phases == solver.getPhaseList().size()
                && PhaseSignals.of(scope.getScoreDirector()).isExhausted()) {
            supervisor.exhausted(scope.getWorkingSolution());
        }
        endIf(false);
    }

    private boolean endIf(boolean done) {
        if (done || supervisor.isStopped()) {
            solver.terminateEarly();
            return true;
        }
        return false;
    }
}
