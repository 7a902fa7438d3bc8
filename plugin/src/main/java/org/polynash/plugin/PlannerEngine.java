package org.polynash.plugin;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.solver.Solver;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.localsearch.LocalSearchPhaseConfig;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;
import org.optaplanner.core.impl.localsearch.scope.LocalSearchStepScope;
import org.optaplanner.core.impl.phase.event.PhaseLifecycleListenerAdapter;
import org.optaplanner.core.impl.phase.scope.AbstractStepScope;
import org.optaplanner.core.impl.solver.DefaultSolver;
import org.optaplanner.core.impl.solver.scope.SolverScope;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Profile;

/** An OptaPlanner solver behind the facade. Its factory is built once, unless a run has limits or a seed of its own. */
final class PlannerEngine implements Engine {
    private final String name;
    private final Supplier<SolverConfig> source;
    private final boolean builtIn;
    private @Nullable SolverConfig config;
    private @Nullable SolverFactory<PacketSolution> plainFactory;

    private PlannerEngine(String name, Supplier<SolverConfig> source, boolean builtIn) {
        this.name = name;
        this.source = source;
        this.builtIn = builtIn;
    }

    static Engine named(String name) {
        return new PlannerEngine(name, () -> SolverConfigs.named(name), true);
    }

    /** An engine for a user's config, which is checked at once. */
    static Engine of(String name, SolverConfig config) {
        SolverConfig completed = SolverConfigs.completed(config);
        // A daemon would wait for problem changes that never come.
        completed.setDaemon(false);
        if (completed.getSolutionClass() != PacketSolution.class) {
            throw new InvalidGameException(
                    name + ": the solutionClass must be " + PacketSolution.class.getName() + ", or left out.");
        }
        PlannerEngine engine = new PlannerEngine(name, () -> completed, false);
        try {
            engine.plainFactory().buildSolver();
        } catch (RuntimeException failure) {
            throw SolverConfigs.refusal(name, failure);
        }
        return engine;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public void prepare() {
        plainFactory();
    }

    @Override
    public Profile search(Job job) {
        job.report(job::start);
        if (job.budget().stop().isPresent()) {
            return job.start();
        }
        boolean plain = job.seed() == 0
                && job.budget().timeLeft().isEmpty()
                && job.budget().stepsLeft().isEmpty();
        DefaultSolver<PacketSolution> solver =
                (DefaultSolver<PacketSolution>) (plain ? plainFactory() : factoryFor(job)).buildSolver();
        solver.addPhaseLifecycleListener(new Supervisor(solver, job));
        try {
            return solver.solve(new PacketSolution(
                            job.start().lattice(),
                            job.packetRule(),
                            job.seed(),
                            job.start().counts()))
                    .profile();
        } catch (IllegalArgumentException | IllegalStateException | UnsupportedOperationException failure) {
            throw builtIn || failure instanceof InvalidGameException ? failure : SolverConfigs.refusal(name, failure);
        }
    }

    private synchronized SolverConfig config() {
        if (config == null) {
            config = source.get();
        }
        return config;
    }

    private synchronized SolverFactory<PacketSolution> plainFactory() {
        if (plainFactory == null) {
            plainFactory = SolverFactory.create(config());
        }
        return plainFactory;
    }

    /** The limits go into the config, since simulated annealing cools by how much of them is spent. */
    private SolverFactory<PacketSolution> factoryFor(Job job) {
        SolverConfig copy = new SolverConfig(config());
        if (job.seed() != 0) {
            copy.setRandomSeed(job.seed());
        }
        Optional<Duration> time = job.budget().timeLeft();
        TerminationConfig termination =
                Objects.requireNonNullElseGet(copy.getTerminationConfig(), TerminationConfig::new);
        if (time.isPresent() || builtIn) {
            termination.overwriteSpentLimit(time.map(left -> Duration.ofMillis(Math.max(0, left.toMillis()) + 2))
                    .orElse(null));
        }
        copy.setTerminationConfig(termination);
        job.budget()
                .stepsLeft()
                .ifPresent(steps -> Objects.requireNonNullElse(copy.getPhaseConfigList(), List.of())
                        .forEach(phase -> {
                            if (phase instanceof LocalSearchPhaseConfig search
                                    && search.getTerminationConfig() == null) {
                                search.setTerminationConfig(new TerminationConfig()
                                        .withStepCountLimit((int) Math.min(steps, Integer.MAX_VALUE)));
                            }
                        }));
        return SolverFactory.create(copy);
    }

    /** Counts steps across phases, tells the listeners, and ends the run at an equilibrium or at the step limit. */
    private static final class Supervisor extends PhaseLifecycleListenerAdapter<PacketSolution> {
        private final Solver<PacketSolution> solver;
        private final Job job;

        Supervisor(Solver<PacketSolution> solver, Job job) {
            this.solver = solver;
            this.job = job;
        }

        @Override
        public void solvingStarted(SolverScope<PacketSolution> scope) {
            endIfDone(scope);
        }

        @Override
        public void stepEnded(AbstractStepScope<PacketSolution> step) {
            SolverScope<PacketSolution> scope = step.getPhaseScope().getSolverScope();
            job.budget().setSteps(job.budget().steps() + 1);
            if (job.trace() != null
                    && step instanceof LocalSearchStepScope<PacketSolution> local
                    && local.getStep() instanceof ExchangeMove<PacketSolution> move) {
                move.trace(job.budget().steps(), job.trace());
            }
            if (step.getBestScoreImproved()) {
                job.report(() -> scope.getBestSolution().profile());
            }
            endIfDone(scope);
        }

        private void endIfDone(SolverScope<PacketSolution> scope) {
            if (scope.getBestScore().isZero() || job.budget().stop().isPresent()) {
                solver.terminateEarly();
            }
        }
    }
}
