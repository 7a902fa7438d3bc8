package org.polynash.plugin;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.buildin.hardsoftbigdecimal.HardSoftBigDecimalScore;
import org.optaplanner.core.api.score.calculator.ConstraintMatchAwareIncrementalScoreCalculator;
import org.optaplanner.core.api.score.constraint.ConstraintMatchTotal;
import org.optaplanner.core.api.score.constraint.Indictment;
import org.optaplanner.core.impl.score.constraint.DefaultConstraintMatchTotal;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.plugin.internal.search.Exchange;
import org.polynash.plugin.internal.search.IncrementalScore;

/**
 * The score of a {@link PacketSolution}. The hard level counts the packets that miss a demand, or break a player's
 * limit or a shared one. Once it is zero, the soft level is minus the sum of what each player or owner would gain by
 * its best exchange of one packet, tolls included, and of each toll times the room that its limit has for more packets.
 * Each term is rounded away from zero, so the score is zero exactly at an integral equilibrium.
 *
 * <p>It needs no word of a change: when the score is asked for, it finds the rows that differ, and asks the users of
 * their resources again. Constraint matches, justified by a {@link Grievance} or a {@link LimitGrievance}, are made only
 * when they are asked for.
 */
public final class PacketScoreCalculator
        implements ConstraintMatchAwareIncrementalScoreCalculator<PacketSolution, HardSoftBigDecimalScore> {
    private final Scorekeeper keeper = new Scorekeeper();
    private @Nullable PacketSolution solution;

    @Override
    public void resetWorkingSolution(PacketSolution workingSolution) {
        solution = workingSolution;
    }

    @Override
    public void resetWorkingSolution(PacketSolution workingSolution, boolean constraintMatchEnabled) {
        resetWorkingSolution(workingSolution);
    }

    @Override
    public HardSoftBigDecimalScore calculateScore() {
        IncrementalScore score = keeper.follow(Objects.requireNonNull(solution).packets());
        BigInteger misplaced = score.totalMisplaced();
        return misplaced.signum() > 0 ? hard(misplaced) : soft(score.totalGain());
    }

    private static HardSoftBigDecimalScore hard(BigInteger packets) {
        return HardSoftBigDecimalScore.ofHard(new BigDecimal(packets.negate()));
    }

    private static HardSoftBigDecimalScore soft(BigDecimal gain) {
        return HardSoftBigDecimalScore.ofSoft(gain.negate());
    }

    @Override
    public Collection<ConstraintMatchTotal<HardSoftBigDecimalScore>> getConstraintMatchTotals() {
        boolean feasible = calculateScore().isFeasible();
        Packets profile = Objects.requireNonNull(solution).packets();
        IncrementalScore score = keeper.follow(profile);
        var infeasible = total(EquilibriumConstraint.INFEASIBLE, HardSoftBigDecimalScore.ONE_HARD);
        var broken = total(EquilibriumConstraint.BROKEN, HardSoftBigDecimalScore.ONE_HARD);
        var discontented = total(EquilibriumConstraint.NAME, HardSoftBigDecimalScore.ONE_SOFT);
        var idle = total("Idle toll", HardSoftBigDecimalScore.ONE_SOFT);
        for (int player = 0; player < profile.lattice().playerCount(); player++) {
            Exchange best = feasible ? score.bestExchange(player) : null;
            if (score.misplaced(player).signum() > 0) {
                Grievance grievance = Grievance.inInfeasible(profile, player);
                infeasible.addConstraintMatch(grievance, List.of(grievance.player()), hard(score.misplaced(player)));
            } else if (best != null) {
                Grievance grievance = Grievance.of(profile.lattice(), best);
                discontented.addConstraintMatch(grievance, List.of(grievance.player()), soft(score.gain(player)));
            }
        }
        for (int row = 0; row < profile.lattice().limits().size(); row++) {
            if (score.overflow(row).signum() > 0) {
                LimitGrievance grievance = LimitGrievance.of(profile, row);
                broken.addConstraintMatch(grievance, List.of(grievance.limit()), hard(score.overflow(row)));
            } else if (feasible && score.idleToll(row).signum() > 0) {
                LimitGrievance grievance = LimitGrievance.of(profile, row);
                idle.addConstraintMatch(grievance, List.of(grievance.limit()), soft(score.idleToll(row)));
            }
        }
        return List.of(infeasible, broken, discontented, idle);
    }

    private static DefaultConstraintMatchTotal<HardSoftBigDecimalScore> total(
            String name, HardSoftBigDecimalScore weight) {
        return new DefaultConstraintMatchTotal<>(EquilibriumConstraint.PACKAGE, name, weight);
    }

    /** Null, so that OptaPlanner derives the indictments from the matches. */
    @Override
    public @Nullable Map<Object, Indictment<HardSoftBigDecimalScore>> getIndictmentMap() {
        return null;
    }

    @Override
    public void beforeVariableChanged(Object entity, String variableName) {}

    @Override
    public void afterVariableChanged(Object entity, String variableName) {}

    @Override
    public void beforeEntityAdded(Object entity) {}

    @Override
    public void afterEntityAdded(Object entity) {}

    @Override
    public void beforeEntityRemoved(Object entity) {}

    @Override
    public void afterEntityRemoved(Object entity) {}
}
