package org.polynash.model.internal.number;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * An exact fraction that is never reduced, because a gcd costs more than the rest of a packet price. Values with the
 * same denominator add and compare as integers. The denominator is positive, and equality is that of the values.
 */
public final class Ratio implements Comparable<Ratio> {
    public static final Ratio ZERO = of(0);
    public static final Ratio ONE = of(1);

    private final BigInteger numerator;
    private final BigInteger denominator;

    /** The denominator must be positive. */
    public Ratio(BigInteger numerator, BigInteger denominator) {
        if (denominator.signum() <= 0) {
            throw new ArithmeticException("The denominator (" + denominator + ") must be positive.");
        }
        this.numerator = numerator;
        this.denominator = denominator;
    }

    public static Ratio of(long value) {
        return new Ratio(BigInteger.valueOf(value), BigInteger.ONE);
    }

    public static Ratio of(BigFraction value) {
        return new Ratio(value.getNumerator(), value.getDenominator());
    }

    public static Ratio of(BigDecimal value) {
        BigDecimal whole = value.scale() < 0 ? value.setScale(0) : value;
        return new Ratio(whole.unscaledValue(), BigInteger.TEN.pow(whole.scale()));
    }

    /** The exact value of a finite double. */
    public static Ratio exactly(double value) {
        if (value == 0) {
            return ZERO;
        }
        int exponent = Math.getExponent(value) - 52;
        BigInteger digits = BigInteger.valueOf((long) Math.scalb(value, -exponent));
        return new Ratio(digits.shiftLeft(Math.max(0, exponent)), BigInteger.ONE.shiftLeft(Math.max(0, -exponent)));
    }

    public BigInteger numerator() {
        return numerator;
    }

    public BigInteger denominator() {
        return denominator;
    }

    public int signum() {
        return numerator.signum();
    }

    public Ratio plus(Ratio other) {
        if (denominator.equals(other.denominator)) {
            return new Ratio(numerator.add(other.numerator), denominator);
        }
        if (signum() == 0 || other.signum() == 0) {
            return signum() == 0 ? other : this;
        }
        return new Ratio(
                numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
                denominator.multiply(other.denominator));
    }

    public Ratio minus(Ratio other) {
        return denominator.equals(other.denominator)
                ? new Ratio(numerator.subtract(other.numerator), denominator)
                : plus(other.negate());
    }

    public Ratio negate() {
        return new Ratio(numerator.negate(), denominator);
    }

    public Ratio abs() {
        return signum() < 0 ? negate() : this;
    }

    public Ratio times(BigInteger factor) {
        return new Ratio(numerator.multiply(factor), denominator);
    }

    public Ratio times(Ratio other) {
        return new Ratio(numerator.multiply(other.numerator), denominator.multiply(other.denominator));
    }

    /** The value must not be zero. */
    public Ratio reciprocal() {
        return signum() > 0 ? new Ratio(denominator, numerator) : new Ratio(denominator.negate(), numerator.negate());
    }

    public Ratio max(Ratio other) {
        return compareTo(other) >= 0 ? this : other;
    }

    public Ratio min(Ratio other) {
        return compareTo(other) <= 0 ? this : other;
    }

    public BigInteger floor() {
        BigInteger[] parts = numerator.divideAndRemainder(denominator);
        return parts[1].signum() < 0 ? parts[0].subtract(BigInteger.ONE) : parts[0];
    }

    public BigInteger ceiling() {
        return negate().floor().negate();
    }

    /** The least multiple of 2<sup>-bits</sup> that is not below this value. */
    public Ratio roundedUp(int bits) {
        return new Ratio(new Ratio(numerator.shiftLeft(bits), denominator).ceiling(), BigInteger.ONE.shiftLeft(bits));
    }

    @Override
    public int compareTo(Ratio other) {
        return denominator.equals(other.denominator)
                ? numerator.compareTo(other.numerator)
                : numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Ratio ratio && compareTo(ratio) == 0;
    }

    @Override
    public int hashCode() {
        return toFraction().hashCode();
    }

    public BigFraction toFraction() {
        return new BigFraction(numerator, denominator);
    }

    public BigDecimal toDecimal(MathContext precision) {
        return new BigDecimal(numerator).divide(new BigDecimal(denominator), precision);
    }

    /** The nearest double, however long the two terms are. */
    public double toDouble() {
        int shift = 60 - (numerator.bitLength() - denominator.bitLength());
        BigInteger[] parts = shift >= 0
                ? numerator.abs().shiftLeft(shift).divideAndRemainder(denominator)
                : numerator.abs().divideAndRemainder(denominator.shiftLeft(-shift));
        // The lowest bit records a remainder, so that the one rounding to 53 bits goes the right way.
        return signum() * Math.scalb((double) (parts[0].longValue() | parts[1].signum()), -shift);
    }

    /** A double within two units in the last place, and quicker than {@link #toDouble}. */
    public double estimate() {
        return numerator.bitLength() < 1000 && denominator.bitLength() < 1000
                ? numerator.doubleValue() / denominator.doubleValue()
                : toDouble();
    }

    @Override
    public String toString() {
        return Numbers.brief(toFraction());
    }
}
