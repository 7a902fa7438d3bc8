package org.polynash.plugin.internal.interior;

import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.cost.SlackCost;
import org.polynash.model.internal.number.Ratio;

/** A cost without kinks. Outside the loads that the game can reach it need not be convex, so there it goes on as its tangent. */
final class SmoothCost extends InteriorCost {
    /** The most by which rounding can have put an estimate off, as a share. */
    private static final double ROUNDING = 1e-14;

    /** Stands for any larger number, and can still be multiplied. */
    private static final double HUGE = 1e120;

    private final Curve curve;
    private final Ratio least;
    private final Ratio most;

    /** A straight line keeps the slope that it starts with. */
    private final boolean straight;

    /** For a plant's idle capacity, the production cost, whose slope is then taken as minus the cost. */
    private final @Nullable Curve production;

    // The value, slope and curvature at the origin, and now.
    private final double[] before = new double[3];
    private final double[] now = new double[3];

    // The argument of the curve at the origin, how far the origin is outside the range, and the changes that stay
    // inside.
    private double argument;
    private double outside;
    private double lowest;
    private double highest;

    SmoothCost(Curve curve, int resource, Ratio least, Ratio most) {
        super(resource);
        this.curve = curve;
        this.least = least;
        this.most = most;
        production = curve instanceof SlackCost slack ? slack.production() : null;
        straight = production == null && curve.isStraight();
        if (straight) {
            estimate(0, now);
            slope = now[1];
            valueGain = slope;
        }
    }

    @Override
    Tangent moveOrigin(Load total) {
        Ratio inside = total.amount().max(least).min(most);
        Ratio beyond = total.amount().minus(inside);
        outside = beyond.estimate();
        lowest = least.minus(inside).estimate();
        highest = most.minus(inside).estimate();
        if (production != null) {
            Load output = ((SlackCost) curve).output(new Load(inside));
            argument = output.amount().estimate();
            estimate(0, before);
            return new Tangent(
                    production.slopeAt(output).negate().plus(beyond.times(Ratio.exactly(before[1]))), Ratio.ZERO);
        }
        argument = inside.estimate();
        estimate(0, before);
        Load load = beyond.signum() == 0 ? total : new Load(inside);
        Ratio tangent = curve.slopeAt(load);
        return new Tangent(curve.valueAt(load).plus(beyond.times(tangent)), tangent);
    }

    @Override
    void evaluate(double change) {
        if (straight) {
            rise = slope * change;
            return;
        }
        double reach = Math.min(Math.max(outside + change, lowest), highest);

        estimate(reach, now);
        slopeRise = riseOf(1, reach);
        rise = riseOf(0, reach) + now[1] * (change - reach) + slopeRise * outside;
        valueGain = now[1];
        slope = production == null ? now[1] : 0;
        slopeRise = production == null ? slopeRise : 0;
        slopeGain = reach == outside + change ? now[2] : 0;
    }

    /** The trapezoid rule keeps a small rise that subtraction would lose, and serves for as long as the two agree. */
    private double riseOf(int derivative, double reach) {
        double subtracted = now[derivative] - before[derivative];
        double integrated = (now[derivative + 1] + before[derivative + 1]) / 2 * reach;
        double noise = ROUNDING * (Math.abs(now[derivative]) + Math.abs(now[derivative + 1] * argument));
        return Math.abs(subtracted - integrated) <= noise ? integrated : subtracted;
    }

    private void estimate(double change, double[] out) {
        if (production == null) {
            curve.estimate(argument + change, out);
        } else {
            production.estimate(argument - change, out);
            out[0] = -out[1];
            out[1] = out[2];
            out[2] = 0;
        }
        for (int j = 0; j < out.length; j++) {
            out[j] = Math.min(Math.max(out[j], -HUGE), HUGE);
        }
    }
}
