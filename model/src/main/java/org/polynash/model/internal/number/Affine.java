package org.polynash.model.internal.number;

import java.math.BigInteger;

/** An exact function {@code a + b n} of a packet count, over one denominator: a value costs a product and a sum. */
public final class Affine {
    private final BigInteger constant;
    private final BigInteger slope;
    private final BigInteger denominator;

    private Affine(BigInteger constant, BigInteger slope, BigInteger denominator) {
        this.constant = constant;
        this.slope = slope;
        this.denominator = denominator;
    }

    /** The function {@code constant + slope n}. */
    public static Affine of(Ratio constant, Ratio slope) {
        if (constant.denominator().equals(slope.denominator())) {
            return new Affine(constant.numerator(), slope.numerator(), constant.denominator());
        }
        return new Affine(
                constant.numerator().multiply(slope.denominator()),
                slope.numerator().multiply(constant.denominator()),
                constant.denominator().multiply(slope.denominator()));
    }

    /** The function {@code n -> this(n * factor)}. */
    public Affine per(Ratio factor) {
        if (factor.numerator().equals(factor.denominator())) {
            return this;
        }
        return new Affine(
                constant.multiply(factor.denominator()),
                slope.multiply(factor.numerator()),
                denominator.multiply(factor.denominator()));
    }

    /** The least denominator over which the function can be written. */
    public BigInteger leastDenominator() {
        return denominator.divide(denominator.gcd(constant).gcd(slope));
    }

    /** The same function over a multiple of its {@link #leastDenominator}. */
    public Affine over(BigInteger common) {
        return new Affine(
                constant.multiply(common).divide(denominator),
                slope.multiply(common).divide(denominator),
                common);
    }

    public Ratio at(BigInteger count) {
        return new Ratio(
                count.signum() == 0 || slope.signum() == 0
                        ? constant
                        : slope.multiply(count).add(constant),
                denominator);
    }
}
