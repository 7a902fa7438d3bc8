package org.polynash.plugin.internal.newton;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.number.Affine;
import org.polynash.model.internal.number.Ratio;
import org.polynash.plugin.internal.number.DoubleDouble;
import org.polynash.plugin.internal.number.Scale;

/**
 * The marginal costs at a profile of counts. A shared cost is evaluated exactly once for each resource, and its users'
 * marginal costs follow from that in double-doubles. Only where those cannot resolve a packet are they fractions too.
 */
final class ExactMarginals {

    /** Far more than the relative error of a double-double sum. */
    private static final double ERROR = 0x1p-100;

    /** The error that does no harm: as a share of a difference, and of what one packet does to a price. */
    private static final double OF_DIFFERENCE = 1e-15;

    private static final double OF_PACKET = 1e-4;

    /** With fewer users than this for each resource, fractions cost less than making the estimates. */
    private static final long MANY_USERS = 8;

    /** A cost at one total: its value, its slope, and the value plus the slope times so many packets. */
    private record Tangent(Ratio value, Ratio slope, Affine nash) {}

    /** A shared cost's value, and its rise for one packet. */
    private record Estimate(DoubleDouble value, DoubleDouble rise, double slope) {}

    private final Layout layout;
    private final Lattice lattice;
    private final Scale scale;
    private final BigInteger[][] counts;
    private final BigInteger[] pools;
    private final Load[] loads;
    private final @Nullable Tangent[] shared;
    private final @Nullable Estimate[] estimates;

    ExactMarginals(Layout layout, BigInteger[][] counts, BigInteger[] totals, Scale scale) {
        this.layout = layout;
        this.counts = counts;
        this.scale = scale;
        lattice = layout.lattice;
        loads = new Load[totals.length];
        shared = new Tangent[totals.length];
        estimates = new Estimate[totals.length];
        boolean crowded = scale.unit == 1 && layout.pairs() > MANY_USERS * totals.length;
        for (int e = 0; e < totals.length; e++) {
            loads[e] = lattice.load(e, totals[e]);
            Curve cost = lattice.sharedCost(e);
            Tangent tangent = cost == null ? null : tangent(cost, e);
            shared[e] = tangent;
            if (tangent != null && crowded && totals[e].bitLength() <= DoubleDouble.EXACT_BITS) {
                estimates[e] = new Estimate(
                        DoubleDouble.of(tangent.value()),
                        DoubleDouble.of(tangent.slope().times(lattice.packet())),
                        tangent.slope().estimate());
            }
        }
        pools = new BigInteger[layout.sums];
        Arrays.fill(pools, ZERO);
        for (int i = 0; i < layout.players && pools.length > totals.length; i++) {
            for (int slot = 0, pair = layout.firstPair[i]; slot < counts[i].length; slot++, pair++) {
                if (layout.pool(pair) >= 0) {
                    pools[layout.pool(pair)] = pools[layout.pool(pair)].add(counts[i][slot]);
                }
            }
        }
    }

    private Tangent tangent(Curve cost, int resource) {
        Ratio slope = cost.slopeAt(loads[resource]);
        Ratio value = cost.valueAt(loads[resource]);
        value = layout.planned ? value.plus(layout.pinned(resource).times(slope)) : value;
        return new Tangent(value, slope, Affine.of(value, slope).per(lattice.packet()));
    }

    Row of(int player) {
        return new Row(player);
    }

    /** One player's marginal costs. */
    final class Row {

        private final int player;
        private final int first;
        private final @Nullable Tangent[] tangents;
        private final @Nullable Ratio[] exact;

        // For each slot: its estimate, a bound on that one's error, and its rise for one packet.
        private final double[] head;
        private final double[] tail;
        private final double[] error;
        private final double[] rise;

        private Row(int player) {
            this.player = player;
            first = layout.firstPair[player];
            tangents = new Tangent[layout.size(player)];
            exact = new Ratio[tangents.length];
            head = new double[tangents.length];
            tail = new double[head.length];
            error = new double[head.length];
            rise = new double[head.length];
            DoubleDouble sum = new DoubleDouble();
            for (int slot = 0; slot < head.length; slot++) {
                Estimate cost = estimate(slot);
                double conduct = layout.conduct(player, layout.resource[first + slot]);
                error[slot] = Double.NaN;
                if (cost != null && (conduct == 0 || conduct == 1)) {
                    double held = conduct * held(slot).doubleValue();
                    sum.set(cost.value().head, cost.value().tail)
                            .addProduct(
                                    held, DoubleDouble.tailOf(held(slot), held), cost.rise().head, cost.rise().tail);
                    head[slot] = sum.head;
                    tail[slot] = sum.tail;
                    rise[slot] = cost.rise().head;
                    error[slot] = ERROR * (Math.abs(cost.value().head) + held * rise[slot]);
                }
            }
        }

        private @Nullable Estimate estimate(int slot) {
            return lattice.isShared(player, slot) ? estimates[layout.resource[first + slot]] : null;
        }

        private Tangent tangent(int slot) {
            int e = layout.resource[first + slot];
            Tangent known = lattice.isShared(player, slot) ? shared[e] : tangents[slot];
            if (known == null) {
                known = ExactMarginals.this.tangent(lattice.cost(player, slot), e);
                tangents[slot] = known;
            }
            return known;
        }

        /** The packets of the player's owner in a slot. */
        BigInteger held(int slot) {
            int pool = layout.pool(first + slot);
            return pool < 0 ? counts[player][slot] : pools[pool];
        }

        /** The slope of a slot's cost. */
        double slopeEstimate(int slot) {
            Estimate cost = estimate(slot);
            return Scale.bounded(
                    cost != null ? cost.slope() : tangent(slot).slope().estimate());
        }

        Ratio exact(int slot) {
            Ratio known = exact[slot];
            if (known == null) {
                Tangent cost = tangent(slot);
                Affine marginal = layout.conduct(player, layout.resource[first + slot]) == 1
                        ? cost.nash()
                        : Affine.of(cost.value(), cost.slope())
                                .per(lattice.packet().times(lattice.conduct(player, slot)));
                known = marginal.at(held(slot));
                exact[slot] = known;
            }
            return known;
        }

        /** By how many units one slot's marginal cost exceeds another's. */
        double above(int slot, int other) {
            double difference = (head[slot] - head[other]) + (tail[slot] - tail[other]);
            double harmless =
                    Math.max(OF_DIFFERENCE * Math.abs(difference), OF_PACKET * Math.min(rise[slot], rise[other]));
            return slot == other
                    ? 0
                    : error[slot] + error[other] <= harmless
                            ? Scale.bounded(difference)
                            : scale.measure(exact(slot).minus(exact(other)));
        }
    }
}
