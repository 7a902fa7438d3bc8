package org.polynash.model.internal.polymatroid;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Definition;
import org.polynash.model.internal.number.Numbers;

/** A rank that depends on the size of a set alone. The tightest set of each size holds the heaviest resources. */
public final class Cardinality extends Ranks {
    private static final int MOST_VARIABLES = 100_000;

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
        return new Polymatroid() {
            @Override
            public Filling empty(int size) {
                return new HeaviestFirst(limits, size);
            }

            @Override
            public Separation separation(int size) {
                return new HeaviestFirst(limits, size);
            }

            @Override
            public boolean describe(int size, Inequalities out) {
                return describeAsSum(limits, size, out);
            }
        };
    }

    /** A concave rank is a sum of the ranks drop × min(|U|, k), one for each k after which its step drops. */
    private static boolean describeAsSum(BigInteger[] limits, int size, Inequalities out) {
        IntFunction<BigInteger> step =
                k -> k > limits.length ? ZERO : limits[k - 1].subtract(k == 1 ? ZERO : limits[k - 2]);
        int[] bends = IntStream.range(1, size)
                .filter(k -> !step.apply(k).equals(step.apply(k + 1)))
                .toArray();
        if ((long) bends.length * size > MOST_VARIABLES) {
            return false;
        }
        int[][] shares = new int[size][bends.length];
        for (int b = 0; b < bends.length; b++) {
            BigInteger drop = step.apply(bends[b]).subtract(step.apply(bends[b] + 1));
            int[] part =
                    IntStream.generate(() -> out.variable(drop)).limit(size).toArray();
            out.atMost(part, new int[0], drop.multiply(BigInteger.valueOf(bends[b])));
            for (int e = 0; e < size; e++) {
                shares[e][b] = part[e];
            }
        }
        for (int e = 0; e < size; e++) {
            out.atMost(new int[] {e}, shares[e], step.apply(size));
        }
        return true;
    }

    /** The resources, kept sorted by insertion. A change or a question costs O(m) comparisons, and few sums. */
    private static final class HeaviestFirst implements Filling, Separation {
        private final BigInteger[] limits;
        private final BigInteger[] counts;
        private final int[] order;
        private final int[] places;

        // For each place, the load before it, and the slack of the set that ends there without and with its own load.
        private final BigInteger[] before;
        private final BigInteger[] open;
        private final BigInteger[] slacks;

        /** The places up to which those three are right. */
        private int summed;

        private int loaded;

        HeaviestFirst(BigInteger[] limits, int size) {
            this.limits = limits;
            counts = new BigInteger[size];
            Arrays.fill(counts, ZERO);
            order = IntStream.range(0, size).toArray();
            places = order.clone();
            before = counts.clone();
            open = counts.clone();
            slacks = counts.clone();
        }

        @Override
        public int size() {
            return counts.length;
        }

        @Override
        public void add(int resource, BigInteger packets) {
            set(resource, counts[resource].add(packets));
        }

        @Override
        public void set(int resource, BigInteger count) {
            if (count.equals(counts[resource])) {
                return;
            }
            if (places[resource] >= loaded) {
                swap(resource, loaded);
            }
            summed = Math.min(summed, places[resource]);
            loaded += count.signum() - counts[resource].signum();
            counts[resource] = count;
            while (places[resource] > 0 && counts[order[places[resource] - 1]].compareTo(count) < 0) {
                swap(resource, places[resource] - 1);
            }
            while (places[resource] + 1 < size() && counts[order[places[resource] + 1]].compareTo(count) > 0) {
                swap(resource, places[resource] + 1);
            }
            summed = Math.min(summed, places[resource]);
        }

        private void swap(int resource, int place) {
            int other = order[place];
            places[other] = places[resource];
            order[places[other]] = other;
            places[resource] = place;
            order[place] = resource;
        }

        /** The best set of each size is either some heavier resources and this one, or a prefix that holds it. */
        @Override
        public TightestSet room(int resource) {
            sum();
            int own = Math.min(places[resource], loaded);
            int joined = least(open, 0, own + 1);
            int end = own < loaded ? least(slacks, own, loaded) : -1;
            BigInteger slack = open[joined].subtract(counts[resource]);
            boolean within = end >= 0 && slacks[end].compareTo(slack) < 0;
            BitSet tight = heaviest(within ? end + 1 : joined);
            tight.set(resource);
            return new TightestSet(within ? slacks[end] : slack, tight);
        }

        @Override
        public TightestSet shortfall() {
            sum();
            int end = least(slacks, 0, loaded);
            return loaded > 0 && slacks[end].signum() < 0
                    ? new TightestSet(slacks[end], heaviest(end + 1))
                    : new TightestSet(ZERO, new BitSet());
        }

        /** The earlier resources only use up the first ranks, so the block is walked in its own order of weight. */
        @Override
        public TightestSet shortfall(int[] given, int from, int to) {
            int[] block = Arrays.copyOfRange(given, from, to);
            Arrays.setAll(block, j -> places[block[j]]);
            Arrays.sort(block);
            BigInteger load = from == 0 ? ZERO : limit(from - 1);
            BigInteger least = ZERO;
            int taken = 0;
            for (int j = 0; j < block.length; j++) {
                load = load.add(counts[order[block[j]]]);
                BigInteger slack = limit(from + j).subtract(load);
                taken = slack.compareTo(least) < 0 ? j + 1 : taken;
                least = least.min(slack);
            }
            BitSet set = new BitSet();
            for (int j = 0; taken > 0 && j < from + taken; j++) {
                set.set(j < from ? given[j] : order[block[j - from]]);
            }
            return new TightestSet(least, set);
        }

        /** The rank of the set that ends at a place. */
        private BigInteger limit(int place) {
            return limits[Math.min(place, limits.length - 1)];
        }

        private void sum() {
            for (; summed <= loaded && summed < size(); summed++) {
                before[summed] = summed == 0 ? ZERO : before[summed - 1].add(counts[order[summed - 1]]);
                open[summed] = limit(summed).subtract(before[summed]);
                slacks[summed] = open[summed].subtract(counts[order[summed]]);
            }
        }

        /** The first place of a range with the least value. */
        private static int least(BigInteger[] values, int from, int to) {
            int least = from;
            for (int place = from + 1; place < to; place++) {
                least = values[place].compareTo(values[least]) < 0 ? place : least;
            }
            return least;
        }

        private BitSet heaviest(int count) {
            BitSet set = new BitSet(size());
            for (int place = 0; place < count; place++) {
                set.set(order[place]);
            }
            return set;
        }
    }
}
