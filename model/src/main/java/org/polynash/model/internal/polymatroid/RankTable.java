package org.polynash.model.internal.polymatroid;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Definition;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** A rank listed for every set. It is the only constraint that looks at all 2<sup>m</sup> of them. */
public final class RankTable extends Ranks {
    private static final int MAX_RESOURCES = 16;

    private final List<String> names;
    private final BigFraction[] ranks;

    public RankTable(Map<? extends Set<String>, ? extends Number> listed) {
        names = listed.keySet().stream()
                .flatMap(Set::stream)
                .distinct()
                .sorted()
                .toList();
        if (names.size() > MAX_RESOURCES) {
            throw new InvalidGameException("a table of " + names.size() + " resources is past the limit of "
                    + MAX_RESOURCES + ". Maybe another type of constraint fits.");
        }
        ranks = new BigFraction[1 << names.size()];
        ranks[0] = BigFraction.ZERO;
        listed.forEach((set, rank) ->
                ranks[set.stream().mapToInt(name -> 1 << names.indexOf(name)).sum()] = Numbers.exact(rank));
        for (int set = 0; set < ranks.length; set++) {
            if (ranks[set] == null) {
                throw new InvalidGameException("the table lists no rank for " + describe(set) + ".");
            }
        }
        if (Numbers.signum(ranks[0]) != 0) {
            throw new InvalidGameException("the rank of the empty set must be 0.");
        }
        requirePolymatroid(Arrays.stream(ranks).map(Ratio::of).toArray(Ratio[]::new));
    }

    /** Both properties hold everywhere if they hold for sets that differ in one or two resources. */
    private void requirePolymatroid(Ratio[] rank) {
        for (int set = 0; set < rank.length; set++) {
            for (int e = 1; e < rank.length; e <<= 1) {
                if ((set & e) != 0) {
                    continue;
                }
                Ratio gain = rank[set | e].minus(rank[set]);
                if (gain.signum() < 0) {
                    throw new InvalidGameException("the table is not monotone: " + describe(set | e) + " has rank "
                            + rank[set | e] + ", less than the " + rank[set] + " of " + describe(set) + ".");
                }
                for (int f = e << 1; f < rank.length; f <<= 1) {
                    if ((set & f) == 0 && rank[set | e | f].minus(rank[set | f]).compareTo(gain) > 0) {
                        throw new InvalidGameException("the table is not submodular: the ranks of " + describe(set | e)
                                + " and " + describe(set | f) + " add up to " + rank[set | e].plus(rank[set | f])
                                + ", less than the " + rank[set | e | f].plus(rank[set])
                                + " of their union and intersection.");
                    }
                }
            }
        }
    }

    private String describe(int set) {
        return Ground.describe(names, BitSet.valueOf(new long[] {set}));
    }

    @Override
    public Collection<BigFraction> numbers() {
        return Arrays.asList(ranks);
    }

    @Override
    public Object definition() {
        return Definition.of(
                "type",
                "table",
                "ranks",
                IntStream.range(1, ranks.length)
                        .mapToObj(set -> Definition.of(
                                "resources",
                                BitSet.valueOf(new long[] {set}).stream()
                                        .mapToObj(names::get)
                                        .toList(),
                                "rank",
                                ranks[set]))
                        .toList());
    }

    @Override
    public Polymatroid bind(Ground ground) {
        int[] positions = names.stream().mapToInt(ground.numbering()).toArray();
        for (String resource : ground.resources()) {
            if (!names.contains(resource)) {
                throw new InvalidGameException("its table lists no rank for {" + resource + "}.");
            }
        }
        BigInteger[] limits = new BigInteger[ranks.length];
        int[] renumbered = new int[ranks.length];
        limits[0] = ZERO;
        for (int set = 1; set < ranks.length; set++) {
            renumbered[set] = renumbered[set & (set - 1)] | 1 << positions[Integer.numberOfTrailingZeros(set)];
            limits[renumbered[set]] = ground.count(ranks[set]);
        }
        return (SetMinimiser) (counts, required) ->
                tightest(limits, counts, required.stream().map(e -> 1 << e).sum());
    }

    /** Subsets come before their supersets, so the first set with the least slack is the smallest. */
    private static TightestSet tightest(BigInteger[] limits, BigInteger[] counts, int required) {
        BigInteger[] loads = new BigInteger[limits.length];
        loads[required] = IntStream.range(0, counts.length)
                .filter(e -> ((required >> e) & 1) == 1)
                .mapToObj(e -> counts[e])
                .reduce(ZERO, BigInteger::add);
        BigInteger least = limits[required].subtract(loads[required]);
        int tightest = required;
        for (int set = (required + 1) | required; set < limits.length; set = (set + 1) | required) {
            int last = Integer.numberOfTrailingZeros(set ^ required);
            loads[set] = loads[set ^ (1 << last)].add(counts[last]);
            BigInteger slack = limits[set].subtract(loads[set]);
            if (slack.compareTo(least) < 0) {
                least = slack;
                tightest = set;
            }
        }
        return new TightestSet(least, BitSet.valueOf(new long[] {tightest}));
    }
}
