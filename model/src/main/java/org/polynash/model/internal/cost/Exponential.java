package org.polynash.model.internal.cost;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.internal.number.Definition;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** The curve {@code base + scale exp(rate x)}. */
public final class Exponential extends RoundedCurve {
    private final Ratio rate;
    private final double[] estimates;

    private Exponential(Ratio base, Ratio scale, Ratio rate, FixedPoint digits) {
        super(base, scale, digits);
        this.rate = rate;
        this.estimates = new double[] {base.toDouble(), scale.toDouble(), rate.toDouble()};
    }

    public static Curve of(BigFraction base, BigFraction scale, BigFraction rate) {
        return Numbers.signum(scale) == 0 || Numbers.signum(rate) == 0
                ? Polynomial.of(List.of(base.add(scale)))
                : new Exponential(
                        Ratio.of(base), Ratio.of(scale), Ratio.of(rate), FixedPoint.forPacket(BigFraction.ONE));
    }

    @Override
    public Curve forPacket(BigFraction packetSize) {
        // The values depend on the rate times the load, so a low rate makes a packet's step smaller.
        BigFraction step = packetSize.divide(rate.reciprocal().floor().max(BigInteger.ONE));
        return new Exponential(base, scale, rate, FixedPoint.forPacket(step));
    }

    private Ratio growth(Load load) {
        return scale.times(digits.exp(rate.times(load.amount())));
    }

    @Override
    public Ratio valueAt(Load load) {
        return base.plus(growth(load));
    }

    @Override
    public Ratio slopeAt(Load load) {
        return rate.times(growth(load));
    }

    @Override
    public void estimate(double load, double[] out) {
        double growth = estimates[1] * StrictMath.exp(estimates[2] * load);
        out[0] = estimates[0] + growth;
        out[1] = estimates[2] * growth;
        out[2] = estimates[2] * out[1];
    }

    @Override
    public Optional<String> flaw(Load from, Load to) {
        if (scale.signum() < 0) {
            return concaveAt(from.amount());
        }
        return rate.signum() < 0 ? fallsAt(from.amount()) : Optional.empty();
    }

    @Override
    public Optional<String> overflow(Load from, Load to) {
        return Stream.of(to, from)
                .filter(end -> Math.abs(rate.times(end.amount()).toDouble()) > MAX_LOGARITHM)
                .findFirst()
                .flatMap(RoundedCurve::tooLargeAt);
    }

    @Override
    public Optional<Ratio> steepness(Load from, Load to) {
        return Optional.of(safelyAbove(slopeAt(to).times(rate.max(Ratio.ONE))));
    }

    @Override
    public Object definition() {
        return Definition.of("type", "exponential", "base", base, "scale", scale, "rate", rate);
    }

    @Override
    public String toString() {
        return base + " + " + scale + " exp(" + rate + "x)";
    }
}
