package org.polynash.model.internal.number;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.fraction.Fraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polynash.model.InvalidGameException;

class NumbersTest {
    @ParameterizedTest
    @CsvSource({
        "12, 12",
        "0.1, 1/10",
        "-2.5e-3, -1/400",
        "+1E3, 1000",
        ".5, 1/2",
        "5., 5",
        "010, 10",
        "-0, 0",
        "1/3, 1/3",
        "' 1.5 / -0.25 ', -6",
        "\u22127, -7",
        "0e5, 0"
    })
    void readsExactly(String text, String fraction) {
        assertThat(Numbers.fraction(Numbers.parse(text))).isEqualTo(fraction);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", ".", "e5", "1e", "1,5", "1 000", "0x10", "1_000", "NaN", "Infinity", "1/2/3", "/2", "\u0663"
            })
    void refusesWhatIsNoNumber(String text) {
        assertThatThrownBy(() -> Numbers.parse(text))
                .isInstanceOf(InvalidGameException.class)
                .hasMessageContaining("is not a number");
    }

    @Test
    void digitsAndExponentsHaveLimits() {
        assertThat(Numbers.parse("9".repeat(100)).add(1)).isEqualTo(Numbers.parse("1e100"));
        assertThat(Numbers.parse("1e-100").reciprocal()).isEqualTo(Numbers.parse("1e100"));
        for (String text : List.of("9".repeat(101), "1e101", "1e-101", "1e99999999999", "1/" + "7".repeat(1_000_000))) {
            assertThatThrownBy(() -> Numbers.parse(text))
                    .hasMessageContaining("past the limit of 100 digits")
                    .message()
                    .hasSizeLessThan(200);
        }
        assertThatThrownBy(() -> Numbers.parse("1/0.0")).hasMessageContaining("divides by zero");
    }

    @Test
    void anyKindOfNumberIsTheDecimalThatPrintsIt() {
        assertThat(Stream.of(0.1, 0.1f, new BigDecimal("0.100"), new Fraction(1, 10))
                        .map(Numbers::exact))
                .containsOnly(new BigFraction(1, 10));
        assertThat(Numbers.exact(Long.MIN_VALUE).getNumerator())
                .isEqualTo(ONE.shiftLeft(63).negate());
        assertThatThrownBy(() -> Numbers.exact(Double.NaN)).isInstanceOf(InvalidGameException.class);
    }

    @Test
    void aFractionMadeFromTheDoubleZeroHasNoDenominatorToSpeakOf() {
        assertThat(Numbers.exact(new BigFraction(0.0)).getDenominator()).isEqualTo(ONE);
    }

    @ParameterizedTest
    @CsvSource({
        "100, 100, 100",
        "-1/8, -0.125, -0.125",
        "2/3, 2/3, 2/3",
        "0, 0, 0",
        "1e-30, 0.000000000000000000000000000001, 1E-30",
        "1/3e30, 1/3000000000000000000000000000000, 3.33333333333333E-31"
    })
    void printsExactlyOrBriefly(String number, String exact, String brief) {
        assertThat(Numbers.text(Numbers.parse(number))).isEqualTo(exact);
        assertThat(Numbers.brief(Numbers.parse(number))).isEqualTo(brief);
    }

    @Test
    void aDoubleRoundsToTheNearestWholeNumberAtAnySize() {
        for (double value : new double[] {0, 0.4, -2.6, 0x1p61, -0x1.fffffffffffffp61, 0x1.8p62, -1e19, 1e300}) {
            assertThat(Numbers.round(value))
                    .isEqualTo(new BigDecimal(value)
                            .setScale(0, RoundingMode.HALF_UP)
                            .toBigInteger());
        }
    }

    @Test
    void aSumIsRightOnBothSidesOfALong() {
        for (int bits = 58; bits < 66; bits++) {
            for (BigInteger term : List.of(
                    ONE.shiftLeft(bits).subtract(ONE), ONE.shiftLeft(bits).negate())) {
                assertThat(Numbers.sum(Collections.nCopies(40, term).toArray(BigInteger[]::new)))
                        .isEqualTo(term.multiply(BigInteger.valueOf(40)));
            }
        }
    }
}
