package org.polynash.plugin.internal.search;

import java.math.BigInteger;
import org.polynash.model.internal.number.Ratio;

/**
 * A player's move of some packets between two of its slots.
 *
 * @param saving what a whole step saves, divided by the packet size; a chain's saving stands on its first exchange
 */
public record Exchange(int player, int from, int to, BigInteger packets, Ratio saving) {
    /** An exchange that serves a chain or a limit, and has no saving of its own. */
    static Exchange leg(int player, int from, int to, BigInteger packets) {
        return new Exchange(player, from, to, packets, Ratio.ZERO);
    }

    /** A new row, with this exchange made. */
    BigInteger[] appliedTo(BigInteger[] row) {
        BigInteger[] moved = row.clone();
        moved[from] = moved[from].subtract(packets);
        moved[to] = moved[to].add(packets);
        return moved;
    }
}
