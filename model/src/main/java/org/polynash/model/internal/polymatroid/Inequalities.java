package org.polynash.model.internal.polymatroid;

import java.math.BigInteger;
import java.util.BitSet;

/** Takes a polymatroid as linear inequalities, for a numeric search. Variables below the number of resources are their counts. */
public interface Inequalities {
    /** Adds an auxiliary variable from zero to a cap, and returns its number. */
    int variable(BigInteger cap);

    /** The sum of some variables, less the sum of others, is at most a bound. */
    void atMost(int[] added, int[] subtracted, BigInteger bound);

    default void atMost(BitSet resources, BigInteger rank) {
        atMost(resources.stream().toArray(), new int[0], rank);
    }
}
