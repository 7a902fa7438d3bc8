package org.polynash.plugin.internal.search;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.number.Ratio;

/**
 * The exact cost of a path, kept as its terms, since a sum of fractions grows with every one. Two costs are compared by
 * their sums in fixed point, and only if that leaves doubt by the exact terms after the paths part.
 */
final class PathCost implements Comparable<PathCost> {
    static final PathCost ZERO = new PathCost(null, Ratio.ZERO, BigInteger.ZERO);

    private final @Nullable PathCost before;
    private final Ratio term;
    private final BigInteger rounded;
    private final int terms;

    private PathCost(@Nullable PathCost before, Ratio term, BigInteger rounded) {
        this.before = before;
        this.term = term;
        this.rounded = rounded;
        terms = before == null ? 0 : before.terms + 1;
    }

    /** The cost of one arc. Costs that meet must have the same number of binary digits after the point. */
    static PathCost of(Ratio cost, int fractionBits) {
        return new PathCost(ZERO, cost, cost.numerator().shiftLeft(fractionBits).divide(cost.denominator()));
    }

    /** This path, and then an arc whose cost comes from {@link #of}. */
    PathCost then(PathCost arc) {
        return arc.term.signum() == 0 ? this : new PathCost(this, arc.term, rounded.add(arc.rounded));
    }

    Ratio minus(PathCost other) {
        Ratio difference = Ratio.ZERO;
        for (PathCost left = this, right = other; left != right; ) {
            if (left.terms >= right.terms) {
                difference = difference.plus(left.term);
                left = left.before == null ? ZERO : left.before;
            } else {
                difference = difference.minus(right.term);
                right = right.before == null ? ZERO : right.before;
            }
        }
        return difference;
    }

    @Override
    public int compareTo(PathCost other) {
        // Each term is off by less than 1, and there are fewer than 2^31 on either side.
        BigInteger gap = rounded.subtract(other.rounded);
        return gap.bitLength() > Integer.SIZE ? gap.signum() : minus(other).signum();
    }
}
