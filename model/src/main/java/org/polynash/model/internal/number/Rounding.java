package org.polynash.model.internal.number;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * Rounds a figure for display, in a message, a table or a file. A bound is rounded away from what it bounds, so that it
 * stays true: {@code Rounding.UP.toDigits(regret, 3)}. No result has trailing zeros, so print it with
 * {@link BigDecimal#toPlainString} where 100 must not read {@code 1E+2}.
 */
public enum Rounding {
    /** To the nearest, and a tie away from zero. */
    NEAREST(RoundingMode.HALF_UP),
    /** Towards positive infinity, for an upper bound. */
    UP(RoundingMode.CEILING),
    /** Towards negative infinity, for a lower bound. */
    DOWN(RoundingMode.FLOOR);

    private final RoundingMode mode;

    Rounding(RoundingMode mode) {
        this.mode = mode;
    }

    /** The value to so many significant digits. */
    public BigDecimal toDigits(BigDecimal value, int digits) {
        return value.round(new MathContext(digits, mode)).stripTrailingZeros();
    }

    public BigDecimal toDigits(Ratio value, int digits) {
        return value.toDecimal(new MathContext(digits, mode)).stripTrailingZeros();
    }

    public BigDecimal toDigits(BigFraction value, int digits) {
        return toDigits(Ratio.of(value), digits);
    }

    /** The double must be finite, and counts as the decimal that prints it. */
    public BigDecimal toDigits(double value, int digits) {
        return toDigits(BigDecimal.valueOf(value), digits);
    }

    /** The value to so many places after the decimal point. */
    public BigDecimal toPlaces(BigDecimal value, int places) {
        return value.setScale(places, mode).stripTrailingZeros();
    }

    /** The double must be finite, and counts as the decimal that prints it. */
    public BigDecimal toPlaces(double value, int places) {
        return toPlaces(BigDecimal.valueOf(value), places);
    }
}
