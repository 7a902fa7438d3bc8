package org.polynash.model.internal.polymatroid;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/**
 * The smallest set U, among those that hold some required resources, that minimises rank(U) - x(U). Exact, although
 * x may be finer than a double can tell.
 *
 * <p>Wolfe's minimum-norm-point method proposes, in floating point, a mean of greedy bases v with weights w. Exact
 * arithmetic then bounds its duality gap. A minimiser U has w (rank(U) - v(U)) at most that gap for each base, and
 * ranks are whole units; so once the gap is below the largest weight, every minimiser is tight for that base. On a
 * base's tight sets the rank is a plain sum, and the minimum over them is a minimum cut.
 *
 * <p>On the way, a resource whose mean slack is further from zero than the gap is in every minimiser or in none. Such
 * resources are settled and the search starts again on the rest, which is quicker and keeps large slacks from drowning
 * small ones in floating point.
 */
final class SubmodularMinimum {
    private static final int WEIGHT_BITS = 60;

    private final ToLongFunction<BitSet> rank;
    private final BigInteger unit;
    private final BitSet required;
    private final BigInteger[] allCounts;
    private final int[] free;
    private final BigInteger[] counts;
    private final BigInteger requiredSlack;

    /** A greedy base of the free resources in units, and the order that gave it. */
    private record Base(List<Integer> order, List<Long> units) {}

    /** The mean slack of each free resource, the duality gap, and the largest weight: exact, and on one scale. */
    private record Duality(List<BigInteger> slacks, BigInteger gap, BigInteger heaviest) {}

    /** The rank is in units of {@code unit} packets. */
    SubmodularMinimum(ToLongFunction<BitSet> rank, BigInteger unit, BigInteger[] allCounts, BitSet required) {
        this.rank = rank;
        this.unit = unit;
        this.required = required;
        this.allCounts = allCounts;
        // The rank is monotone, so a resource without load never belongs to the smallest minimiser.
        this.free = IntStream.range(0, allCounts.length)
                .filter(e -> !required.get(e) && allCounts[e].signum() > 0)
                .toArray();
        this.counts = Arrays.stream(free).mapToObj(e -> allCounts[e]).toArray(BigInteger[]::new);
        this.requiredSlack = required.stream()
                .mapToObj(e -> allCounts[e])
                .reduce(packets(rank.applyAsLong(required)), BigInteger::subtract);
    }

    TightestSet find() {
        double[] load = Arrays.stream(counts)
                .mapToDouble(count -> new Ratio(count, unit).estimate())
                .toArray();
        Base first = greedy(Arrays.stream(load).map(x -> -x).toArray());
        ActiveBases<Base> bases = new ActiveBases<>(first, excess(first, load));
        boolean moving = true;
        for (int round = 1; moving && round < 1000 + 500L * free.length * free.length; round++) {
            double[] point = bases.point();
            Base next = greedy(point);
            double[] excess = excess(next, load);
            double gap = gap(point, next, excess);
            long clear = Arrays.stream(point).filter(z -> Math.abs(z) > gap).count();
            boolean promising = gap < bases.weight(bases.heaviest()) || 3 * clear >= free.length;
            if (promising || (clear > 0 && round % (2 * free.length) == 0)) {
                Optional<TightestSet> answer = conclude(bases, next);
                if (answer.isPresent()) {
                    return answer.get();
                }
            }
            moving = bases.add(next, excess);
        }
        return conclude(bases, greedy(bases.point()))
                .orElseThrow(
                        () -> new InvalidGameException(
                                "a rank function could not be minimised. Maybe it is not submodular, or its unit is too fine for its ranks."));
    }

    /** An estimate of the duality gap between a point and the best prefix of a base. */
    private static double gap(double[] point, Base base, double[] excess) {
        double prefix = 0;
        double best = 0;
        for (int j : base.order()) {
            prefix += excess[j];
            best = Math.min(best, prefix);
        }
        return best - Arrays.stream(point).filter(z -> z < 0).sum();
    }

    /** The answer, if the exact gap proves it or settles some resource. A negative gap disproves submodularity. */
    private Optional<TightestSet> conclude(ActiveBases<Base> bases, Base witness) {
        Duality duality = duality(bases, witness);
        if (duality.gap().signum() < 0) {
            throw new InvalidGameException("a rank function turns out not to be submodular.");
        }
        if (duality.gap().compareTo(duality.heaviest()) < 0) {
            return Optional.of(leastTightSet(bases.label(bases.heaviest())));
        }
        BitSet inside = (BitSet) required.clone();
        BigInteger[] candidates = allCounts.clone();
        boolean settled = false;
        for (int j = 0; j < free.length; j++) {
            BigInteger slack = duality.slacks().get(j);
            if (slack.abs().compareTo(duality.gap()) > 0) {
                settled = true;
                inside.set(free[j], slack.signum() < 0);
                candidates[free[j]] = slack.signum() < 0 ? counts[j] : ZERO;
            }
        }
        return settled ? Optional.of(new SubmodularMinimum(rank, unit, candidates, inside).find()) : Optional.empty();
    }

    private BigInteger packets(long units) {
        return unit.multiply(BigInteger.valueOf(units));
    }

    private Base greedy(double[] weights) {
        Integer[] order = IntStream.range(0, free.length).boxed().toArray(Integer[]::new);
        Arrays.sort(order, Comparator.comparingDouble(j -> weights[j]));
        Long[] units = new Long[free.length];
        BitSet prefix = (BitSet) required.clone();
        long before = rank.applyAsLong(prefix);
        for (int j : order) {
            prefix.set(free[j]);
            long after = rank.applyAsLong(prefix);
            units[j] = after - before;
            before = after;
        }
        return new Base(Arrays.asList(order), Arrays.asList(units));
    }

    private static double[] excess(Base base, double[] load) {
        double[] excess = new double[load.length];
        Arrays.setAll(excess, j -> base.units().get(j) - load[j]);
        return excess;
    }

    private BigInteger slack(Base base, int j) {
        return packets(base.units().get(j)).subtract(counts[j]);
    }

    /** The mean of the active bases against the best prefix of {@code witness}. */
    private Duality duality(ActiveBases<Base> bases, Base witness) {
        BigInteger[] weights = new BigInteger[bases.size()];
        Arrays.setAll(weights, b -> Numbers.round(Math.scalb(bases.weight(b), WEIGHT_BITS)));
        BigInteger total = Numbers.sum(weights);
        BigInteger[] slacks = new BigInteger[free.length];
        BigInteger lower = ZERO;
        BigInteger upper = ZERO;
        BigInteger prefix = ZERO;
        for (int j : witness.order()) {
            BigInteger mean = ZERO;
            for (int b = 0; b < weights.length; b++) {
                mean = mean.add(weights[b].multiply(
                        BigInteger.valueOf(bases.label(b).units().get(j))));
            }
            slacks[j] = mean.multiply(unit).subtract(counts[j].multiply(total));
            lower = lower.add(slacks[j].min(ZERO));
            prefix = prefix.add(slack(witness, j));
            upper = upper.min(prefix);
        }
        return new Duality(
                Arrays.asList(slacks), upper.multiply(total).subtract(lower), weights[bases.heaviest()].multiply(unit));
    }

    /** A minimum-weight closure of the order "every tight set with this resource has that one". */
    private TightestSet leastTightSet(Base base) {
        int source = free.length;
        int sink = source + 1;
        IntStream.Builder ends = IntStream.builder();
        List<BigInteger> capacities = new ArrayList<>();
        BigInteger surplus = ZERO;
        for (int j = 0; j < free.length; j++) {
            BigInteger slack = slack(base, j);
            ends.add(slack.signum() < 0 ? source : j).add(slack.signum() < 0 ? j : sink);
            capacities.add(slack.abs());
            surplus = surplus.add(slack.negate().max(ZERO));
        }
        BigInteger uncuttable = surplus.add(ONE);
        for (int position = 0; position < free.length; position++) {
            for (int needed : needs(base, position)) {
                ends.add(base.order().get(position)).add(needed);
                capacities.add(uncuttable);
            }
        }
        EdmondsKarp network = new EdmondsKarp(
                new EdmondsKarp.Graph(sink + 1, sink, ends.build().toArray()), capacities.toArray(BigInteger[]::new));
        BigInteger cut = network.send(source, surplus);
        BitSet tight = (BitSet) required.clone();
        Arrays.stream(network.downstream(source)).filter(j -> j < source).forEach(j -> tight.set(free[j]));
        return new TightestSet(requiredSlack.add(cut).subtract(surplus), tight);
    }

    /** The rest of the smallest tight set around one resource: drop from its prefix, last first, what can go. */
    private List<Integer> needs(Base base, int position) {
        BitSet set = (BitSet) required.clone();
        base.order().subList(0, position + 1).forEach(j -> set.set(free[j]));
        long units = rank.applyAsLong(set);
        List<Integer> needed = new ArrayList<>();
        for (int earlier = position - 1; earlier >= 0; earlier--) {
            int j = base.order().get(earlier);
            set.clear(free[j]);
            if (rank.applyAsLong(set) == units - base.units().get(j)) {
                units -= base.units().get(j);
            } else {
                set.set(free[j]);
                needed.add(j);
            }
        }
        return needed;
    }
}
