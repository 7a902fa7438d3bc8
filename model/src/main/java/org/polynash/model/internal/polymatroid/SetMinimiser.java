package org.polynash.model.internal.polymatroid;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A polymatroid that answers a question by a search over sets. */
interface SetMinimiser extends Polymatroid {
    /** The smallest set with the least slack among those that hold the required resources. */
    TightestSet tightest(BigInteger[] counts, BitSet required);

    @Override
    default Filling empty(int size) {
        return new Point(this, size);
    }

    @Override
    default Separation separation(int size) {
        return new Point(this, size);
    }

    /** The counts, and the tight sets that narrow later searches. */
    final class Point implements Filling, Separation {
        private final SetMinimiser minimiser;
        private final BigInteger[] counts;

        /** For each resource, a tight set around it, if one was met since a count last fell. */
        private final @Nullable BitSet[] tightSets;

        Point(SetMinimiser minimiser, int size) {
            this.minimiser = minimiser;
            counts = new BigInteger[size];
            Arrays.fill(counts, ZERO);
            tightSets = new BitSet[size];
        }

        @Override
        public int size() {
            return counts.length;
        }

        @Override
        public TightestSet room(int resource) {
            BitSet required = new BitSet();
            required.set(resource);
            // The smallest tight set around a resource lies inside any other, so the search may leave out the rest.
            BitSet around = tightSets[resource];
            BigInteger[] inside = new BigInteger[counts.length];
            Arrays.setAll(inside, e -> around == null || around.get(e) ? counts[e] : ZERO);
            TightestSet room = minimiser.tightest(inside, required);
            if (room.packets().signum() == 0) {
                room.tight().stream().forEach(e -> remember(e, room.tight()));
            }
            return room;
        }

        /** Tight sets are closed under intersection. */
        private void remember(int resource, BitSet tight) {
            BitSet known = tightSets[resource];
            if (known == null) {
                tightSets[resource] = (BitSet) tight.clone();
            } else {
                known.and(tight);
            }
        }

        @Override
        public void add(int resource, BigInteger packets) {
            set(resource, counts[resource].add(packets));
        }

        @Override
        public void set(int resource, BigInteger count) {
            if (count.compareTo(counts[resource]) < 0) {
                Arrays.fill(tightSets, null);
            }
            counts[resource] = count;
        }

        @Override
        public TightestSet shortfall() {
            return minimiser.tightest(counts, new BitSet());
        }

        @Override
        public TightestSet shortfall(int[] order, int from, int to) {
            BitSet required = new BitSet();
            Arrays.stream(order, 0, from).forEach(required::set);
            BigInteger[] block = counts.clone();
            Arrays.stream(order, to, order.length).forEach(resource -> block[resource] = ZERO);
            TightestSet found = minimiser.tightest(block, required);
            return found.packets().signum() < 0 ? found : new TightestSet(ZERO, new BitSet());
        }
    }
}
