package org.polynash.model.internal.cost;

import static java.math.BigInteger.ONE;

import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Definition;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** The curve {@code base + linear x + scale x^exponent}, for an exponent above 1 that is not whole. */
public final class RealPower extends RoundedCurve {
    private final Ratio linear;
    private final Ratio exponent;
    private final double[] estimates;

    private RealPower(Ratio base, Ratio linear, Ratio scale, Ratio exponent, FixedPoint digits) {
        super(base, scale, digits);
        this.linear = linear;
        this.exponent = exponent;
        this.estimates = new double[] {base.toDouble(), scale.toDouble(), exponent.toDouble(), linear.toDouble()};
    }

    /** A whole exponent gives a polynomial, which needs no rounding. */
    public static Curve of(BigFraction base, BigFraction linear, BigFraction scale, BigFraction exponent) {
        if (exponent.compareTo(BigFraction.ONE) < 0 || exponent.compareTo(new BigFraction(Polynomial.MAX_DEGREE)) > 0) {
            throw new InvalidGameException("the exponent is " + Numbers.brief(exponent)
                    + ", but must be at least 1, to be convex, and at most the limit of " + Polynomial.MAX_DEGREE
                    + ".");
        }
        return exponent.getDenominator().equals(ONE) || Numbers.signum(scale) == 0
                ? Polynomial.binomial(base, scale, Ratio.of(exponent).floor().intValueExact())
                        .plus(Polynomial.binomial(BigFraction.ZERO, linear, 1))
                : new RealPower(
                        Ratio.of(base),
                        Ratio.of(linear),
                        Ratio.of(scale),
                        Ratio.of(exponent),
                        FixedPoint.forPacket(BigFraction.ONE));
    }

    @Override
    public Curve forPacket(BigFraction packetSize) {
        return new RealPower(base, linear, scale, exponent, FixedPoint.forPacket(packetSize));
    }

    /** The scale times the load to the exponent less {@code order}. */
    private Ratio term(Load load, int order) {
        return load.amount().signum() <= 0
                ? Ratio.ZERO
                : scale.times(digits.power(load.amount(), exponent.minus(Ratio.of(order))));
    }

    @Override
    public Ratio valueAt(Load load) {
        return base.plus(linear.times(load.amount())).plus(term(load, 0));
    }

    @Override
    public Ratio slopeAt(Load load) {
        return linear.plus(exponent.times(term(load, 1)));
    }

    @Override
    public void estimate(double load, double[] out) {
        double lower = load <= 0 ? 0 : estimates[1] * StrictMath.pow(load, estimates[2] - 1);
        out[0] = estimates[0] + (estimates[3] + lower) * load;
        out[1] = estimates[3] + estimates[2] * lower;
        out[2] = load <= 0 ? 0 : (estimates[2] - 1) * estimates[2] * lower / load;
    }

    @Override
    public Optional<String> flaw(Load from, Load to) {
        return concavity(from, to).or(() -> slopeAt(from).signum() < 0 ? fallsAt(from.amount()) : Optional.empty());
    }

    @Override
    public Optional<String> concavity(Load from, Load to) {
        if (from.amount().signum() < 0) {
            return Optional.of("has no value at the negative load " + from.amount());
        }
        return scale.signum() < 0 ? concaveAt(to.amount()) : Optional.empty();
    }

    @Override
    public Optional<String> overflow(Load from, Load to) {
        return estimates[2] * Math.log(to.amount().toDouble()) > MAX_LOGARITHM ? tooLargeAt(to) : Optional.empty();
    }

    @Override
    public Optional<Ratio> steepness(Load from, Load to) {
        // Below the square the curvature falls with the load, and has no bound at zero.
        boolean belowSquare = exponent.compareTo(Ratio.of(2)) < 0;
        if (belowSquare && from.amount().signum() == 0) {
            return Optional.empty();
        }
        Ratio curvature = exponent.times(exponent.minus(Ratio.ONE)).times(term(belowSquare ? from : to, 2));
        return Optional.of(safelyAbove(slopeAt(to).max(curvature)));
    }

    @Override
    public Object definition() {
        Map<String, Object> keys =
                Definition.of("type", "power", "base", base, "linear", linear, "scale", scale, "exponent", exponent);
        keys.remove("linear", BigFraction.ZERO);
        return keys;
    }

    @Override
    public String toString() {
        return base + " + " + (linear.signum() == 0 ? "" : linear + "x + ") + scale + "x^" + exponent;
    }
}
