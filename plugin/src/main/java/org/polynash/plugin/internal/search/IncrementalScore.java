package org.polynash.plugin.internal.search;

import static java.math.BigInteger.ZERO;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.parallel.Parallel;
import org.polynash.model.internal.polymatroid.TightestSet;

/**
 * How far a changing profile is from an equilibrium: the packets that break a limit, and each player's gain from its
 * best exchange. After a change only the users of the changed resources are asked again.
 */
public final class IncrementalScore {
    private static final MathContext AWAY_FROM_ZERO = new MathContext(9, RoundingMode.UP);

    private final SearchState board;
    private final Lattice lattice;
    private final BigInteger[] misplaced;
    private final @Nullable Exchange[] exchanges;
    private final BigDecimal[] gains;

    public IncrementalScore(Lattice lattice, BigInteger[][] counts) {
        this.lattice = lattice;
        board = new SearchState(lattice, counts);
        misplaced = new BigInteger[counts.length];
        exchanges = new Exchange[counts.length];
        gains = new BigDecimal[counts.length];
        Arrays.fill(gains, BigDecimal.ZERO);
        BigInteger[] faults = misplaced;
        Parallel.forEach(
                counts.length, lattice.game().work(), i -> faults[i] = misplaced(lattice.strategies(i), counts[i]));
    }

    /** Takes a player's new row, which must not be changed afterwards. */
    public void update(int player, BigInteger[] row) {
        if (!Arrays.equals(row, board.row(player))) {
            board.replaceRow(player, row);
            misplaced[player] = misplaced(lattice.strategies(player), row);
        }
    }

    private static BigInteger misplaced(Strategies strategies, BigInteger[] row) {
        if (strategies.contains(row)) {
            return ZERO;
        }
        BigInteger packets = Numbers.sum(row).subtract(strategies.demand()).abs();
        BigInteger[] boxed = new BigInteger[row.length];
        for (int slot = 0; slot < row.length; slot++) {
            boxed[slot] = row[slot].max(strategies.minimum(slot)).min(strategies.cap(slot));
            packets = packets.add(row[slot].subtract(boxed[slot]).abs());
        }
        return packets.subtract(
                strategies.excess(boxed).map(TightestSet::packets).orElse(ZERO));
    }

    /** The packets by which a player misses its demand or breaks its limits; zero just if its row is a strategy. */
    public BigInteger misplaced(int player) {
        return misplaced[player];
    }

    public BigInteger totalMisplaced() {
        return Numbers.sum(misplaced);
    }

    /** The sum of all gains; zero just at an integral equilibrium. Every row must be a strategy. */
    public BigDecimal totalGain() {
        Parallel.forEach(gains.length, lattice.game().work(), player -> {
            if (board.isStale(player)) {
                Exchange best = board.bestExchange(player);
                exchanges[player] = best;
                gains[player] = best == null
                        ? BigDecimal.ZERO
                        : best.saving().times(lattice.packet()).toDecimal(AWAY_FROM_ZERO);
            }
        });
        BigDecimal total = BigDecimal.ZERO;
        for (BigDecimal gain : gains) {
            total = total.add(gain);
        }
        return total.stripTrailingZeros();
    }

    /** A player's best exchange, as of the last {@link #totalGain}. */
    public @Nullable Exchange bestExchange(int player) {
        return exchanges[player];
    }

    /** What a player gains by its best exchange, rounded away from zero, as of the last {@link #totalGain}. */
    public BigDecimal gain(int player) {
        return gains[player];
    }
}
