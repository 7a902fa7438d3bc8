package org.polynash.plugin.internal.interior;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** Takes the end of the path to whole packets and exact tolls. */
final class PathRounding {
    /** How much the error that a total has gathered counts against a player's own. */
    private static final double CARRY = 0.05;

    private final Conditions conditions;
    private final Complementarity problem;
    private final Lattice lattice;
    private final BitSet binding;

    /** For each resource, what rounding has taken from its total, in packets. */
    private final double[] carried;

    PathRounding(Iterate end, double packet) {
        end.moveOrigin(0);
        conditions = end.conditions;
        binding = end.bindingRows(packet);
        problem = conditions.problem;
        lattice = problem.lattice;
        carried = new double[lattice.resourceCount()];
    }

    /** The nearest strategies, with the tolls. Shared limits may be off by a few packets. */
    Packets profile() {
        BigInteger[][] rows = new BigInteger[lattice.playerCount()][];
        Arrays.setAll(rows, this::row);
        return new Packets(lattice, rows).ofStrategies().withTolls(tolls());
    }

    /** A player's loads in whole packets, whether or not they keep its ranks. */
    BigInteger[] roundedDown(int player) {
        BigInteger[] row = new BigInteger[lattice.slots(player).length];
        Arrays.setAll(
                row,
                slot -> conditions
                        .origin[problem.firstVariable[player] + slot]
                        .shiftRight(Conditions.FINER_BITS)
                        .max(ZERO));
        return row;
    }

    /** Rounds down, and then rounds up the largest fractions until the demand is met. */
    private BigInteger[] row(int player) {
        Strategies strategies = lattice.strategies(player);
        int[] resources = lattice.slots(player);
        BigInteger[] row = new BigInteger[strategies.size()];
        double[] fractions = new double[row.length];
        double[] claims = new double[row.length];
        for (int slot = 0; slot < row.length; slot++) {
            BigInteger fine = conditions.origin[problem.firstVariable[player] + slot];
            BigInteger nearest =
                    fine.add(ONE.shiftLeft(Conditions.FINER_BITS - 1)).shiftRight(Conditions.FINER_BITS);
            boolean atBound =
                    nearest.compareTo(strategies.minimum(slot)) <= 0 || nearest.compareTo(strategies.cap(slot)) >= 0;
            row[slot] = atBound
                    ? nearest.max(strategies.minimum(slot)).min(strategies.cap(slot))
                    : fine.shiftRight(Conditions.FINER_BITS);
            fractions[slot] =
                    atBound ? 0 : Math.scalb((double) Integer.toUnsignedLong(fine.intValue()), -Conditions.FINER_BITS);
            claims[slot] = atBound ? Double.NEGATIVE_INFINITY : fractions[slot] + CARRY * carried[resources[slot]];
        }
        int[] order = IntStream.range(0, row.length)
                .boxed()
                .sorted(Comparator.comparingDouble(slot -> -claims[slot]))
                .mapToInt(slot -> slot)
                .toArray();
        BigInteger missing = strategies.demand().subtract(Numbers.sum(row));
        for (int slot : order) {
            boolean up = missing.signum() > 0 && claims[slot] > Double.NEGATIVE_INFINITY;
            row[slot] = up ? row[slot].add(ONE) : row[slot];
            missing = up ? missing.subtract(ONE) : missing;
            carried[resources[slot]] += fractions[slot] - (up ? 1 : 0);
        }
        if (strategies.contains(row)) {
            return netted(player, row);
        }
        // What must give way should be a load between its bounds, so that an idle store stays idle.
        BigInteger[] kept = strategies.minimums();
        strategies.raise(
                kept,
                IntStream.range(0, order.length)
                        .map(rank -> order[order.length - 1 - rank])
                        .toArray(),
                row);
        return netted(player, strategies.nearest(kept, order));
    }

    /** Without losses or wear, charging and discharging at once changes nothing, and the path ends amid all ways to do it. */
    private BigInteger[] netted(int player, BigInteger[] row) {
        int periods = lattice.game().stores().periods(player);
        for (int out = periods; out < row.length && lattice.weight(player, out).isPlain(); out++) {
            BigInteger both = row[out - periods].min(row[out].negate());
            row[out - periods] = row[out - periods].subtract(both);
            row[out] = row[out].add(both);
        }
        return row;
    }

    /** In the user's units. The path leaves every limit some toll, and those that do not matter are dropped. */
    private Ratio[] tolls() {
        int bits = conditions.scale.priceBits() - Conditions.FINER_BITS;
        Ratio[] tolls = new Ratio[problem.limitRow.length];
        for (int limit = 0; limit < tolls.length; limit++) {
            int row = problem.limitRow[limit];
            BigInteger toll = row < 0 || !binding.get(row)
                    ? ZERO
                    : conditions
                            .origin[conditions.firstMultiplier + row]
                            .shiftRight(Conditions.FINER_BITS)
                            .max(ZERO);
            tolls[limit] = new Ratio(toll, ONE.shiftLeft(bits))
                    .times(problem.limits.unit(limit).reciprocal());
        }
        return tolls;
    }

    /**
     * For each market at the kink of its price cap, the total at which whole packets are content: there the last packet's
     * price has at most the share of the curve's slope that firms act on, and the next one's at least.
     */
    Map<Integer, BigInteger> totalsAtKinks() {
        Map<Integer, BigInteger> totals = new TreeMap<>();
        for (InteriorCost cost : conditions.costs) {
            if (cost instanceof CappedCost capped) {
                BigInteger total = IntStream.range(0, problem.variables.size())
                        .filter(j -> problem.variables.get(j).resource == cost.resource)
                        .mapToObj(j -> conditions.origin[j])
                        .reduce(ZERO, BigInteger::add)
                        .shiftRight(Conditions.FINER_BITS);
                Ratio kink = capped.share
                        .start
                        .minus(lattice.load(cost.resource, ZERO).amount())
                        .times(lattice.packet().reciprocal());
                BigInteger content = kink.plus(capped.share.origin).floor();
                // On the path, either the share is near a bound or the total is near the kink. The smaller one tells
                // which.
                double off = content.subtract(total).abs().doubleValue();
                double inside = capped.share
                        .origin
                        .min(Ratio.ONE.minus(capped.share.origin))
                        .estimate();
                if (off <= lattice.playerCount() + 2.0 || off < inside * kink.estimate()) {
                    totals.put(cost.resource, content);
                }
            }
        }
        return totals;
    }
}
