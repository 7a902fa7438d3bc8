package org.polynash.model.internal.polymatroid;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Definition;
import org.polynash.model.internal.number.Numbers;

/** A rank that depends on the size of a set alone. The tightest set of each size holds the heaviest resources. */
public final class Cardinality extends Ranks {
    private final List<BigFraction> ranks;

    public Cardinality(List<Number> ranks) {
        this.ranks =
                ranks.stream().map(rank -> Numbers.nonNegative(rank, "a rank")).toList();
        if (ranks.isEmpty()) {
            throw new InvalidGameException("a cardinality constraint needs at least one rank.");
        }
        for (int j = 1; j < ranks.size(); j++) {
            if (Numbers.signum(step(j)) < 0 || step(j).compareTo(step(j - 1)) > 0) {
                throw new InvalidGameException("the ranks must be non-decreasing and concave, but resource number "
                        + (j + 1) + " adds " + Numbers.brief(step(j)) + " where number " + j + " added "
                        + Numbers.brief(step(j - 1)) + ".");
            }
        }
    }

    private BigFraction step(int j) {
        return j == 0 ? ranks.get(0) : ranks.get(j).subtract(ranks.get(j - 1));
    }

    @Override
    public Collection<BigFraction> numbers() {
        return ranks;
    }

    @Override
    public Object definition() {
        return Definition.of("type", "cardinality", "ranks", ranks);
    }

    @Override
    public Polymatroid bind(Ground ground) {
        BigInteger[] limits = ranks.stream().map(ground::count).toArray(BigInteger[]::new);
        return start -> new PointFilling(start, (counts, resource) -> room(limits, counts, resource));
    }

    private static TightestSet room(BigInteger[] limits, BigInteger[] counts, int resource) {
        Integer[] others = IntStream.range(0, counts.length)
                .filter(e -> e != resource && counts[e].signum() > 0)
                .boxed()
                .toArray(Integer[]::new);
        Arrays.sort(others, (e, f) -> counts[f].compareTo(counts[e]));
        BitSet tight = new BitSet();
        tight.set(resource);
        BigInteger load = counts[resource];
        BigInteger least = limits[0].subtract(load);
        int taken = 0;
        for (int j = 1; j <= others.length; j++) {
            load = load.add(counts[others[j - 1]]);
            BigInteger slack = limits[Math.min(j, limits.length - 1)].subtract(load);
            if (slack.compareTo(least) < 0) {
                least = slack;
                taken = j;
            }
        }
        for (int j = 0; j < taken; j++) {
            tight.set(others[j]);
        }
        return new TightestSet(least, tight);
    }
}
