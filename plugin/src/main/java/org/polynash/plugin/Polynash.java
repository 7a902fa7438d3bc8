package org.polynash.plugin;

import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.config.solver.SolverConfig;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;
import org.polynash.model.PacketRule;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.Result;
import org.polynash.model.Verdict;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.PacketSizes;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.result.Answer;
import org.polynash.plugin.internal.search.Starts;
import org.polynash.plugin.internal.xml.ConfigXml;
import org.polynash.reference.Validator;

/**
 * Solves a game or an oligopoly through OptaPlanner and validates the answer exactly, in one call.
 *
 * <pre>{@code
 * Result result = Polynash.defaults().solve(game);
 * }</pre>
 *
 * <p>Immutable and thread-safe. Solver factories are reused between calls, and a result never depends on an earlier
 * call or on the number of cores. A limit or an interrupt stops the search promptly with the best feasible profile,
 * which is validated like any other.
 */
public final class Polynash {
    private static final Duration HEURISTIC_TIME_LIMIT = Duration.ofSeconds(30);
    private static final Map<String, Engine> ENGINES = engines();
    private static final Polynash DEFAULTS = new Polynash(new Settings());

    /** The best profile so far. */
    public record Progress(Duration elapsed, long steps, Profile best) {}

    /** A player's move of packets between two resources, as part of a step. */
    public record Exchange(long step, String player, String from, String to, BigInteger packets) {}

    /** Changed only before it is handed to the constructor. */
    private static final class Settings {
        PacketRule packetRule = PacketRule.paper();
        Engine engine = Objects.requireNonNull(ENGINES.get("default"));
        long stepLimit = Long.MAX_VALUE;
        long seed;

        @Nullable
        Duration timeLimit;

        @Nullable
        Consumer<Progress> progress;

        @Nullable
        Consumer<Exchange> trace;
    }

    private final Settings settings;

    private Polynash(Settings settings) {
        this.settings = settings;
    }

    private static Map<String, Engine> engines() {
        Map<String, Engine> engines = new LinkedHashMap<>();
        engines.put("default", PlannerEngine.named("default"));
        engines.put("best-response", PlannerEngine.named("best-response"));
        engines.put(ReferenceEngine.NAME, new ReferenceEngine());
        SolverConfigs.HEURISTICS.forEach(name -> engines.put(name, PlannerEngine.named(name)));
        return engines;
    }

    /** The warm start and then best responses, at the paper's packet size for an epsilon of 1e-6, without limits. */
    public static Polynash defaults() {
        return DEFAULTS;
    }

    /** The names that {@link #withSolver} takes. */
    public static List<String> solverNames() {
        return List.copyOf(ENGINES.keySet());
    }

    private Polynash with(Consumer<Settings> change) {
        Settings copy = new Settings();
        copy.packetRule = settings.packetRule;
        copy.engine = settings.engine;
        copy.stepLimit = settings.stepLimit;
        copy.seed = settings.seed;
        copy.timeLimit = settings.timeLimit;
        copy.progress = settings.progress;
        copy.trace = settings.trace;
        change.accept(copy);
        return new Polynash(copy);
    }

    public Polynash withPacketRule(PacketRule packetRule) {
        return with(copy -> copy.packetRule = Objects.requireNonNull(packetRule));
    }

    /**
     * Chooses {@code default}, {@code best-response} without the warm start, the paper's algorithm as {@code reference},
     * or one of the heuristics {@code tabu}, {@code late-acceptance} and {@code simulated-annealing}, which stop after
     * 30 seconds unless they are given a limit.
     */
    public Polynash withSolver(String name) {
        Engine engine = ENGINES.get(name);
        if (engine == null) {
            throw new InvalidGameException("there is no solver " + Numbers.quote(name) + ". Maybe use one of "
                    + String.join(", ", solverNames()) + ", or an XML solver config.");
        }
        return with(copy -> copy.engine = engine);
    }

    /**
     * Uses an OptaPlanner solver config from a file. It may leave out the solution, the entity and the score.
     *
     * @throws InvalidFileException if the file cannot be read as a solver config
     */
    public Polynash withSolverConfig(Path xmlFile) {
        return withSolverConfig(xmlFile.toString(), ConfigXml.SOLVER.read(xmlFile));
    }

    /** Uses an OptaPlanner solver config, under a name for results. It may leave out the solution, entity and score. */
    public Polynash withSolverConfig(String name, SolverConfig config) {
        Engine engine = PlannerEngine.of(name, config);
        return with(copy -> copy.engine = engine);
    }

    /** Limits the search. Validation comes on top. */
    public Polynash withTimeLimit(Duration timeLimit) {
        if (timeLimit.isNegative() || timeLimit.toDays() > 36_500) {
            throw new InvalidGameException("the time limit must be from zero to a hundred years.");
        }
        return with(copy -> copy.timeLimit = timeLimit);
    }

    /** Limits the steps of all phases together. Unlike a time limit, it gives the same result every time. */
    public Polynash withStepLimit(long stepLimit) {
        if (stepLimit < 0) {
            throw new InvalidGameException("the step limit is " + stepLimit + ", but must not be negative.");
        }
        return with(copy -> copy.stepLimit = stepLimit);
    }

    public Polynash withSeed(long seed) {
        return with(copy -> copy.seed = seed);
    }

    /** Tells a listener, on the solving thread, of the start and of each new best profile. */
    public Polynash withProgress(Consumer<Progress> listener) {
        return with(copy -> copy.progress = listener);
    }

    /** Tells a listener, on the solving thread, of every exchange. A jump is listed as exchanges that add up to it. */
    public Polynash withTrace(Consumer<Exchange> listener) {
        return with(copy -> copy.trace = listener);
    }

    /**
     * Solves from a greedy start.
     *
     * @throws InvalidGameException if the packet rule does not fit the problem, or a user's own cost is not convex
     */
    public Result solve(Problem problem) {
        return run(problem, null);
    }

    /** Solves from a profile, which may have another packet size, be infeasible or be of an earlier game. */
    public Result solve(Problem problem, Profile start) {
        return run(problem, start);
    }

    private Result run(Problem problem, @Nullable Profile start) {
        PacketRule rule = settings.packetRule;
        settings.engine.prepare();
        Budget budget = new Budget(timeLimit(), settings.stepLimit);
        BigFraction packetSize = rule.packetSize(problem);
        Duration verifying = Duration.ZERO;
        Profile profile = start;
        while (true) {
            profile = search(Lattice.of(problem, packetSize), profile, budget);
            Result.Stop stop = budget.stop().orElse(Result.Stop.FINISHED);
            Duration searched = budget.elapsed();
            Verdict verdict = Validator.validate(profile);
            Duration solving = searched.minus(verifying);
            verifying = budget.elapsed().minus(solving);
            Result.Stop reason = verdict.isIntegralEquilibrium() ? Result.Stop.FINISHED : stop;
            Result result = new Answer(
                    verdict,
                    rule,
                    new Result.Run(settings.engine.name(), settings.seed, budget.steps(), reason, solving, verifying));
            if (rule.kind() != PacketRule.Kind.AUTO || result.isEquilibrium() || !verdict.isIntegralEquilibrium()) {
                return result;
            }
            packetSize = PacketSizes.refined(packetSize, verdict.maxRegret(), rule.epsilon());
        }
    }

    private Profile search(Lattice lattice, @Nullable Profile start, Budget budget) {
        Packets first = new Packets(
                lattice, start == null ? Starts.greedy(lattice) : Starts.carriedOver(lattice, Packets.of(start)));
        return settings.engine.search(
                new Engine.Job(first, settings.packetRule, settings.seed, budget, settings.progress, settings.trace));
    }

    private @Nullable Duration timeLimit() {
        boolean unlimited = settings.timeLimit == null && settings.stepLimit == Long.MAX_VALUE;
        return unlimited && SolverConfigs.HEURISTICS.contains(settings.engine.name())
                ? HEURISTIC_TIME_LIMIT
                : settings.timeLimit;
    }
}
