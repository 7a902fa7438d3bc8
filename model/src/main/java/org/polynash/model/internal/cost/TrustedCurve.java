package org.polynash.model.internal.cost;

import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Cost;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** A user's own cost. Its convexity, derivative and Lipschitz constant are checked at a few loads and then trusted. */
final class TrustedCurve extends Curve {
    private static final int SPOT_CHECKS = 32;

    private final Cost cost;

    TrustedCurve(Cost cost) {
        this.cost = cost;
    }

    @Override
    public Ratio valueAt(Load load) {
        return Ratio.of(cost.value(load.amount().toFraction()));
    }

    @Override
    public Ratio slopeAt(Load load) {
        return Ratio.of(cost.derivative(load.amount().toFraction()));
    }

    /** The curvature comes from a nearby slope, taken below the load where that is positive. */
    @Override
    public void estimate(double load, double[] out) {
        double near = load == 0 ? 0x1p-40 : load - Math.abs(load) * 0x1p-40;
        BigFraction slope = cost.derivative(new BigFraction(load));
        out[0] = Numbers.toDouble(cost.value(new BigFraction(load)));
        out[1] = Numbers.toDouble(slope);
        out[2] = Numbers.toDouble(cost.derivative(new BigFraction(near)).subtract(slope)) / (near - load);
    }

    @Override
    public Optional<String> flaw(Load from, Load to) {
        if (slopeAt(from).signum() < 0) {
            return fallsAt(from.amount());
        }
        BigFraction first = from.amount().toFraction();
        BigFraction step = to.amount().toFraction().subtract(first).divide(SPOT_CHECKS);
        Optional<BigFraction> bound = cost.lipschitz(first, to.amount().toFraction());
        for (int j = 0; j < SPOT_CHECKS; j++) {
            BigFraction left = first.add(step.multiply(j));
            BigFraction right = left.add(step);
            BigFraction secant = cost.value(right).subtract(cost.value(left)).divide(step);
            BigFraction low = cost.derivative(left);
            BigFraction high = cost.derivative(right);
            String where = " between loads " + Numbers.brief(left) + " and " + Numbers.brief(right);
            if (low.compareTo(secant) > 0 || secant.compareTo(high) > 0) {
                return Optional.of("is not convex, or has the wrong derivative," + where);
            }
            BigFraction bend = high.subtract(low).divide(step);
            if (bound.isPresent() && (high.compareTo(bound.get()) > 0 || bend.compareTo(bound.get()) > 0)) {
                return Optional.of("is steeper than its Lipschitz constant " + Numbers.brief(bound.get()) + where);
            }
        }
        return Optional.empty();
    }

    @Override
    public Optional<Ratio> steepness(Load from, Load to) {
        return cost.lipschitz(from.amount().toFraction(), to.amount().toFraction())
                .map(Ratio::of);
    }

    @Override
    public boolean isTrusted() {
        return true;
    }

    @Override
    public Optional<String> caveat(Load load) {
        return Optional.of("is the user's own: its convexity was spot-checked and is otherwise trusted");
    }

    @Override
    public Object definition() {
        return cost;
    }

    @Override
    public String toString() {
        return cost.toString();
    }
}
