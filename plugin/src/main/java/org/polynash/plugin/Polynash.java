package org.polynash.plugin;

import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.config.solver.SolverConfig;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;
import org.polynash.model.NoRoomException;
import org.polynash.model.PacketRule;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.Result;
import org.polynash.model.Verdict;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.result.Answer;
import org.polynash.plugin.heuristic.BetterResponse;
import org.polynash.plugin.heuristic.DampedBestResponse;
import org.polynash.plugin.heuristic.Extragradient;
import org.polynash.plugin.heuristic.Heuristic;
import org.polynash.plugin.internal.engine.Engine;
import org.polynash.plugin.internal.engine.HeuristicEngine;
import org.polynash.plugin.internal.engine.Job;
import org.polynash.plugin.internal.engine.ReferenceEngine;
import org.polynash.plugin.internal.search.LeastTolls;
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
 * call or on the number of cores. A limit or an interrupt stops the search promptly with the best profile so far,
 * which is validated like any other; {@link Verdict#brokenLimit()} says whether it keeps the shared limits.
 */
public final class Polynash {
    private static final List<Engine> ENGINES = List.of(
            PlannerEngine.builtIn("default", SolverConfigs::standard),
            PlannerEngine.builtIn("best-response", SolverConfigs::bestResponses),
            new ReferenceEngine(),
            PlannerEngine.heuristic("tabu"),
            PlannerEngine.heuristic("late-acceptance"),
            PlannerEngine.heuristic("simulated-annealing"),
            new HeuristicEngine("better-response", BetterResponse::new),
            new HeuristicEngine("damped-best-response", DampedBestResponse::new),
            new HeuristicEngine("extragradient", Extragradient::new));
    private static final Polynash DEFAULTS = new Polynash(ENGINES.get(0), new Job.Settings());

    /** The best profile so far. */
    public record Progress(Duration elapsed, long steps, Profile best) {}

    /** A player's move of packets between two resources, as part of a step. */
    public record Exchange(long step, String player, String from, String to, BigInteger packets) {}

    private final Engine engine;
    private final Job.Settings settings;

    private Polynash(Engine engine, Job.Settings settings) {
        this.engine = engine;
        this.settings = settings;
    }

    /** The warm start and then best responses, under {@link PacketRule#standard} for an epsilon of 1e-6, without time or step limits. */
    public static Polynash defaults() {
        return DEFAULTS;
    }

    /** The names that {@link #withSolver} takes. */
    public static List<String> solverNames() {
        return ENGINES.stream().map(Engine::name).toList();
    }

    private Polynash with(Consumer<Job.Settings> change) {
        Job.Settings copy = settings.clone();
        change.accept(copy);
        return new Polynash(engine, copy);
    }

    public Polynash withPacketRule(PacketRule packetRule) {
        return with(copy -> copy.packetRule = Objects.requireNonNull(packetRule));
    }

    /**
     * Chooses {@code default}, {@code best-response} without the warm start, the paper's algorithm as {@code reference},
     * or one of the heuristics {@code tabu}, {@code late-acceptance}, {@code simulated-annealing}, {@code better-response}, {@code damped-best-response} and {@code extragradient}, which stop after
     * 30 seconds unless they are given a limit.
     */
    public Polynash withSolver(String name) {
        int index = solverNames().indexOf(name);
        if (index < 0) {
            throw new InvalidGameException("there is no solver " + Numbers.quote(name) + ". Maybe use one of "
                    + String.join(", ", solverNames()) + ", or an XML solver config.");
        }
        return new Polynash(ENGINES.get(index), settings);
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
        return new Polynash(PlannerEngine.usersOwn(name, config), settings);
    }

    /** Uses a heuristic of your own, under a name for results. It stops after 30 seconds unless it is given a limit. */
    public Polynash withHeuristic(String name, Supplier<? extends Heuristic> heuristic) {
        return new Polynash(new HeuristicEngine(name, heuristic), settings);
    }

    /**
     * Sets the rules of a race: a heuristic stops once its tightened regret bound meets epsilon, whole packets or not, and under
     * {@link PacketRule#auto} the reference solver starts at the coarsest packets and refines them only until its bound does.
     */
    public Polynash withStopAtEpsilon() {
        return with(copy -> copy.stopsAtEpsilon = true);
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
        return with(copy ->
                copy.progress = (job, best) -> listener.accept(new Progress(job.searchTime(), job.steps(), best)));
    }

    /** Tells a listener, on the solving thread, of every exchange. A jump is listed as exchanges that add up to it. */
    public Polynash withTrace(Consumer<Exchange> listener) {
        return with(copy -> copy.trace =
                (step, player, from, to, packets) -> listener.accept(new Exchange(step, player, from, to, packets)));
    }

    /**
     * Solves from a greedy start.
     *
     * @throws NoRoomException if the shared limits cannot all hold
     * @throws InvalidGameException if the packet rule does not fit the problem, or a user's own cost is not convex
     */
    public Result solve(Problem problem) {
        return run(problem, null);
    }

    /**
     * Solves from a profile, which may have another packet size, be infeasible or be of an earlier game. If the game's
     * amounts were counted in that profile's packets, as after {@link GameChange#close}, its packet size is kept while it
     * is fine enough for Theorem 3.4's proof, and the result names the rule {@code auto}.
     */
    public Result solve(Problem problem, Profile start) {
        return run(problem, start);
    }

    /** A saved profile as it is, if it is still an equilibrium of the problem, and otherwise a solve from it. */
    Result resume(Problem problem, Profile saved) {
        PacketRule rule = settings.packetRule.forProblem(problem);
        if (saved.problem().equals(problem)
                && (rule.kind() != PacketRule.Kind.GIVEN
                        || rule.packetSize(problem).equals(saved.packetSize()))) {
            // Once time has passed, the packets are no longer of the theorem's own size.
            PacketRule met = rule.kind() == PacketRule.Kind.PAPER ? PacketRule.auto(rule.epsilon()) : rule;
            Verdict verdict = Validator.validate(saved);
            if (verdict.satisfies(met)) {
                return Answer.ofCheck(verdict, met);
            }
        }
        return solve(problem, saved);
    }

    /**
     * The same counts with the least tolls that make them an equilibrium of whole packets, if any tolls do. So a model that holds only
     * counts, in any solver, can be judged by {@link Validator#validate}. A profile that is infeasible or breaks a limit comes back as it is.
     *
     * @throws InvalidGameException if the tolls do not follow from the counts: limits cross or have unequal weights, or there is storage beside them
     */
    public static Profile leastTolls(Profile profile) {
        Packets counts = Packets.of(profile);
        PacketGame.requireTollsToFollow(counts.lattice());
        return LeastTolls.ifFeasible(counts);
    }

    private Result run(Problem problem, @Nullable Profile start) {

        return new Job(engine, settings).run(problem, start);
    }
}
