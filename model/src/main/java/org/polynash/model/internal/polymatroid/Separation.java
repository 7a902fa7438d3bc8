package org.polynash.model.internal.polymatroid;

import java.math.BigInteger;

/** A point that moves freely, from zero, and is asked which set it overloads most. For one thread. */
public interface Separation {
    /** Gives a resource any count that is not negative. */
    void set(int resource, BigInteger count);

    /** Zero if the point lies in the polymatroid, and otherwise minus the excess of a most violated set. */
    TightestSet shortfall();
}
