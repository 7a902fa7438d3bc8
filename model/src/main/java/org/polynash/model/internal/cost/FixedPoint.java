package org.polynash.model.internal.cost;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.math.MathContext;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.internal.number.Ratio;

/**
 * Exponentials and powers to a fixed number of significant digits, from their series in binary fixed point. Commons
 * Math's {@code Dfp} would do the same, but spends tenths of a second on its constants and fails on them at the
 * precision that a steep exponential needs.
 */
final class FixedPoint {
    /** Covers what truncated terms, squarings and large exponents lose, which is under 64 bits. */
    private static final int GUARD_BITS = 96;

    private static final int HALVINGS = 24;
    private static final int GUESS_BITS = 52;
    private static final Map<Integer, FixedPoint> KNOWN = new ConcurrentHashMap<>();

    private final MathContext precision;
    private final int bits;
    private final BigInteger one;
    private final BigInteger logOfTwo;

    private FixedPoint(int count) {
        precision = new MathContext(count);
        bits = count * 10 / 3 + GUARD_BITS;
        one = ONE.shiftLeft(bits);
        logOfTwo = log(one.shiftLeft(1));
    }

    static FixedPoint of(int count) {
        return KNOWN.computeIfAbsent(count, FixedPoint::new);
    }

    /** Twice the digits of the step that a packet makes, since prices are second differences, and 40 to spare. */
    static FixedPoint forPacket(BigFraction step) {
        int stepDigits = step.getDenominator().toString().length();
        return of(40 + 20 * ((stepDigits + 9) / 10));
    }

    int count() {
        return precision.getPrecision();
    }

    /** The result has about as many digits as the power is large. */
    Ratio exp(Ratio power) {
        return exp(power.times(one).floor());
    }

    /** The base must be positive. */
    Ratio power(Ratio base, Ratio exponent) {
        int twos = base.numerator().bitLength() - base.denominator().bitLength();
        BigInteger log = log(shifted(base, bits - twos).floor()).add(logOfTwo.multiply(BigInteger.valueOf(twos)));
        return exp(exponent.times(log).floor());
    }

    private Ratio exp(BigInteger power) {
        BigInteger[] parts = power.divideAndRemainder(logOfTwo);
        Ratio rest = new Ratio(expNearZero(parts[1]), ONE);
        // Rounding in decimal gives a value such as 4^1.5 exactly, so that it ties with a polynomial's.
        return Ratio.of(shifted(rest, parts[0].intValueExact() - bits).toDecimal(precision));
    }

    /** Sums the Taylor series of a small part of a power from -1 to 1, and squares back. */
    private BigInteger expNearZero(BigInteger power) {
        BigInteger small = power.shiftRight(HALVINGS);
        BigInteger sum = one;
        BigInteger term = small;
        for (int j = 2; term.signum() != 0; j++) {
            sum = sum.add(term);
            term = times(term, small).divide(BigInteger.valueOf(j));
        }
        for (int j = 0; j < HALVINGS; j++) {
            sum = times(sum, sum);
        }
        return sum;
    }

    /** For a value from 1/2 to 2: a guess in floating point, and the logarithm of the factor by which it misses. */
    private BigInteger log(BigInteger value) {
        double guess = StrictMath.log(new Ratio(value, one).toDouble());
        BigInteger first =
                BigInteger.valueOf((long) Math.scalb(guess, GUESS_BITS)).shiftLeft(bits - GUESS_BITS);
        return first.add(logNearOne(times(value, expNearZero(first.negate()))));
    }

    /** Twice the series of artanh((x - 1) / (x + 1)), which is the shorter the nearer x is to 1. */
    private BigInteger logNearOne(BigInteger value) {
        BigInteger ratio = value.subtract(one).shiftLeft(bits).divide(value.add(one));
        BigInteger square = times(ratio, ratio);
        BigInteger sum = ZERO;
        BigInteger power = ratio.abs();
        for (int j = 1; power.signum() > 0; j += 2) {
            sum = sum.add(power.divide(BigInteger.valueOf(j)));
            power = times(power, square);
        }
        return sum.multiply(BigInteger.valueOf(2L * ratio.signum()));
    }

    private BigInteger times(BigInteger left, BigInteger right) {
        return left.multiply(right).shiftRight(bits);
    }

    private static Ratio shifted(Ratio value, int twos) {
        return new Ratio(
                value.numerator().shiftLeft(Math.max(0, twos)),
                value.denominator().shiftLeft(Math.max(0, -twos)));
    }
}
