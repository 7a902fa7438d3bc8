package org.polynash.plugin;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.domain.lookup.LookUpStrategyType;
import org.optaplanner.core.api.domain.solution.PlanningEntityCollectionProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.domain.solution.cloner.SolutionCloner;
import org.optaplanner.core.api.score.buildin.hardsoftbigdecimal.HardSoftBigDecimalScore;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.config.solver.SolverConfig;
import org.polynash.model.PacketRule;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.Result;
import org.polynash.model.Verdict;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.result.Answer;
import org.polynash.plugin.internal.engine.SolverConfigs;
import org.polynash.plugin.internal.move.Binding;
import org.polynash.plugin.internal.search.Starts;
import org.polynash.reference.Validator;

/**
 * The planning solution: a game at one packet size, with a {@link PacketAssignment} for each free player and each
 * resource that it may use. It starts feasible, so it needs no construction heuristic. A score of zero means an
 * integral equilibrium, but the proof is the validator's, in {@link #result()}.
 */
@PlanningSolution(solutionCloner = PacketSolution.Cloner.class, lookUpStrategyType = LookUpStrategyType.NONE)
public final class PacketSolution {
    private Lattice lattice;
    private final PacketRule packetRule;
    private final long seed;

    // The counts are in rows until somebody asks for entities. Nobody does for most clones, and an entity takes
    // nine times the memory of its place in a row.
    private BigInteger @Nullable [][] rows;
    private @Nullable List<PacketAssignment> assignments;

    @PlanningScore
    private @Nullable HardSoftBigDecimalScore score;

    /** Nobody may change the rows afterwards. */
    PacketSolution(Lattice lattice, PacketRule packetRule, long seed, BigInteger[][] rows) {
        this.lattice = lattice;
        this.packetRule = packetRule;
        this.seed = seed;
        this.rows = rows;
    }

    /** A new copy of the default config: the warm start, then best responses, ending at a score of zero. */
    public static SolverConfig solverConfig() {
        return SolverConfigs.named("default");
    }

    /** A solution in which every player fills its resources in their order. */
    public static PacketSolution of(Problem problem, PacketRule packetRule) {
        Lattice lattice = Lattice.of(problem, packetRule.packetSize(problem));
        return new PacketSolution(lattice, packetRule, 0, Starts.greedy(lattice));
    }

    /** A solution near a profile, which may have another packet size, be infeasible or be of an earlier game. */
    public static PacketSolution of(Problem problem, PacketRule packetRule, Profile start) {
        Lattice lattice = Lattice.of(problem, packetRule.packetSize(problem));
        return new PacketSolution(lattice, packetRule, 0, Starts.carriedOver(lattice, Packets.of(start)));
    }

    public Problem problem() {
        return lattice.problem();
    }

    public PacketRule packetRule() {
        return packetRule;
    }

    public List<PacketAssignment> assignments() {
        return Collections.unmodifiableList(getAssignments());
    }

    /** Player by player, in the order of their slots. The solver may clone a solution while a listener reads it. */
    @PlanningEntityCollectionProperty
    private synchronized List<PacketAssignment> getAssignments() {
        if (assignments == null) {
            BigInteger[][] counts = Objects.requireNonNull(rows);
            List<PacketAssignment> made = new ArrayList<>((int) lattice.game().pairs());
            for (int i = 0; i < counts.length; i++) {
                for (int slot = 0; slot < counts[i].length; slot++) {
                    made.add(new PacketAssignment(lattice, i, slot, counts[i][slot]));
                }
            }
            assignments = made;
            rows = null;
        }
        return assignments;
    }

    private synchronized BigInteger[][] rows() {
        return rows != null ? rows : binding().rows();
    }

    /** The score that was last calculated, if any. */
    public Optional<HardSoftBigDecimalScore> score() {
        return Optional.ofNullable(score);
    }

    /** The counts as they are now. */
    public Profile profile() {
        return new Packets(lattice, rows());
    }

    /**
     * Validates the counts as they are now. A solution does not know how it was found, so the result's run has no steps
     * and no solve time, and counts as interrupted unless it is an integral equilibrium.
     *
     * <p>Under {@link PacketRule#auto} a solution has the rule's first packet size, which may leave more regret than
     * epsilon. The result is then no equilibrium, and {@link Polynash#solve(Problem, Profile)} refines it.
     *
     * @throws IllegalStateException if the counts are infeasible, which polynash's own moves never make them
     */
    public Result result() {
        long started = System.nanoTime();
        Verdict verdict = Validator.validate(profile());
        Duration verifying = Duration.ofNanos(System.nanoTime() - started);
        Result.Stop stop = verdict.isIntegralEquilibrium() ? Result.Stop.FINISHED : Result.Stop.INTERRUPTED;
        return new Answer(verdict, packetRule, new Result.Run("embedded", seed, 0, stop, Duration.ZERO, verifying));
    }

    /** Takes over another solution's game and counts, since a problem change must alter the working solution. */
    synchronized void become(PacketSolution other) {
        lattice = other.lattice;
        rows = other.rows();
        assignments = null;
    }

    Binding binding() {
        int[] first = new int[lattice.playerCount()];
        for (int i = 1; i < first.length; i++) {
            first[i] = first[i - 1] + lattice.slots(i - 1).length;
        }
        return new Assignments(lattice, seed, getAssignments(), first);
    }

    /** The counts of any solution that the selectors work on. */
    static Binding bindingOf(Object solution) {
        if (solution instanceof PacketSolution own) {
            return own.binding();
        }
        if (solution instanceof GameSolution users) {
            return users.packetGame().bind(users.packetCounts());
        }
        throw new IllegalArgumentException(
                "The solution class (" + solution.getClass().getName()
                        + ") is not one that polynash's selectors work on. Maybe implement GameSolution, or use PacketSolution.");
    }

    /** Each player's entities start at its place in {@code first}. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Assignments(Lattice lattice, long seed, List<PacketAssignment> all, int[] first) implements Binding {
        @Override
        public PacketAssignment entity(int player, int slot) {
            return all.get(first[player] + slot);
        }

        @Override
        public BigInteger count(int player, int slot) {
            return entity(player, slot).packets();
        }

        @Override
        public void setCount(ScoreDirector<?> scoreDirector, int player, int slot, BigInteger count) {
            PacketAssignment assignment = entity(player, slot);
            scoreDirector.beforeVariableChanged(assignment, PacketAssignment.VARIABLE);
            assignment.setPackets(count);
            scoreDirector.afterVariableChanged(assignment, PacketAssignment.VARIABLE);
        }
    }

    /** Copies the counts and shares the rest, several times quicker than cloning by reflection. For OptaPlanner. */
    public static final class Cloner implements SolutionCloner<PacketSolution> {
        @Override
        public PacketSolution cloneSolution(PacketSolution original) {
            PacketSolution clone =
                    new PacketSolution(original.lattice, original.packetRule, original.seed, original.rows());
            clone.score = original.score;
            return clone;
        }
    }
}
