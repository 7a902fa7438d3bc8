package org.polynash.plugin.internal.search;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.polynash.model.internal.number.Ratio;

/**
 * A player's move of some packets between two of its slots.
 *
 * @param saving what a whole step saves, divided by the packet size; a chain's saving stands on its first exchange
 */
public record Exchange(int player, int from, int to, BigInteger packets, Ratio saving) {
    /** An exchange whose saving nobody asks for. */
    static Exchange leg(int player, int from, int to, BigInteger packets) {
        return new Exchange(player, from, to, packets, Ratio.ZERO);
    }

    /** Exchanges that add up to a player's change from one row to another of the same sum. */
    static List<Exchange> between(int player, BigInteger[] before, BigInteger[] after) {
        List<Exchange> exchanges = new ArrayList<>();
        BigInteger[] row = before;
        for (int from = 0, to = 0; from < row.length && to < row.length; ) {
            if (row[from].compareTo(after[from]) <= 0) {
                from++;
            } else if (row[to].compareTo(after[to]) >= 0) {
                to++;
            } else {
                Exchange exchange =
                        leg(player, from, to, row[from].subtract(after[from]).min(after[to].subtract(row[to])));
                exchanges.add(exchange);
                row = exchange.appliedTo(row);
            }
        }
        return exchanges;
    }

    Exchange times(BigInteger factor) {
        return leg(player, from, to, packets.multiply(factor));
    }

    /** A new row, with this exchange made. */
    BigInteger[] appliedTo(BigInteger[] row) {
        BigInteger[] moved = row.clone();
        moved[from] = moved[from].subtract(packets);
        moved[to] = moved[to].add(packets);
        return moved;
    }
}
