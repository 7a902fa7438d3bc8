package org.polynash.plugin.optimum;

import java.math.BigInteger;
import org.polynash.model.internal.number.Numbers;

/** One player's part of the planner's profile. */
interface Share {
    /** Adds the player's loads to the resources' totals. */
    void addTo(double[] totals);

    /**
     * Moves the player's load towards cheaper margins, unless its gap is at most {@code negligible}.
     *
     * @return the gap before the move: the demand times the largest difference of margins that an exchange could close
     */
    double improve(Margins margins, double negligible);

    /** The player's loads as an exact strategy. */
    BigInteger[] counts(Margins margins);

    /** The packets in a share, from 0 to 1, of a count of any size. */
    static BigInteger part(BigInteger count, double share) {
        return count.multiply(Numbers.round(Math.scalb(share, 128))).shiftRight(128);
    }
}
