package org.polynash.plugin;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.BitSet;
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
import org.polynash.plugin.internal.move.Binding;
import org.polynash.plugin.internal.search.Exchange;
import org.polynash.plugin.internal.search.IncrementalScore;

/**
 * The score of a {@link PacketSolution}. The hard level counts the packets that miss a demand or break a limit. Once it
 * is zero, the soft level is minus the sum of what each player would gain by its best exchange of one packet, each
 * rounded away from zero. So the score is zero exactly at an integral equilibrium.
 *
 * <p>A change only marks its player. When the score is asked for, the users of the changed resources are asked again.
 * Constraint matches, each justified by a {@link Grievance}, are made only when they are asked for.
 */
public final class PacketScoreCalculator
        implements ConstraintMatchAwareIncrementalScoreCalculator<PacketSolution, HardSoftBigDecimalScore> {
    private final BitSet changed = new BitSet();
    private @Nullable PacketSolution solution;
    private @Nullable Binding binding;
    private @Nullable IncrementalScore discontent;

    @Override
    public void resetWorkingSolution(PacketSolution workingSolution) {
        solution = workingSolution;
        discontent = null;
    }

    @Override
    public void resetWorkingSolution(PacketSolution workingSolution, boolean constraintMatchEnabled) {
        resetWorkingSolution(workingSolution);
    }

    @Override
    public HardSoftBigDecimalScore calculateScore() {
        // When most players have changed, starting afresh on all cores is quicker than following them.
        if (discontent == null
                || binding == null
                || changed.cardinality() > 100 + binding.lattice().playerCount() / 2) {
            binding = Objects.requireNonNull(solution).binding();
            discontent = new IncrementalScore(binding.lattice(), binding.rows());
        } else {
            for (int player = changed.nextSetBit(0); player >= 0; player = changed.nextSetBit(player + 1)) {
                discontent.update(player, binding.row(player));
            }
        }
        changed.clear();
        BigInteger misplaced = discontent.totalMisplaced();
        return misplaced.signum() > 0
                ? HardSoftBigDecimalScore.ofHard(new BigDecimal(misplaced.negate()))
                : HardSoftBigDecimalScore.ofSoft(discontent.totalGain().negate());
    }

    @Override
    public Collection<ConstraintMatchTotal<HardSoftBigDecimalScore>> getConstraintMatchTotals() {
        boolean feasible = calculateScore().isFeasible();
        IncrementalScore found = Objects.requireNonNull(discontent);
        Packets profile = Packets.of(Objects.requireNonNull(solution).profile());
        DefaultConstraintMatchTotal<HardSoftBigDecimalScore> infeasible = new DefaultConstraintMatchTotal<>(
                EquilibriumConstraint.PACKAGE, "Infeasible player", HardSoftBigDecimalScore.ONE_HARD);
        DefaultConstraintMatchTotal<HardSoftBigDecimalScore> discontented = new DefaultConstraintMatchTotal<>(
                EquilibriumConstraint.PACKAGE, EquilibriumConstraint.NAME, HardSoftBigDecimalScore.ONE_SOFT);
        for (int player = 0; player < profile.lattice().playerCount(); player++) {
            Exchange best = found.bestExchange(player);
            if (found.misplaced(player).signum() > 0) {
                Grievance grievance = Grievance.inInfeasible(profile, player);
                BigDecimal penalty = new BigDecimal(found.misplaced(player).negate());
                infeasible.addConstraintMatch(
                        grievance, List.of(grievance.player()), HardSoftBigDecimalScore.ofHard(penalty));
            } else if (feasible && best != null) {
                Grievance grievance = Grievance.of(profile.lattice(), best);
                BigDecimal penalty = found.gain(player).negate();
                discontented.addConstraintMatch(
                        grievance, List.of(grievance.player()), HardSoftBigDecimalScore.ofSoft(penalty));
            }
        }
        return List.of(infeasible, discontented);
    }

    /** Null, so that OptaPlanner derives the indictments from the matches. */
    @Override
    public @Nullable Map<Object, Indictment<HardSoftBigDecimalScore>> getIndictmentMap() {
        return null;
    }

    @Override
    public void beforeVariableChanged(Object entity, String variableName) {}

    @Override
    public void afterVariableChanged(Object entity, String variableName) {
        changed.set(((PacketAssignment) entity).playerIndex());
    }

    @Override
    public void beforeEntityAdded(Object entity) {}

    @Override
    public void afterEntityAdded(Object entity) {
        discontent = null;
    }

    @Override
    public void beforeEntityRemoved(Object entity) {}

    @Override
    public void afterEntityRemoved(Object entity) {
        discontent = null;
    }
}
