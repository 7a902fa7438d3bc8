package org.polynash.plugin;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.localsearch.LocalSearchPhaseConfig;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Verdict;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.plugin.internal.engine.Engine;
import org.polynash.plugin.internal.engine.Job;
import org.polynash.plugin.internal.move.Edit;
import org.polynash.plugin.internal.move.ExchangeMove;
import org.polynash.plugin.internal.optaplanner.Factories;
import org.polynash.plugin.internal.optaplanner.SupervisedRun;
import org.polynash.plugin.internal.search.Fitting;
import org.polynash.reference.internal.Judgement;

/**
 * An OptaPlanner solver behind the facade, which solves a {@link PacketSolution}. How it is driven follows from the
 * selectors in its config, and its name is only a label for results.
 */
final class PlannerEngine implements Engine {

    private static final Comparator<Verdict> BY_REGRET = Comparator.comparing(
                    (Verdict verdict) -> verdict.brokenLimit().isPresent())
            .thenComparing(Verdict::gainBound);

    private final String name;
    private final Supplier<SolverConfig> source;
    /** Whether a failure of OptaPlanner's is the user's fault, and not ours. */
    private final boolean usersOwn;

    private final boolean endless;
    private @Nullable Loaded loaded;

    /** A config with its factory, which serves every run that need not write its limits or seed into the config. */
    private record Loaded(SolverConfig config, List<Class<?>> selectors, SolverFactory<PacketSolution> factory) {
        /** Whether every phase takes the moves of one of our searches, which hear of limits and seeds by themselves. */
        boolean onlySearches() {
            return !selectors.isEmpty() && selectors.stream().allMatch(SearchSelector.class::isAssignableFrom);
        }
    }

    private PlannerEngine(String name, Supplier<SolverConfig> source, boolean usersOwn, boolean endless) {
        this.name = name;
        this.source = source;
        this.usersOwn = usersOwn;
        this.endless = endless;
    }

    /** A built-in solver that ends by itself. */
    static Engine builtIn(String name, Supplier<SolverConfig> config) {
        return new PlannerEngine(name, config, false, false);
    }

    /** A built-in heuristic, from the XML resource of its name. */
    static Engine heuristic(String name) {
        return new PlannerEngine(name, () -> SolverConfigs.heuristic(name), false, true);
    }

    /** A user's config, which is checked at once. */
    static Engine usersOwn(String name, SolverConfig config) {
        SolverConfig completed = SolverConfigs.completed(name, config);
        // A daemon would wait for problem changes that never come.
        completed.setDaemon(false);
        PlannerEngine engine = new PlannerEngine(name, () -> completed, true, false);
        try {
            engine.loaded().factory().buildSolver();
        } catch (RuntimeException failure) {
            throw SolverConfigs.refusal(name, failure);
        }
        return engine;
    }

    private synchronized Loaded loaded() {
        if (loaded == null) {
            SolverConfig config = Factories.withOwnLoader(source);
            loaded = new Loaded(config, SolverConfigs.selectors(config), Factories.create(config));
        }
        return loaded;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Traits traits() {
        List<Class<?>> selectors = loaded().selectors();
        return new Traits(
                loaded().onlySearches() ? Kind.EXACT : Kind.LOCAL_SEARCH,
                selectors.indexOf(WarmStartSelector.class) == 0,
                !selectors.isEmpty() && selectors.get(selectors.size() - 1) == BestResponseSelector.class,
                endless);
    }

    @Override
    public Outcome search(Packets given, Job job) {
        // The warm start fits the limits itself, from much nearer.
        Packets start = traits().startsWarm() ? given : Fitting.fit(given, job::isStopped);
        job.report(() -> start);
        if (job.isStopped()) {
            return new Outcome(start, false);
        }
        Supervisor supervisor = new Supervisor(job, loaded().onlySearches());
        try {
            PacketSolution problem = new PacketSolution(start, job.rule(), job.rule());
            PacketSolution best = SupervisedRun.solve(factoryFor(job).buildSolver(), problem, supervisor, job.seed());
            return new Outcome(supervisor.better(best.packets()), supervisor.exhausted);
        } catch (IllegalArgumentException | IllegalStateException | UnsupportedOperationException failure) {
            throw usersOwn && !(failure instanceof InvalidGameException)
                    ? SolverConfigs.refusal(name, failure)
                    : failure;
        }
    }

    /** A heuristic's limits go into its config, since simulated annealing cools by how much of them is spent. */
    private SolverFactory<PacketSolution> factoryFor(Job job) {
        Optional<Duration> time = job.timeLeft();
        boolean ownTimeLimit = Optional.ofNullable(loaded().config().getTerminationConfig())
                .map(TerminationConfig::calculateTimeMillisSpentLimit)
                .isPresent();
        if (loaded().onlySearches()
                ? time.isEmpty() || !ownTimeLimit
                : job.seed() == 0 && time.isEmpty() && job.stepsLeft().isEmpty()) {
            return loaded().factory();
        }
        SolverConfig copy = new SolverConfig(loaded().config());
        if (job.seed() != 0) {
            copy.setRandomSeed(job.seed());
        }
        TerminationConfig termination =
                Objects.requireNonNullElseGet(copy.getTerminationConfig(), TerminationConfig::new);
        time.ifPresent(left -> termination.overwriteSpentLimit(Duration.ofMillis(Math.max(0, left.toMillis()) + 2)));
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
        return Factories.create(copy);
    }

    /** Counts steps across phases, tells the listeners, and ends the run at an answer that rests on its regret bound. */
    private static final class Supervisor implements SupervisedRun.Supervisor<PacketSolution> {
        private final Job job;
        /** False for a heuristic, which takes too many steps to validate each. */
        private final boolean judgesEveryStep;

        private boolean exhausted;
        /** Where the search itself ended, if that may be an answer that rests on its regret bound. */
        private @Nullable Packets reached;

        Supervisor(Job job, boolean judgesEveryStep) {
            this.job = job;
            this.judgesEveryStep = judgesEveryStep;
        }

        @Override
        public boolean stepEnded(
                @Nullable ExchangeMove<PacketSolution> move,
                PacketSolution working,
                boolean improved,
                boolean feasible) {
            job.countStep(move);
            if (improved) {
                job.report(working::packets);
            }
            if ((improved || judgesEveryStep) && feasible && job.mayRestOnRegret()) {
                reached = job.judge(working.packets()).endsSearch(job.rule()) ? working.packets() : null;
            }
            if (reached == null
                    && feasible
                    && !judgesEveryStep
                    && job.isCheckDue()
                    && job.meetsEpsilon(working.packets())) {
                reached = working.packets();
            }
            return reached != null;
        }

        @Override
        public void exhausted(PacketSolution working) {
            exhausted = true;
            if (reached == null && job.mayRestOnRegret()) {
                reached = working.packets();
            }
        }

        @Override
        public boolean isStopped() {
            return job.isStopped();
        }

        /** The score ranks by gains from one packet, so its best profile may have more regret than the last one. */
        Packets better(Packets best) {
            if (reached == null || Edit.between(best, reached).isEmpty()) {
                return best;
            }
            Judgement last = job.judge(reached);
            return last.endsSearch(job.rule())
                            || job.meetsEpsilon(reached)
                            || (last.infeasibility().isEmpty() && BY_REGRET.compare(last, job.judge(best)) < 0)
                    ? reached
                    : best;
        }
    }
}
