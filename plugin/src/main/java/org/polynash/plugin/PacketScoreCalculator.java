package org.polynash.plugin;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.buildin.hardsoftbigdecimal.HardSoftBigDecimalScore;
import org.optaplanner.core.api.score.calculator.IncrementalScoreCalculator;
import org.polynash.plugin.internal.search.Discontent;

/**
 * The score of a {@link PacketSolution}. The hard level counts the packets that miss a demand or break a limit. Once it
 * is zero, the soft level is minus the sum of what each player would gain by its best exchange of one packet, each
 * rounded away from zero. So the score is zero exactly at an integral equilibrium.
 *
 * <p>A change only marks its player. When the score is asked for, the users of the changed resources are asked again.
 */
public final class PacketScoreCalculator
        implements IncrementalScoreCalculator<PacketSolution, HardSoftBigDecimalScore> {
    private final BitSet changed = new BitSet();
    private @Nullable PacketSolution solution;
    private @Nullable Binding binding;
    private @Nullable Discontent discontent;

    @Override
    public void resetWorkingSolution(PacketSolution workingSolution) {
        solution = workingSolution;
        discontent = null;
    }

    @Override
    public HardSoftBigDecimalScore calculateScore() {
        // When most players have changed, starting afresh on all cores is quicker than following them.
        if (discontent == null
                || binding == null
                || changed.cardinality() > 100 + binding.lattice().playerCount() / 2) {
            binding = Objects.requireNonNull(solution).binding();
            discontent = new Discontent(binding.lattice(), binding.rows());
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
