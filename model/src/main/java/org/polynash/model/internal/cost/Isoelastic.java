package org.polynash.model.internal.cost;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Definition;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/**
 * The price {@code (size / x)^(1 / elasticity)} or, negated, the cost that stands for it in a reduced oligopoly. That
 * cost is concave in the total. A firm's bill is still convex in its own quantity if the elasticity is at least 1, and
 * the validator needs no more.
 */
public final class Isoelastic extends RoundedCurve {
    /** Stands in for the infinite price of an empty market, and makes the regret bound of staying out of it as vast. */
    private static final Ratio UNBOUNDED = new Ratio(BigInteger.TEN.pow(150), BigInteger.ONE);

    /** Estimates are taken at a price of at most about this, so that they stay finite. */
    private static final double HIGHEST_PRICE = 1e30;

    private final Ratio size;
    private final Ratio elasticity;
    private final double baseEstimate;
    private final double scaleEstimate;
    private final double sizeEstimate;
    private final double powerEstimate;
    private final double leastEstimate;

    private Isoelastic(Ratio base, Ratio scale, Ratio size, Ratio elasticity, FixedPoint digits) {
        super(base, scale, digits);
        baseEstimate = base.toDouble();
        scaleEstimate = scale.toDouble();
        this.size = size;
        this.elasticity = elasticity;
        sizeEstimate = size.toDouble();
        powerEstimate = elasticity.reciprocal().toDouble();
        leastEstimate = Math.max(
                sizeEstimate * StrictMath.pow(HIGHEST_PRICE, -1 / powerEstimate),
                Math.min(sizeEstimate / HIGHEST_PRICE, 1e-90));
    }

    public static Isoelastic price(BigFraction size, BigFraction elasticity) {
        if (elasticity.compareTo(BigFraction.ONE) < 0) {
            throw new InvalidGameException("the elasticity is " + Numbers.brief(elasticity)
                    + ", but an isoelastic price needs at least 1: below that, revenue grows as output falls. "
                    + (Numbers.signum(elasticity) < 0
                            ? "Maybe leave out the minus sign."
                            : "Maybe use a straight line with that elasticity at one point."));
        }
        return new Isoelastic(
                Ratio.ZERO, Ratio.ONE, Ratio.of(size), Ratio.of(elasticity), FixedPoint.forPacket(BigFraction.ONE));
    }

    public Isoelastic negate() {
        return new Isoelastic(base, scale.negate(), size, elasticity, digits);
    }

    /** Whether buyers spend the same at every price. */
    public boolean isUnitElastic() {
        return elasticity.compareTo(Ratio.ONE) == 0;
    }

    /** The area under the curve from zero to a load, which is infinite at an elasticity of 1. */
    public Optional<Ratio> integral(Load load) {
        return isUnitElastic()
                ? Optional.empty()
                : Optional.of(valueAt(load)
                        .times(load.amount())
                        .times(elasticity)
                        .times(elasticity.minus(Ratio.ONE).reciprocal()));
    }

    @Override
    public Curve forPacket(BigFraction packetSize) {
        return new Isoelastic(base, scale, size, elasticity, FixedPoint.forPacket(packetSize));
    }

    @Override
    public Ratio valueAt(Load load) {
        if (load.amount().signum() <= 0) {
            return scale.times(UNBOUNDED);
        }
        Ratio scarcity = size.times(load.amount().reciprocal());
        return base.plus(scale.times(isUnitElastic() ? scarcity : digits.power(scarcity, elasticity.reciprocal())));
    }

    @Override
    public Ratio slopeAt(Load load) {
        return load.amount().signum() <= 0
                ? Ratio.ZERO
                : valueAt(load)
                        .minus(base)
                        .times(elasticity.times(load.amount()).reciprocal())
                        .negate();
    }

    @Override
    public void estimate(double load, double[] out) {
        double at = Math.max(load, leastEstimate);
        double term = scaleEstimate * StrictMath.pow(sizeEstimate / at, powerEstimate);
        out[0] = baseEstimate + term;
        out[1] = -powerEstimate * term / at;
        out[2] = -(powerEstimate + 1) * out[1] / at;
    }

    @Override
    public Optional<String> flaw(Load from, Load to) {
        return scale.signum() > 0 ? fallsAt(from.amount()) : Optional.empty();
    }

    @Override
    public Optional<Ratio> steepness(Load from, Load to) {
        return Optional.empty();
    }

    @Override
    public Optional<String> outsidePaper() {
        return Optional.of("an isoelastic price");
    }

    @Override
    public Ratio roundingError(Ratio size) {
        return isUnitElastic() ? Ratio.ZERO : super.roundingError(size);
    }

    @Override
    public Optional<String> caveat(Load load) {
        return isUnitElastic() ? Optional.empty() : super.caveat(load);
    }

    @Override
    public Object definition() {
        Object price = Definition.of("type", "isoelastic", "scale", size, "elasticity", elasticity);
        return scale.signum() > 0 ? price : List.of(base.toFraction(), scale.toFraction(), price);
    }

    @Override
    public String toString() {
        return (scale.signum() < 0 ? "-(" : "(") + size + "/x)^(1/" + elasticity + ")";
    }
}
