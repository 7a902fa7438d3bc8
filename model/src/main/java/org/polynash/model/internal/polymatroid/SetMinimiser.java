package org.polynash.model.internal.polymatroid;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;

/** A polymatroid that answers every question afresh, by a search over sets, and so keeps nothing but the point. */
interface SetMinimiser extends Polymatroid {
    /** The smallest set with the least slack among those that hold one required resource, or none. */
    TightestSet tightest(BigInteger[] counts, BitSet required);

    @Override
    default Filling empty(int size) {
        return new Point(this, size);
    }

    @Override
    default Separation separation(int size) {
        return new Point(this, size);
    }

    /** The counts alone. */
    final class Point implements Filling, Separation {
        private final SetMinimiser minimiser;
        private final BigInteger[] counts;

        Point(SetMinimiser minimiser, int size) {
            this.minimiser = minimiser;
            counts = new BigInteger[size];
            Arrays.fill(counts, ZERO);
        }

        @Override
        public int size() {
            return counts.length;
        }

        @Override
        public TightestSet room(int resource) {
            BitSet required = new BitSet();
            required.set(resource);
            return minimiser.tightest(counts, required);
        }

        @Override
        public void add(int resource, BigInteger packets) {
            counts[resource] = counts[resource].add(packets);
        }

        @Override
        public void set(int resource, BigInteger count) {
            counts[resource] = count;
        }

        @Override
        public TightestSet shortfall() {
            return minimiser.tightest(counts, new BitSet());
        }
    }
}
