package org.polynash.model.internal.number;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class RoundingTest {
    @Test
    void aBoundStaysOnItsSideWhateverItsSign() {
        assertThat(Rounding.UP.toDigits(new BigFraction(1, 3), 3)).isEqualTo("0.334");
        assertThat(Rounding.UP.toDigits(new BigFraction(-2, 3), 3)).isEqualTo("-0.666");
        assertThat(Rounding.DOWN.toDigits(new BigFraction(2, 3), 3)).isEqualTo("0.666");
        assertThat(Rounding.DOWN.toDigits(new BigFraction(-1, 3), 3)).isEqualTo("-0.334");
    }

    @Test
    void aDoubleCountsAsTheDecimalThatPrintsIt() {
        assertThat(Rounding.UP.toDigits(0.1, 3)).isEqualTo("0.1");
        assertThat(Rounding.NEAREST.toPlaces(1.005, 2)).isEqualTo("1.01");
    }

    @Test
    void noResultHasTrailingZeros() {
        assertThat(Rounding.NEAREST.toPlaces(2.499, 2)).isEqualTo("2.5");
        assertThat(Rounding.NEAREST.toDigits(0.9999, 3)).isEqualTo("1");
    }
}
