package org.polynash.model.internal.polymatroid;

import java.math.BigInteger;

/** An integral polymatroid on one player's resources, which are numbered from zero. Immutable. */
public interface Polymatroid {
    /** Starts from the point zero, on so many resources. */
    Filling empty(int size);

    /** Starts from a point that lies in the polymatroid. */
    default Filling at(BigInteger[] counts) {
        Filling filling = empty(counts.length);
        for (int e = 0; e < counts.length; e++) {
            if (counts[e].signum() > 0) {
                filling.add(e, counts[e]);
            }
        }
        return filling;
    }

    default Separation separation(int size) {
        return new GreedySeparation(empty(size));
    }

    /** {@link Separation#shortfall()} at one point. */
    default TightestSet shortfall(BigInteger[] counts) {
        Separation separation = separation(counts.length);
        for (int e = 0; e < counts.length; e++) {
            separation.set(e, counts[e]);
        }
        return separation.shortfall();
    }
}
