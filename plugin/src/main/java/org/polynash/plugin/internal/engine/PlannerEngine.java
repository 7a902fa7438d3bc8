package org.polynash.plugin.internal.engine;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.localsearch.LocalSearchPhaseConfig;
import org.optaplanner.core.config.score.director.ScoreDirectorFactoryConfig;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;
import org.optaplanner.core.impl.localsearch.scope.LocalSearchStepScope;
import org.optaplanner.core.impl.phase.AbstractPhase;
import org.optaplanner.core.impl.phase.event.PhaseLifecycleListenerAdapter;
import org.optaplanner.core.impl.phase.scope.AbstractPhaseScope;
import org.optaplanner.core.impl.phase.scope.AbstractStepScope;
import org.optaplanner.core.impl.solver.DefaultSolver;
import org.optaplanner.core.impl.solver.scope.SolverScope;
import org.optaplanner.core.impl.solver.termination.Termination;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Verdict;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.plugin.internal.move.Edit;
import org.polynash.plugin.internal.move.ExchangeMove;
import org.polynash.plugin.internal.move.Supervision;
import org.polynash.plugin.internal.search.Fitting;

/** An OptaPlanner solver behind the facade. Its factory is built once, unless its config must know a run's limits or seed. */
public final class PlannerEngine<Solution_> implements Engine {
    /** The way into a planning solution and out of it. */
    public record Domain<Solution_>(
            BiFunction<Packets, Job, Solution_> solution, Function<Solution_, Packets> profile) {}

    private static final Comparator<Verdict> BY_REGRET = Comparator.comparing(
                    (Verdict verdict) -> verdict.brokenLimit().isPresent())
            .thenComparing(verdict -> verdict.maxRegret().add(verdict.slackValue()));

    private final Domain<Solution_> domain;
    private final String name;
    private final Supplier<SolverConfig> source;
    private final boolean builtIn;
    private @Nullable SolverConfig config;
    private @Nullable SolverFactory<Solution_> plainFactory;

    private PlannerEngine(Domain<Solution_> domain, String name, Supplier<SolverConfig> source, boolean builtIn) {
        this.domain = domain;
        this.name = name;
        this.source = source;
        this.builtIn = builtIn;
    }

    /** The default phases, on a {@link Draft}. */
    public static Engine standard() {
        Supplier<SolverConfig> config = () -> SolverConfigs.named("default")
                .withSolutionClass(Draft.class)
                .withEntityClasses(Draft.Holder.class)
                .withScoreDirectorFactory(
                        new ScoreDirectorFactoryConfig().withEasyScoreCalculatorClass(Draft.Calculator.class));
        return new PlannerEngine<>(
                new Domain<>((start, job) -> new Draft(job, start, start), Draft::profile), "default", config, true);
    }

    public static <S> Engine named(Domain<S> domain, String name) {
        return new PlannerEngine<>(domain, name, () -> SolverConfigs.named(name), true);
    }

    /** An engine for a user's config, which is checked at once. */
    public static <S> Engine of(Domain<S> domain, String name, SolverConfig config) {
        SolverConfig completed = SolverConfigs.completed(name, config);
        // A daemon would wait for problem changes that never come.
        completed.setDaemon(false);
        PlannerEngine<S> engine = new PlannerEngine<>(domain, name, () -> completed, false);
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
    public boolean isNumeric() {
        return builtIn && name.equals("default");
    }

    @Override
    public Outcome search(Packets given, Job job) {
        // The warm start fits the limits itself, from much nearer.
        Packets start = isNumeric() ? given : Fitting.fit(given, job.settings.seed, job::isStopped);
        job.report(() -> start);
        if (job.isStopped()) {
            return new Outcome(start, false);
        }
        boolean plain = (builtIn && !SolverConfigs.HEURISTICS.contains(name))
                || (job.settings.seed == 0
                        && job.timeLeft().isEmpty()
                        && job.stepsLeft().isEmpty());
        DefaultSolver<Solution_> solver =
                (DefaultSolver<Solution_>) (plain ? plainFactory() : factoryFor(job)).buildSolver();
        Supervisor supervisor = new Supervisor(solver, job);
        solver.addPhaseLifecycleListener(supervisor);
        try {
            Solution_ best = solver.solve(domain.solution().apply(start, job));
            return new Outcome(supervisor.better(domain.profile().apply(best)), supervisor.exhausted);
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

    private synchronized SolverFactory<Solution_> plainFactory() {
        if (plainFactory == null) {
            plainFactory = SolverFactory.create(config());
        }
        return plainFactory;
    }

    /** The limits go into the config, since simulated annealing cools by how much of them is spent. */
    private SolverFactory<Solution_> factoryFor(Job job) {
        SolverConfig copy = new SolverConfig(config());
        if (job.settings.seed != 0) {
            copy.setRandomSeed(job.settings.seed);
        }
        Optional<Duration> time = job.timeLeft();
        TerminationConfig termination =
                Objects.requireNonNullElseGet(copy.getTerminationConfig(), TerminationConfig::new);
        if (time.isPresent() || builtIn) {
            termination.overwriteSpentLimit(time.map(left -> Duration.ofMillis(Math.max(0, left.toMillis()) + 2))
                    .orElse(null));
        }
        copy.setTerminationConfig(termination);
        job.stepsLeft()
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

    /** Counts steps across phases, tells the listeners, and ends the run at an equilibrium or at the job's limits. */
    private final class Supervisor extends PhaseLifecycleListenerAdapter<Solution_> {
        private final DefaultSolver<Solution_> solver;
        private final Job job;
        private int phases;
        private boolean exhausted;
        /** Where the search itself ended, if that may be an answer that rests on its regret bound. */
        private @Nullable Packets reached;

        Supervisor(DefaultSolver<Solution_> solver, Job job) {
            this.solver = solver;
            this.job = job;
        }

        @Override
        public void solvingStarted(SolverScope<Solution_> scope) {
            endIf(scope.getBestScore().isZero());
        }

        @Override
        public void phaseStarted(AbstractPhaseScope<Solution_> scope) {
            Termination<Solution_> own =
                    ((AbstractPhase<Solution_>) solver.getPhaseList().get(phases++)).getPhaseTermination();
            Supervision supervision = Supervision.of(scope.getScoreDirector());
            supervision.setExhausted(false);
            supervision.supervise(job.settings.seed, () -> endIf(false) || (!builtIn && own.isPhaseTerminated(scope)));
        }

        @Override
        public void stepEnded(AbstractStepScope<Solution_> step) {
            SolverScope<Solution_> scope = step.getPhaseScope().getSolverScope();
            job.steps++;
            if (job.settings.trace != null
                    && step instanceof LocalSearchStepScope<Solution_> local
                    && local.getStep() instanceof ExchangeMove<Solution_> move) {
                move.trace(job.steps(), job.settings.trace);
            }
            if (step.getBestScoreImproved()) {
                job.report(() -> domain.profile().apply(scope.getBestSolution()));
            }
            // A heuristic takes too many steps to validate each.
            boolean candidate = step.getBestScoreImproved() || !SolverConfigs.HEURISTICS.contains(name);
            if (candidate && job.mayRestOnRegret() && step.getScore().isFeasible()) {
                Packets working = domain.profile().apply(scope.getWorkingSolution());
                reached = job.isFinal(job.judge(working)) ? working : null;
            }
            endIf(scope.getBestScore().isZero() || reached != null);
        }

        @Override
        public void phaseEnded(AbstractPhaseScope<Solution_> scope) {
            exhausted = Supervision.of(scope.getScoreDirector()).isExhausted();
            if (exhausted
                    && reached == null
                    && job.mayRestOnRegret()
                    && phases == solver.getPhaseList().size()) {
                reached = domain.profile().apply(scope.getWorkingSolution());
            }
            endIf(false);
        }

        /** The score ranks by gains from one packet, so its best profile may have more regret than the last one. */
        Packets better(Packets best) {
            if (reached == null || Edit.between(best, reached).isEmpty()) {
                return best;
            }
            Verdict last = job.judge(reached);
            return job.isFinal(last) || (last.infeasibility().isEmpty() && BY_REGRET.compare(last, job.judge(best)) < 0)
                    ? reached
                    : best;
        }

        private boolean endIf(boolean done) {
            if (done || job.isStopped()) {
                solver.terminateEarly();
                return true;
            }
            return false;
        }
    }
}
