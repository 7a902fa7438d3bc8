package org.polynash.plugin.compare;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.config.solver.SolverConfig;
import org.polynash.model.InvalidGameException;
import org.polynash.model.NoRoomException;
import org.polynash.model.PacketRule;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.Result;
import org.polynash.model.internal.document.Spelling;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.PacketSizes;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;
import org.polynash.plugin.Polynash;
import org.polynash.plugin.compare.internal.Placement;
import org.polynash.plugin.internal.engine.HeuristicEngine;
import org.polynash.reference.internal.Judgement;

/**
 * Runs solvers on a game, one at a time, at the same packet size. Immutable.
 *
 * <pre>{@code
 * List<Trial> trials = SolverComparison.of("default", "reference", "tabu")
 *         .withPacketRule(PacketRule.given(0.01))
 *         .withTimeLimit(Duration.ofSeconds(5))
 *         .withSeeds(0, 1, 2)
 *         .run(game);
 * }</pre>
 *
 * <p>Each solver first runs unmeasured, to warm the JVM. Distances are taken from the reference solver, which runs for
 * them even if it is not listed, under the time limit alone. Without any limit every run gets 30 seconds.
 */
public final class SolverComparison {
    /** What each run gets if no limit is set. */
    public static final Duration DEFAULT_TIME_LIMIT = Duration.ofSeconds(30);

    private static final String REFERENCE = "reference";

    private static final int MAX_WARM_UP_RUNS = 50;

    private final Settings settings;

    /** Changed only before it is handed to the constructor. */
    private static final class Settings {
        final Map<String, Polynash> solvers = new LinkedHashMap<>();
        final Map<String, Duration> ownTimeLimits = new HashMap<>();
        final Map<String, Long> ownStepLimits = new HashMap<>();
        PacketRule packetRule = PacketRule.standard();
        List<Long> seeds = List.of(0L);
        Duration warmUp = Duration.ofSeconds(1);

        @Nullable
        Duration timeLimit;

        @Nullable
        Long stepLimit;

        @Nullable
        Profile start;

        @Nullable
        BiFunction<String, Long, Consumer<Polynash.Exchange>> trace;
    }

    private SolverComparison(Settings settings) {
        this.settings = settings;
    }

    /** A comparison of some of {@link Polynash#solverNames}, at the standard packet rule for 1e-6 and the seed 0. */
    public static SolverComparison of(String... solvers) {
        SolverComparison comparison = new SolverComparison(new Settings());
        for (String solver : solvers) {
            comparison = comparison.plusSolver(solver);
        }
        return comparison;
    }

    private SolverComparison with(Consumer<Settings> change) {
        Settings copy = new Settings();
        copy.solvers.putAll(settings.solvers);
        copy.ownTimeLimits.putAll(settings.ownTimeLimits);
        copy.ownStepLimits.putAll(settings.ownStepLimits);
        copy.packetRule = settings.packetRule;
        copy.seeds = settings.seeds;
        copy.warmUp = settings.warmUp;
        copy.timeLimit = settings.timeLimit;
        copy.stepLimit = settings.stepLimit;
        copy.start = settings.start;
        copy.trace = settings.trace;
        change.accept(copy);
        return new SolverComparison(copy);
    }

    /** Adds one of {@link Polynash#solverNames}. */
    public SolverComparison plusSolver(String name) {
        return plus(name, Polynash.defaults().withSolver(name));
    }

    /** Adds an OptaPlanner solver config from a file, under the file's path. */
    public SolverComparison plusSolverConfig(Path xmlFile) {
        return plus(ownName(xmlFile.toString()), Polynash.defaults().withSolverConfig(xmlFile));
    }

    /** Adds an OptaPlanner solver config, under a name that no built-in solver has. */
    public SolverComparison plusSolverConfig(String name, SolverConfig config) {
        return plus(ownName(name), Polynash.defaults().withSolverConfig(name, config));
    }

    /** Adds a solver as it is configured, such as one {@link Polynash#withHeuristic with a heuristic}, under a name of its own. */
    public SolverComparison plusSolver(String name, Polynash solver) {
        return plus(name, solver);
    }

    private static String ownName(String name) {
        if (Polynash.solverNames().contains(name)) {
            throw new InvalidGameException(Numbers.quote(name) + " is a built-in solver. Maybe choose another name.");
        }
        return name;
    }

    private SolverComparison plus(String name, Polynash solver) {
        if (settings.solvers.containsKey(name)) {
            throw new InvalidGameException("the solver " + Numbers.quote(name) + " is listed twice.");
        }
        return with(copy -> copy.solvers.put(name, solver));
    }

    /** Under {@link PacketRule#auto}, all but the reference solver run at the first size at which the default solver meets epsilon, if the paper covers the game. */
    public SolverComparison withPacketRule(PacketRule packetRule) {
        return with(copy -> copy.packetRule = Objects.requireNonNull(packetRule));
    }

    public SolverComparison withTimeLimit(Duration timeLimit) {
        return with(copy -> copy.timeLimit = Objects.requireNonNull(timeLimit));
    }

    /** A step limit gives the same answers every time, but a step of one solver is not the work of another's. */
    public SolverComparison withStepLimit(long stepLimit) {
        return with(copy -> copy.stepLimit = stepLimit);
    }

    /** A time limit for one of the solvers added so far, in place of the common one. */
    public SolverComparison withTimeLimit(String solver, Duration timeLimit) {
        return with(copy -> copy.ownTimeLimits.put(listed(solver), Objects.requireNonNull(timeLimit)));
    }

    /** A step limit for one of the solvers added so far, in place of the common one. */
    public SolverComparison withStepLimit(String solver, long stepLimit) {
        return with(copy -> copy.ownStepLimits.put(listed(solver), stepLimit));
    }

    private String listed(String solver) {
        if (!settings.solvers.containsKey(solver)) {
            throw new InvalidGameException("a limit is set for the solver " + Numbers.quote(solver)
                    + ", which is not compared." + Spelling.hint(solver, settings.solvers.keySet()));
        }
        return solver;
    }

    /** Every solver runs once with each seed. */
    public SolverComparison withSeeds(long... seeds) {
        if (seeds.length == 0) {
            throw new InvalidGameException("a comparison needs at least one seed.");
        }
        return with(copy -> copy.seeds = Arrays.stream(seeds).boxed().toList());
    }

    /** Every solver starts from this profile, except the reference solver, which places each packet itself. */
    public SolverComparison withStart(Profile start) {
        return with(copy -> copy.start = Objects.requireNonNull(start));
    }

    /** Tells of the exchanges of each measured run, to the listener made for its solver and seed, on its clock. */
    public SolverComparison withTrace(BiFunction<String, Long, Consumer<Polynash.Exchange>> listeners) {
        return with(copy -> copy.trace = Objects.requireNonNull(listeners));
    }

    /** The most time that each solver spends warming the JVM: a second, unless it is set. */
    public SolverComparison withWarmUp(Duration warmUp) {
        return with(copy -> copy.warmUp = Objects.requireNonNull(warmUp));
    }

    /**
     * The trials of each solver and seed, in that order. An interrupt ends the list early.
     *
     * @throws InvalidGameException if the packet rule does not fit the problem, or a limit is negative
     * @throws NoRoomException if the shared limits of the problem cannot all hold
     */
    public List<Trial> run(Problem problem) {
        List<Trial> trials = new ArrayList<>();
        run(problem, trials::add);
        return List.copyOf(trials);
    }

    /** As {@link #run(Problem)}, but hands over each trial as it ends and keeps none. */
    public void run(Problem problem, Consumer<Trial> listener) {
        PacketRule rule = commonRule(problem);
        settings.solvers.forEach((name, solver) -> warmUp(name, limited(name, entered(name, solver, rule)), problem));
        long firstSeed = settings.seeds.get(0);
        Polynash reference = entered(REFERENCE, Polynash.defaults().withSolver(REFERENCE), rule);
        Trial yardstick = trial(REFERENCE, timed(REFERENCE, reference), firstSeed, problem, null);
        for (Map.Entry<String, Polynash> solver : settings.solvers.entrySet()) {
            for (long seed : settings.seeds) {
                boolean done = solver.getKey().equals(REFERENCE)
                        && seed == firstSeed
                        && stepLimit(REFERENCE) == null
                        && settings.trace == null;
                Trial trial = done
                        ? yardstick
                        : trial(
                                solver.getKey(),
                                limited(solver.getKey(), entered(solver.getKey(), solver.getValue(), rule)),
                                seed,
                                problem,
                                settings.trace == null ? null : settings.trace.apply(solver.getKey(), seed));
                // A run that was cut short had less time than the others, so it is not reported.
                if (Thread.currentThread().isInterrupted()) {
                    return;
                }
                listener.accept(trial.measuredFrom(yardstick));
            }
        }
    }

    /**
     * A rule that gives every solver the same packet size, which is checked to fit the problem. An exact answer finds its
     * own size, and outside the paper no given size would ask for the same certificate, so there the rule stands.
     */
    private PacketRule commonRule(Problem problem) {
        PacketRule rule = settings.packetRule.forProblem(problem);
        if (rule.kind() != PacketRule.Kind.AUTO
                || IndexedGame.of(problem).outsidePaper().isPresent()) {
            Lattice.requireFit(problem, rule.packetSize(problem));
            return rule;
        }
        return coarsestEnough(problem, rule);
    }

    /** On its own the default solver starts far finer than it must. */
    private PacketRule coarsestEnough(Problem problem, PacketRule auto) {
        BigFraction size = auto.packetSize(problem);
        while (true) {
            PacketRule given = PacketRule.given(size).withEpsilon(auto.epsilon());
            Result result =
                    timed("default", Polynash.defaults().withPacketRule(given)).solve(problem);
            BigDecimal regret = Judgement.of(result.verdict()).plainRegret();
            if (!result.isEquilibrium() || Ratio.of(regret).compareTo(Ratio.of(auto.epsilon())) <= 0) {
                return given;
            }
            size = PacketSizes.refined(size, regret, auto.epsilon());
        }
    }

    /** Unless whole packets of a given size are asked for, the race is to epsilon, and under auto the reference solver finds its own size. */
    private Polynash entered(String name, Polynash solver, PacketRule common) {
        PacketRule.Kind asked = settings.packetRule.kind();
        Polynash sized = solver.withPacketRule(
                name.equals(REFERENCE) && asked == PacketRule.Kind.AUTO ? settings.packetRule : common);
        return asked == PacketRule.Kind.GIVEN || asked == PacketRule.Kind.EXACT ? sized : sized.withStopAtEpsilon();
    }

    private @Nullable Duration timeLimit(String name) {
        return settings.ownTimeLimits.getOrDefault(name, settings.timeLimit);
    }

    private @Nullable Long stepLimit(String name) {
        return settings.ownStepLimits.getOrDefault(name, settings.stepLimit);
    }

    private Polynash timed(String name, Polynash solver) {
        return solver.withTimeLimit(Objects.requireNonNullElse(timeLimit(name), DEFAULT_TIME_LIMIT));
    }

    private Polynash limited(String name, Polynash solver) {
        Long steps = stepLimit(name);
        if (steps == null) {
            return timed(name, solver);
        }
        return (timeLimit(name) == null ? solver : timed(name, solver)).withStepLimit(steps);
    }

    private void warmUp(String name, Polynash solver, Problem problem) {
        // Loading a solver's classes and XML can take all of the time, so it comes first and is not counted.
        trial(name, solver.withStepLimit(1), 0, problem, null);
        long start = System.nanoTime();
        for (int run = 0; run < MAX_WARM_UP_RUNS && !Thread.currentThread().isInterrupted(); run++) {
            Duration left = settings.warmUp.minusNanos(System.nanoTime() - start);
            if (left.isNegative()
                    || left.isZero()
                    || trial(name, solver.withTimeLimit(left), run, problem, null)
                            .result()
                            .isEmpty()) {
                return;
            }
        }
    }

    private Trial trial(
            String name, Polynash solver, long seed, Problem problem, @Nullable Consumer<Polynash.Exchange> trace) {
        boolean isReference = name.equals(REFERENCE);
        ProgressLog log = new ProgressLog(problem);
        AtomicLong exchanges = new AtomicLong();
        Consumer<Polynash.Exchange> counter = exchange -> exchanges.incrementAndGet();
        Polynash watched = solver.withSeed(seed).withProgress(log);
        // Listing a jump as exchanges takes time, so the others are traced only on request.
        if (isReference || trace != null) {
            watched = watched.withTrace(trace == null ? counter : counter.andThen(trace));
        }
        try {
            Result result = settings.start == null ? watched.solve(problem) : watched.solve(problem, settings.start);
            return Trial.ran(
                    name,
                    seed,
                    result,
                    isReference ? Placement.unplaced(result, exchanges.get()) : 0,
                    log.samples(result));
        } catch (InvalidGameException refusal) {
            // A given size is known to fit, so a complaint of it is one search's dead end, which another may pass.
            boolean own = isReference
                    || refusal.place().contains(HeuristicEngine.PLACE)
                    || (settings.packetRule.kind() == PacketRule.Kind.GIVEN
                            && refusal.place().contains("packetSize"));
            if (!own || refusal instanceof NoRoomException) {
                throw refusal;
            }
            return Trial.refused(name, seed, String.valueOf(refusal.getMessage()));
        }
    }
}
