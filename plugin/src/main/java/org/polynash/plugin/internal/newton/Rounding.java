package org.polynash.plugin.internal.newton;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.number.Numbers;

/** Turns changes of load into the nearest feasible packet counts. */
final class Rounding {
    private Rounding() {}

    /** The origin moved by the given change for each pair. */
    static BigInteger[][] commit(LocalGame game, double[] change) {
        BigInteger[][] rows = new BigInteger[game.layout.players()][];
        game.layout.forEachPlayer(i -> rows[i] = commit(game, change, i));
        return rows;
    }

    private static BigInteger[] commit(LocalGame game, double[] change, int player) {
        Strategies strategies = game.layout.lattice.strategies(player);
        BigInteger[] origin = game.row(player);
        BigInteger[] row = new BigInteger[origin.length];
        int first = game.layout.firstPair[player];
        // The slot farthest from its bounds comes first, and takes what rounding leaves over.
        int roomiest = 0;
        double most = 0;
        for (int slot = 0; slot < row.length; slot++) {
            double amount = change[first + slot];
            double room = Math.min(amount - game.low[first + slot], game.high[first + slot] - amount);
            row[slot] = moved(
                    strategies,
                    slot,
                    origin[slot],
                    amount / game.layout.packet,
                    amount <= game.low[first + slot],
                    amount >= game.high[first + slot]);
            if (room > most) {
                roomiest = slot;
                most = room;
            }
        }
        if (row.length > 0) {
            row[roomiest] = row[roomiest].add(strategies.demand().subtract(Numbers.sum(row)));
        }
        if (strategies.contains(row)) {
            return row;
        }
        int[] insideFirst = IntStream.range(0, row.length)
                .boxed()
                .sorted(Comparator.comparing(slot -> row[slot].compareTo(strategies.minimum(slot)) <= 0))
                .mapToInt(Integer::intValue)
                .toArray();
        return strategies.nearest(row, insideFirst);
    }

    /** A count moved by about so many packets. A double cannot hit a bound exactly, so the caller says when it means one. */
    static BigInteger moved(
            Strategies strategies, int slot, BigInteger count, double packets, boolean toMinimum, boolean toCap) {
        if (toMinimum || toCap) {
            return toMinimum ? strategies.minimum(slot) : strategies.cap(slot);
        }
        return Double.isFinite(packets)
                ? count.add(Numbers.round(packets))
                        .max(strategies.minimum(slot))
                        .min(strategies.cap(slot))
                : count;
    }
}
