package org.polynash.model.internal.polymatroid;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.function.IntFunction;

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

    /** Edmonds' greedy algorithm: raises counts in order, each as far as its limit, the ranks and the packets that are left allow. */
    default void raise(BigInteger[] counts, int[] order, IntFunction<BigInteger> limit, BigInteger left) {
        Filling filling = at(counts);
        BigInteger unplaced = left;
        for (int next = 0; next < order.length && unplaced.signum() > 0; next++) {
            int e = order[next];
            BigInteger most = limit.apply(e).subtract(counts[e]).min(unplaced);
            BigInteger packets = most.signum() == 0 ? most : filling.fill(e, most);
            counts[e] = counts[e].add(packets);
            unplaced = unplaced.subtract(packets);
        }
    }

    /**
     * Lists inequalities that hold on the polymatroid, and says whether they describe it whole. If not, a search must find the
     * other ranks as it breaks them. By default, a few resources have the ranks of all their sets listed.
     */
    default boolean describe(int size, Inequalities out) {
        boolean few = size <= 6;
        for (long set = 1; few && set < 1L << size; set++) {
            BitSet resources = BitSet.valueOf(new long[] {set});
            out.atMost(resources, rank(size, resources));
        }
        return few;
    }

    /** The most packets that a set can hold, which must be bounded. */
    default BigInteger rank(int size, BitSet resources) {
        Filling filling = empty(size);
        BigInteger rank = BigInteger.ZERO;
        for (int e : resources.stream().toArray()) {
            BigInteger room = filling.room(e).packets();
            filling.add(e, room);
            rank = rank.add(room);
        }
        return rank;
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
