package org.polynash.plugin.internal.newton;

import java.util.Arrays;
import org.polynash.model.internal.cost.Curve;
import org.polynash.plugin.internal.number.Scale;

/**
 * What a player minimises, as the marginal cost of one pair: c(X) + θ x c'(X), for the total X, the
 * conduct θ and the load x of the pair's owner. After the first pass it is the residual at the origin, plus
 *
 * <pre>[c(X + U) - c(X)] + θ x [c'(X + U) - c'(X)] + θ u c'(X + U)</pre>
 *
 * for the changes U and u, where a small bracket is found by integration, since subtraction would lose it. For one thread.
 */
final class MarginalCost {
    /** The most by which rounding can have put a slope off, as a share. */
    private static final double ROUNDING = 1e-14;

    // The marginal cost; its slopes in the total and in the owner's load; θ c''; and c'.
    double value;
    double inTotal;
    double inOwn;

    double bend;
    double costSlope;

    private final LocalGame game;
    private final Layout layout;
    private final Origin origin;
    private final double[] sample = new double[3];

    /** For each resource, a load and its shared curve's sample there: one player's last is often the next one's first. */
    private double[] remembered = new double[0];

    MarginalCost(LocalGame game) {
        this.game = game;
        layout = game.layout;
        origin = game.origin;
    }

    /** How fast the marginal cost rises when the pair alone moves. */
    double slope() {
        double slope = inTotal + inOwn;
        return slope > 0 ? slope : 0;
    }

    /** Evaluates a pair at the given sums, after a further step that it takes alone. */
    void evaluate(int player, int pair, double[] sums, double step) {
        int e = layout.resource[pair];
        int pool = layout.pool(pair);
        double conduct = layout.conduct(player, e);
        double total = sums[e] + step;
        double own = (pool < 0 ? game.change[pair] : sums[pool]) + step;
        int slot = pair - layout.firstPair[player];
        if (layout.straight[e] && layout.lattice.isShared(player, slot)) {
            inTotal = origin.slope[e];
            inOwn = conduct * inTotal;
            bend = 0;
            costSlope = inTotal;
            value = game.residual[pair] + origin.intercept[e] + inTotal * total + inOwn * own;
        } else {
            evaluateCurve(player, slot, conduct, total, own);
        }
    }

    private void evaluateCurve(int player, int slot, double conduct, double total, double own) {
        int pair = layout.firstPair[player] + slot;
        int e = layout.resource[pair];
        double unit = origin.scale.unit;
        // Beyond the reachable loads a cost need not be convex.
        double reach = total < origin.least[e] ? origin.least[e] : total > origin.most[e] ? origin.most[e] : total;
        double load = origin.total[e] + reach * unit;
        Curve cost = layout.lattice.cost(player, slot);
        if (layout.lattice.isShared(player, slot)) {
            recall(cost, e, load);
        } else {
            estimate(cost, load);
        }
        double slope = sample[1];
        double curvature = reach == total ? sample[2] : 0;
        double held = origin.pinned[e];
        double rise = sample[0];
        double slopeRise = slope;
        if (origin.isRefining()) {
            boolean line = layout.allStraight[player];
            double before = line ? slope : origin.exactSlope[pair];
            held += line ? 0 : origin.own[pair];
            rise = slope * reach;
            slopeRise = curvature * reach;
            if (Math.abs(slope - before - slopeRise * unit) > ROUNDING * (slope + Math.abs(curvature * load))
                    && reach * unit != 0) {
                // Simpson's rule, which is exact up to quartic costs.
                estimate(cost, origin.total[e] + reach * unit / 2);
                rise = (before + 4 * sample[1] + slope) * reach / 6;
                slopeRise = (slope - before) / unit;
            } else {
                slopeRise = before + slopeRise * unit < 0 ? -before / unit : slopeRise;
                rise -= slopeRise * reach * unit / 2;
            }
        }
        bend = conduct * curvature * unit;
        costSlope = slope;
        inOwn = conduct * slope;
        inTotal = slope + conduct * curvature * (held + own * unit);
        value = game.residual[pair] + rise + slope * (total - reach) + conduct * held * slopeRise + inOwn * own;
    }

    private void recall(Curve cost, int resource, double load) {
        if (remembered.length == 0) {
            remembered = new double[4 * layout.resources];
            Arrays.fill(remembered, Double.NaN);
        }
        int at = 4 * resource;
        if (remembered[at + 3] != load) {
            estimate(cost, load);
            System.arraycopy(sample, 0, remembered, at, 3);
            remembered[at + 3] = load;
        }
        sample[0] = remembered[at];
        sample[1] = remembered[at + 1];
        sample[2] = remembered[at + 2];
    }

    private void estimate(Curve cost, double load) {
        cost.estimate(load, sample);
        sample[0] = Scale.bounded(sample[0]);
        sample[1] = sample[1] < 0 ? 0 : Scale.bounded(sample[1]);
        sample[2] = Scale.bounded(sample[2]);
    }
}
