package org.polynash.plugin.internal.newton;

import java.math.BigInteger;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.number.Affine;
import org.polynash.model.internal.number.Ratio;

/**
 * The game as seen from a feasible profile x with totals X, in the changes u of own loads and U of totals.
 *
 * <p>In the first pass marginal costs are taken as they are. Doubles then resolve loads to about 16 digits, so each
 * later pass is shifted: it starts from the exact marginal costs g at x, less the player's level, and adds only
 *
 * <pre>[c(X + U) - c(X)] + x [c'(X + U) - c'(X)] + u c'(X + U)</pre>
 *
 * with the brackets found by integration, never by subtraction. All of these are small, so a pass gains 13 digits.
 */
final class LocalGame {
    // The entries that sample() writes.
    static final int RISE = 0;
    static final int SLOPE_RISE = 1;
    static final int SLOPE = 2;
    static final int CURVATURE = 3;

    final Layout layout;

    // For each pair: x, the bounds on u, and g.
    final double[] own;
    final double[] low;
    final double[] high;
    final double[] residual;

    // For each resource: X, and the bounds on U.
    private final double[] total;
    private final double[] lowestChange;
    private final double[] highestChange;

    /** A player with a polymatroid has a level for each of its tight sets, so its exact marginal costs are kept. */
    private final Ratio[] @Nullable [] marginals;

    private final Lattice lattice;
    private BigInteger[][] counts = new BigInteger[0][];
    private boolean shifted;

    LocalGame(Layout layout) {
        this.layout = layout;
        lattice = layout.lattice;
        own = new double[layout.pairs()];
        low = new double[own.length];
        high = new double[own.length];
        residual = new double[own.length];
        total = new double[lattice.resourceCount()];
        lowestChange = new double[total.length];
        highestChange = new double[total.length];
        marginals = new Ratio[layout.players()][];
    }

    /** Makes a profile the origin. */
    void centreOn(BigInteger[][] profile, boolean shift, Cancellation cancellation) {
        counts = profile;
        shifted = shift;
        BigInteger[] totals = lattice.totals(profile);
        Load[] loads = new Load[totals.length];
        Affine[] shared = new Affine[totals.length];
        for (int e = 0; e < totals.length; e++) {
            loads[e] = lattice.load(e, totals[e]);
            total[e] = loads[e].amount().estimate();
            lowestChange[e] = -amount(totals[e]);
            highestChange[e] = amount(lattice.most(e).subtract(totals[e]));
            Curve cost = lattice.sharedCost(e);
            if (shift && cost != null) {
                shared[e] = marginal(cost, loads[e]);
            }
        }
        layout.forEachPlayer(player -> {
            cancellation.check();
            readBounds(player);
            if (shift) {
                readResiduals(player, loads, shared);
            }
        });
    }

    private Affine marginal(Curve cost, Load load) {
        return Affine.of(cost.valueAt(load), cost.slopeAt(load)).per(lattice.packet());
    }

    private double amount(BigInteger packets) {
        return packets.doubleValue() * layout.packet;
    }

    private void readBounds(int player) {
        Strategies strategies = lattice.strategies(player);
        BigInteger[] row = counts[player];
        for (int slot = 0, pair = layout.firstPair[player]; slot < row.length; slot++, pair++) {
            own[pair] = amount(row[slot]);
            low[pair] = -amount(row[slot].subtract(strategies.minimum(slot)));
            high[pair] = amount(strategies.cap(slot).subtract(row[slot]));
        }
    }

    private void readResiduals(int player, Load[] loads, Affine[] shared) {
        int[] slots = lattice.slots(player);
        int first = layout.firstPair[player];
        Ratio[] exact = new Ratio[slots.length];
        Ratio level = null;
        for (int slot = 0; slot < slots.length; slot++) {
            int e = slots[slot];
            Affine marginal =
                    lattice.isShared(player, slot) ? shared[e] : marginal(lattice.cost(player, slot), loads[e]);
            exact[slot] = marginal.at(counts[player][slot]);
            if (low[first + slot] < 0 && (level == null || exact[slot].compareTo(level) > 0)) {
                level = exact[slot];
            }
        }
        for (int slot = 0; slot < slots.length; slot++) {
            residual[first + slot] =
                    exact[slot].minus(level == null ? exact[0] : level).estimate();
        }
        if (lattice.strategies(player).polymatroid() != null) {
            marginals[player] = exact;
        }
    }

    BigInteger[] row(int player) {
        return counts[player];
    }

    boolean isShifted() {
        return shifted;
    }

    /** A constrained player's residual in one slot, taken exactly against the level of another. */
    double residual(int player, int slot, int levelSlot) {
        Ratio[] exact = Objects.requireNonNull(marginals[player]);
        return exact[slot].minus(exact[levelSlot]).estimate();
    }

    double total(int resource) {
        return total[resource];
    }

    /** The nearest change of a total that stays in the reachable range, where costs are known to be convex. */
    double reachable(int resource, double change) {
        return Math.min(Math.max(change, lowestChange[resource]), highestChange[resource]);
    }

    /** Writes the two brackets, c' and c'' at a changed total. In the first pass the brackets are c and c'. */
    void sample(Curve cost, int resource, double change, double[] out) {
        double rise = 0;
        double slopeRise = 0;
        if (shifted && change != 0) {
            // Simpson's rule, which is exact up to quartic costs.
            cost.estimate(total[resource], out);
            rise = out[1];
            slopeRise = out[2];
            cost.estimate(total[resource] + change / 2, out);
            rise += 4 * out[1];
            slopeRise += 4 * out[2];
        }
        cost.estimate(total[resource] + change, out);
        double slope = out[1] > 0 ? out[1] : 0;
        double curvature = out[2] > 0 ? out[2] : 0;
        out[RISE] = shifted ? (rise + slope) * change / 6 : out[0];
        out[SLOPE_RISE] = shifted ? (slopeRise + curvature) * change / 6 : slope;
        out[SLOPE] = slope;
        out[CURVATURE] = curvature;
    }
}
