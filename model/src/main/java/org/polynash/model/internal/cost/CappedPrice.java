package org.polynash.model.internal.cost;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.internal.number.Ratio;

/**
 * A price under a cap, as a cost: minus the cap up to a kink, and minus the price from there on. A firm's revenue is
 * the lesser of two concave ones, so its bill stays convex.
 */
public final class CappedPrice extends Curve {
    /** A total that is past the kink by this share of it is at the kink but for rounding. */
    private static final double NEAR = 1e-6;

    private final Curve uncapped;
    private final Ratio floor;
    private final double floorEstimate;
    private final OptionalDouble kink;

    /** The cost {@code uncapped} is minus a price that does not rise. */
    public CappedPrice(Curve uncapped, BigFraction cap) {
        this(uncapped, Ratio.of(cap).negate(), crossing(uncapped, -Ratio.of(cap).toDouble()));
    }

    private CappedPrice(Curve uncapped, Ratio floor, OptionalDouble kink) {
        this.uncapped = uncapped;
        this.floor = floor;
        this.kink = kink;
        floorEstimate = floor.toDouble();
    }

    /** The least positive load at which a rising curve reaches a value from below, by bisection on a double's bits. */
    private static OptionalDouble crossing(Curve curve, double value) {
        double[] estimate = new double[3];
        curve.estimate(0, estimate);
        if (estimate[0] >= value) {
            return OptionalDouble.empty();
        }
        // A polynomial is known to rise only as far as firms can sell, so the search comes from the left.
        double reached = 1;
        for (curve.estimate(reached, estimate); estimate[0] < value; curve.estimate(reached, estimate)) {
            reached *= 2;
            if (Double.isInfinite(reached)) {
                return OptionalDouble.empty();
            }
        }
        long below = 0;
        long above = Double.doubleToLongBits(reached);
        while (above - below > 1) {
            long middle = (below + above) >>> 1;
            curve.estimate(Double.longBitsToDouble(middle), estimate);
            below = estimate[0] < value ? middle : below;
            above = estimate[0] < value ? above : middle;
        }
        return OptionalDouble.of(Double.longBitsToDouble(above));
    }

    /** Minus the price, were there no cap. */
    public Curve uncapped() {
        return uncapped;
    }

    /** By how much the price at a load would be below the cap, which is negative before the kink. */
    public Ratio headroom(Load load) {
        return uncapped.valueAt(load).minus(floor);
    }

    @Override
    public OptionalDouble kink() {
        return kink;
    }

    @Override
    public Curve forPacket(BigFraction packetSize) {
        return new CappedPrice(uncapped.forPacket(packetSize), floor, kink);
    }

    @Override
    public Ratio valueAt(Load load) {
        return uncapped.valueAt(load).max(floor);
    }

    @Override
    public Ratio slopeAt(Load load) {
        return uncapped.valueAt(load).compareTo(floor) < 0 ? Ratio.ZERO : uncapped.slopeAt(load);
    }

    @Override
    public void estimate(double load, double[] out) {
        uncapped.estimate(load, out);
        if (out[0] < floorEstimate) {
            out[0] = floorEstimate;
            out[1] = 0;
            out[2] = 0;
        }
    }

    @Override
    public Optional<String> flaw(Load from, Load to) {
        return uncapped.flaw(from, to);
    }

    @Override
    public Optional<Ratio> steepness(Load from, Load to) {
        return Optional.empty();
    }

    @Override
    public Optional<String> outsidePaper() {
        return Optional.of("a price cap");
    }

    @Override
    public Ratio roundingError(Ratio size) {
        return uncapped.roundingError(size);
    }

    @Override
    public boolean isRounded() {
        return uncapped.isRounded();
    }

    @Override
    public Optional<String> caveat(Load load) {
        boolean binds = uncapped.valueAt(load).compareTo(floor) <= 0
                || load.amount().toDouble() <= kink.orElse(-1) * (1 + NEAR);
        Optional<String> rounding = uncapped.caveat(load);
        return binds
                ? Optional.of(rounding.map(text -> text + ", and ").orElse("")
                        + "is at its cap, where the firms' shares may not be unique")
                : rounding;
    }

    @Override
    public Object definition() {
        return List.of(uncapped, floor.toFraction());
    }

    @Override
    public String toString() {
        return "max(" + floor + ", " + uncapped + ")";
    }
}
