package org.polynash.model.internal.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polynash.model.Cost;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.testing.RandomGames;

class PolynomialParserTest {
    @ParameterizedTest
    @CsvSource({
        "3, 3",
        "0, 0",
        "1 + 0.5x^2, 1 0 1/2",
        "2*x - 1/3, -1/3 2",
        "2/3x, 0 2/3",
        "x/4 + x^2/8, 0 1/4 1/8",
        "-x^2, 0 0 -1",
        "1 - -x + +2, 3 1",
        "x * -2 + x / -4, 0 -9/4",
        "x^2 * -x^2, 0 0 0 0 -1",
        "2.5e-3x + .5 + 1., 3/2 1/400",
        "(x + 1)^3 - x^3, 1 3 3",
        "2(x - 1)(x + 1), -2 0 2",
        "x^(2) + x^0, 1 0 1",
        "10^3x, 0 1000",
        "200\u00a0\u2212\u00a0x, 200 -1"
    })
    void readsWhatPeopleWrite(String text, String coefficients) {
        Polynomial read = PolynomialParser.parse(text);
        assertThat(IntStream.rangeClosed(0, read.degree()).mapToObj(power -> Numbers.fraction(read.coefficient(power))))
                .containsExactly(coefficients.split(" "));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "\"\" | it ends too early",
                "1 + | it ends too early",
                "(x | it ends too early",
                "x) | ')' is out of place at character 2",
                "2y | 'y' is out of place at character 2",
                "1,5x | ',' is out of place at character 2",
                "2 3 | '3' is out of place at character 3",
                "x^-1 | '-' is out of place",
                "x^1.5 | Maybe use a cost of type power",
                "x^(3/2) | Maybe use a cost of type power",
                "1/(5 - x) | it divides by x",
                "x/0 | it divides by zero",
                "x^33 | the degree 33 is past the limit of 32",
                "x^20 * x^20 | the degree 40 is past the limit of 32",
                "x^99999999999 | past the limit of 32",
                "1e101x | past the limit of 100 digits",
                "((9^32)^32)^32 | past the limit of 400 digits"
            })
    void namesTheFault(String text, String message) {
        assertThatThrownBy(() -> Cost.parse(text))
                .isInstanceOf(InvalidGameException.class)
                .hasMessageContaining(message);
    }

    @Test
    void lengthAndNestingHaveLimits() {
        assertThat(Cost.parse("(".repeat(16) + "x" + ")".repeat(16))).hasToString("x");
        assertThatThrownBy(() -> Cost.parse("(".repeat(17) + "x" + ")".repeat(17)))
                .hasMessageContaining("limit of 16");
        assertThat(Cost.parse("+x".repeat(5000))).hasToString("5000x");
        assertThat(Cost.parse("-".repeat(9999) + "x")).hasToString("-x");
        assertThatThrownBy(() -> Cost.parse("+x".repeat(5001))).hasMessageContaining("limit of 10000 characters");
    }

    @Test
    void aPolynomialReadsBackFromItsText() {
        Random random = RandomGames.random(0);
        for (int trial = 0; trial < 200; trial++) {
            List<BigFraction> coefficients = random.ints(random.nextInt(1, 6), -3, 4)
                    .mapToObj(numerator -> new BigFraction(numerator, random.nextInt(1, 7)))
                    .toList();
            Polynomial read = PolynomialParser.parse(Polynomial.of(coefficients).toString());
            assertThat(IntStream.range(0, coefficients.size()).mapToObj(read::coefficient))
                    .isEqualTo(coefficients);
        }
    }
}
