package org.polynash.model.internal.polymatroid;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;

/** An integral polymatroid on one player's resources, which are numbered from zero. Immutable. */
public interface Polymatroid {
    /** Starts from a point that lies in the polymatroid. */
    Filling at(BigInteger[] counts);

    /**
     * The least slack of any set at a non-negative point: zero if the point lies in the polymatroid, and otherwise
     * minus the excess of a most violated set.
     */
    default TightestSet shortfall(BigInteger[] counts) {
        BigInteger[] nothing = new BigInteger[counts.length];
        Arrays.fill(nothing, ZERO);
        Filling filling = at(nothing);
        BigInteger slack = ZERO;
        BitSet violated = new BitSet();
        for (int e = 0; e < counts.length; e++) {
            if (counts[e].signum() > 0) {
                BigInteger placed = violated.get(e) ? ZERO : filling.fill(e, counts[e]);
                if (!placed.equals(counts[e])) {
                    slack = slack.add(placed).subtract(counts[e]);
                    if (!violated.get(e)) {
                        violated.or(filling.room(e).tight());
                    }
                }
            }
        }
        return new TightestSet(slack, violated);
    }
}
