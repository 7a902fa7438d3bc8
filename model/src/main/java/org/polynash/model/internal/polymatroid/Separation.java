package org.polynash.model.internal.polymatroid;

import java.math.BigInteger;

/** A point that moves freely, from zero, and is asked which set it overloads most. For one thread. */
public interface Separation {
    /** Gives a resource any count that is not negative. */
    void set(int resource, BigInteger count);

    /** Zero if the point lies in the polymatroid, and otherwise minus the excess of a most violated set. */
    TightestSet shortfall();

    /**
     * The same, for a caller who knows that the resources of an order up to {@code from} are a tight set without excess
     * inside, and that those from {@code to} on add nothing to any excess. A polymatroid that can contract the first
     * and delete the last then pays only for the block between them.
     */
    default TightestSet shortfall(int[] order, int from, int to) {
        return shortfall();
    }
}
