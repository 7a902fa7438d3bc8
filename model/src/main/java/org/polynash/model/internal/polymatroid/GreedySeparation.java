package org.polynash.model.internal.polymatroid;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Separation by Edmonds' theorem: all maximal points of the polymatroid below a given point miss it by the excess of a
 * most violated set. It keeps one such point, so a question costs one fill for each resource that rose or fell short.
 */
final class GreedySeparation implements Separation {
    private final Filling filling;
    private final BigInteger[] counts;

    /** The part of each count that is not in the filling. */
    private final BigInteger[] missing;

    private final BitSet pending = new BitSet();

    GreedySeparation(Filling empty) {
        filling = empty;
        counts = new BigInteger[empty.size()];
        Arrays.fill(counts, ZERO);
        missing = counts.clone();
    }

    @Override
    public void set(int resource, BigInteger count) {
        if (count.equals(counts[resource])) {
            return;
        }
        BigInteger gap = missing[resource].add(count.subtract(counts[resource]));
        if (gap.signum() < 0) {
            filling.add(resource, gap);
        }
        counts[resource] = count;
        missing[resource] = gap.max(ZERO);
        pending.set(resource, gap.signum() > 0);
    }

    @Override
    public TightestSet shortfall() {
        BigInteger slack = ZERO;
        for (int e = pending.nextSetBit(0); e >= 0; e = pending.nextSetBit(e + 1)) {
            missing[e] = missing[e].subtract(filling.fill(e, missing[e]));
            pending.set(e, missing[e].signum() > 0);
            slack = slack.subtract(missing[e]);
        }
        return new TightestSet(slack, filling.tightAround(pending));
    }
}
