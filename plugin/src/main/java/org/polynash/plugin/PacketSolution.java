package org.polynash.plugin;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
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
import org.optaplanner.core.impl.score.director.incremental.IncrementalScoreDirector;
import org.polynash.model.NoRoomException;
import org.polynash.model.PacketRule;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.Result;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.result.Answer;
import org.polynash.plugin.internal.engine.PacketChoice;
import org.polynash.plugin.internal.move.Binding;
import org.polynash.plugin.internal.move.Edit;
import org.polynash.reference.Validator;
import org.polynash.reference.internal.Judgement;

/**
 * The planning solution: a game at one packet size, with a {@link PacketAssignment} for each free player and each
 * resource that it may use, and a toll for each shared limit. It starts feasible, so it needs no construction heuristic.
 * A score of zero means an integral equilibrium, but the proof is the validator's, in {@link #result()}.
 */
@PlanningSolution(solutionCloner = PacketSolution.Cloner.class, lookUpStrategyType = LookUpStrategyType.NONE)
public final class PacketSolution {
    private final PacketRule packetRule;
    private PacketRule appliedRule;
    private Counts counts;

    @PlanningScore
    private @Nullable HardSoftBigDecimalScore score;

    PacketSolution(Packets profile, PacketRule packetRule, PacketRule appliedRule) {
        this.counts = new Counts(profile);
        this.packetRule = packetRule;
        this.appliedRule = appliedRule;
    }

    /** A new copy of the default config: the warm start, then best responses, ending at a score of zero. */
    public static SolverConfig solverConfig() {
        return SolverConfigs.standard();
    }

    /**
     * A solution in which every player fills its resources in their order, as far as shared limits allow.
     *
     * @throws NoRoomException if the limits cannot all hold
     */
    public static PacketSolution of(Problem problem, PacketRule packetRule) {
        return startingFrom(null, problem, packetRule);
    }

    /** A solution near a profile, which may have another packet size, be infeasible or be of an earlier game. */
    public static PacketSolution of(Problem problem, PacketRule packetRule, Profile start) {
        return startingFrom(Packets.of(start), problem, packetRule);
    }

    private static PacketSolution startingFrom(@Nullable Packets start, Problem problem, PacketRule packetRule) {
        PacketChoice choice = PacketChoice.of(problem, packetRule, start, true);
        return new PacketSolution(FeasibleStart.near(choice.lay(problem, start)), packetRule, choice.rule());
    }

    public Problem problem() {
        return counts.lattice().problem();
    }

    public PacketRule packetRule() {
        return packetRule;
    }

    public List<PacketAssignment> assignments() {
        return Collections.unmodifiableList(getAssignments());
    }

    @PlanningEntityCollectionProperty
    private List<PacketAssignment> getAssignments() {
        return counts.assignments();
    }

    /** The score that was last calculated, if any. */
    public Optional<HardSoftBigDecimalScore> score() {
        return Optional.ofNullable(score);
    }

    /** The counts and tolls as they are now. */
    public Profile profile() {
        return packets();
    }

    Packets packets() {
        return counts.profile();
    }

    /**
     * Validates the counts as they are now. A solution does not know how it was found, so the result's run has no steps
     * and no solve time, and counts as interrupted unless it is an equilibrium.
     *
     * <p>A solution keeps its packet size. Under {@link PacketRule#auto} that is fine enough for every equilibrium of whole
     * packets to meet epsilon, unless costs are extremely steep; {@link Polynash#solve(Problem, Profile)} then refines it.
     *
     * @throws IllegalStateException if a player is infeasible, which polynash's own moves never make it
     */
    public Result result() {
        long started = System.nanoTime();
        Judgement verdict = Judgement.of(Validator.tighten(Validator.validate(profile()), appliedRule.epsilon()));
        Duration verifying = Duration.ofNanos(System.nanoTime() - started);
        Result.Stop stop = verdict.endsSearch(appliedRule) ? Result.Stop.FINISHED : Result.Stop.INTERRUPTED;
        return new Answer(verdict, appliedRule, new Result.Run("embedded", 0, 0, stop, Duration.ZERO, verifying));
    }

    /** Takes over another solution's game and counts, since a problem change must alter the working solution. */
    void become(PacketSolution other) {
        counts = new Counts(other.packets());
        appliedRule = other.appliedRule;
    }

    /** The counts of any solution that the selectors work on. */
    static Binding bindingOf(Object solution) {
        if (solution instanceof PacketSolution own) {
            return own.counts;
        }

        if (solution instanceof GameSolution users) {
            return new EntityCounts(users.packetGame(), users.packetCounts()).requireSoundPins();
        }
        throw new IllegalArgumentException(
                "The solution class (" + solution.getClass().getName()
                        + ") is not one that polynash's selectors work on. Maybe implement GameSolution, or use PacketSolution.");
    }

    /**
     * An immutable profile, which clones share, and entities as views of it. Most clones are never asked for entities.
     * The solver may clone a solution while a listener reads it.
     */
    static final class Counts implements Binding {
        private final Lattice lattice;
        private Packets profile;
        /** The rows with the changes that were made through entities, until a profile is asked for. */
        private BigInteger @Nullable [][] edited;

        private @Nullable List<PacketAssignment> assignments;
        private int[] firstAssignment = {};

        private Counts(Packets profile) {
            this.lattice = profile.lattice();
            this.profile = profile;
        }

        Lattice lattice() {
            return lattice;
        }

        BigInteger get(int player, int slot) {
            BigInteger[][] rows = edited;
            return (rows != null ? rows : profile.counts())[player][slot];
        }

        synchronized void set(int player, int slot, BigInteger count) {
            BigInteger[][] rows = edited != null ? edited : profile.counts().clone();
            if (rows[player] == profile.counts()[player]) {
                rows[player] = rows[player].clone();
            }
            rows[player][slot] = count;
            edited = rows;
        }

        @Override
        public synchronized Packets profile() {
            if (edited != null) {
                profile = new Packets(lattice, edited, profile.tolls());
                edited = null;
            }
            return profile;
        }

        /** Player by player, in the order of their slots. */
        synchronized List<PacketAssignment> assignments() {
            if (assignments == null) {
                assignments = new ArrayList<>((int) lattice.game().pairs());
                firstAssignment = new int[lattice.playerCount()];
                for (int i = 0; i < firstAssignment.length; i++) {
                    firstAssignment[i] = assignments.size();
                    for (int slot = 0; slot < lattice.slots(i).length; slot++) {
                        assignments.add(new PacketAssignment(this, i, slot));
                    }
                }
            }
            return assignments;
        }

        @Override
        public PacketAssignment entity(int player, int slot) {
            return assignments().get(firstAssignment[player] + slot);
        }

        @Override
        public synchronized Edit apply(ScoreDirector<?> scoreDirector, Edit edit) {
            Packets before = profile();
            if (!(scoreDirector instanceof IncrementalScoreDirector<?, ?> director
                    && director.getIncrementalScoreCalculator() instanceof PacketScoreCalculator)) {
                announce(scoreDirector, edit);
            }
            profile = edit.appliedTo(before);
            edited = null;
            return edit.undoingOn(before);
        }

        /** A user's own score must hear of each count. */
        private void announce(ScoreDirector<?> scoreDirector, Edit edit) {
            for (int p = 0; p < edit.players().length; p++) {
                for (int slot = 0; slot < edit.rows()[p].length; slot++) {
                    PacketAssignment assignment = entity(edit.players()[p], slot);
                    if (!assignment.packets().equals(edit.rows()[p][slot])) {
                        scoreDirector.beforeVariableChanged(assignment, PacketAssignment.VARIABLE);
                        assignment.setPackets(edit.rows()[p][slot]);
                        scoreDirector.afterVariableChanged(assignment, PacketAssignment.VARIABLE);
                    }
                }
            }
        }

        @Override
        public Binding of(Object clone) {
            return bindingOf(clone);
        }
    }

    /** Shares the immutable profile, so a clone takes constant time. For OptaPlanner. */
    public static final class Cloner implements SolutionCloner<PacketSolution> {
        @Override
        public PacketSolution cloneSolution(PacketSolution original) {
            PacketSolution clone = new PacketSolution(original.packets(), original.packetRule, original.appliedRule);
            clone.score = original.score;
            return clone;
        }
    }
}
