package org.polynash.model.internal.cost;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.internal.number.Definition;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/**
 * The curve {@code base + scale exp(rate x)}. A search may pile load far higher than any equilibrium does, so past a
 * knee its second-order Taylor polynomial stands in, which keeps the numbers short and the curve convex.
 */
public final class Exponential extends RoundedCurve {
    /** The exponent at the knee of exact values: no packet within the limit on digits resolves a cost so steep. */
    private static final Ratio KNEE = Ratio.of(2400);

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

    /** The scale times the exponential, or times its derivative, which differs only past the knee. */
    private Ratio growth(Load load, boolean derivative) {
        Ratio power = rate.times(load.amount());
        if (power.compareTo(KNEE) <= 0) {
            return scale.times(digits.exp(power.max(KNEE.negate())));
        }
        Ratio past = power.minus(KNEE);
        Ratio square =
                derivative ? Ratio.ZERO : past.times(past).times(Ratio.of(2).reciprocal());
        return scale.times(digits.exp(KNEE)).times(Ratio.ONE.plus(past).plus(square));
    }

    @Override
    public Ratio valueAt(Load load) {
        return base.plus(growth(load, false));
    }

    @Override
    public Ratio slopeAt(Load load) {
        return rate.times(growth(load, true));
    }

    @Override
    public void estimate(double load, double[] out) {
        // Doubles end near e^709, so their knee comes sooner.
        double past = Math.max(0, estimates[2] * load - MAX_LOGARITHM);
        double growth = estimates[1] * StrictMath.exp(Math.min(estimates[2] * load, MAX_LOGARITHM));
        out[0] = estimates[0] + growth * (1 + past + past * past / 2);
        out[1] = estimates[2] * growth * (1 + past);
        out[2] = estimates[2] * (estimates[2] * growth);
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
    public Optional<String> caveat(Load load) {
        return rate.times(load.amount()).compareTo(KNEE) > 0
                ? Optional.of("is past e^" + KNEE + ", where a quadratic stands in for the exponential")
                : super.caveat(load);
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
