package org.polynash.model.internal.polymatroid;

import java.math.BigInteger;
import java.util.function.BiFunction;

/** A filling that needs no more state than the point itself. */
final class PointFilling implements Filling {
    private final BigInteger[] counts;
    private final BiFunction<BigInteger[], Integer, TightestSet> room;

    PointFilling(BigInteger[] counts, BiFunction<BigInteger[], Integer, TightestSet> room) {
        this.counts = counts.clone();
        this.room = room;
    }

    @Override
    public TightestSet room(int resource) {
        return room.apply(counts, resource);
    }

    @Override
    public void add(int resource, BigInteger packets) {
        counts[resource] = counts[resource].add(packets);
    }
}
