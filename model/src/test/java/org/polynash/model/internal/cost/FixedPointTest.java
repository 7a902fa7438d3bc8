package org.polynash.model.internal.cost;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.dfp.Dfp;
import org.apache.commons.math3.dfp.DfpField;
import org.apache.commons.math3.dfp.DfpMath;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polynash.model.Cost;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.testing.RandomGames;

/** Every digit, against series in decimal, whole roots and Commons Math. */
class FixedPointTest {
    private static void assertDigits(Ratio found, BigDecimal expected, int digits) {
        assertThat(found).isEqualByComparingTo(Ratio.of(expected.round(new MathContext(digits))));
    }

    /** The plain series, with so many digits that its growing terms do no harm. */
    private static BigDecimal series(BigDecimal power, int digits) {
        MathContext precision = new MathContext(digits + 30);
        BigDecimal sum = BigDecimal.ZERO;
        BigDecimal term = BigDecimal.ONE;
        for (int j = 1; term.scaleByPowerOfTen(digits + 30).compareTo(sum) > 0; j++) {
            sum = sum.add(term, precision);
            term = term.multiply(power.abs()).divide(BigDecimal.valueOf(j), precision);
        }
        return power.signum() < 0 ? BigDecimal.ONE.divide(sum, precision) : sum;
    }

    @Test
    void eHasItsPublishedDigits() {
        assertDigits(
                FixedPoint.of(40).exp(Ratio.ONE),
                new BigDecimal("2.71828182845904523536028747135266249775724709369995"),
                40);
    }

    @ParameterizedTest
    @ValueSource(ints = {60, 160, 720})
    void anExponentialAgreesWithItsSeries(int digits) {
        for (String text : List.of("0", "1e-30", "-0.25", "0.6931", "7.125", "-41.5", "599.9")) {
            BigDecimal power = new BigDecimal(text);
            assertDigits(FixedPoint.of(digits).exp(Ratio.of(power)), series(power, digits), digits);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {60, 160, 720})
    void aHalfPowerAgreesWithASquareRoot(int digits) {
        for (String text : List.of("1", "2", "0.3", "7e-300", "1.0000000000000000000001", "123456789.5")) {
            for (int halves : new int[] {-1, 3, 63}) {
                BigDecimal base = new BigDecimal(text);
                MathContext precision = new MathContext(digits + 30);
                assertDigits(
                        FixedPoint.of(digits).power(Ratio.of(base), Ratio.of(new BigFraction(halves, 2))),
                        base.pow(halves, precision).sqrt(precision),
                        digits);
            }
        }
    }

    @Test
    void anyPowerAgreesWithCommonsMath() {
        DfpField field = new DfpField(64);
        Random random = RandomGames.random(0);
        for (int trial = 0; trial < 30; trial++) {
            BigDecimal base = BigDecimal.valueOf(random.nextInt(1, 1_000_000), random.nextInt(7));
            BigDecimal exponent = BigDecimal.valueOf(random.nextInt(1000, 8000), 3);
            Dfp expected =
                    DfpMath.exp(DfpMath.log(field.newDfp(base.toString())).multiply(field.newDfp(exponent.toString())));
            assertDigits(
                    FixedPoint.of(40).power(Ratio.of(base), Ratio.of(exponent)),
                    new BigDecimal(expected.toString()),
                    40);
        }
    }

    @Test
    void aPowerThatIsADecimalComesOutExactly() {
        assertThat(Cost.power(1, 2, 1.5).value(new BigFraction(4))).isEqualTo(new BigFraction(17));
        assertThat(Cost.power(0, 1, 2.5).value(new BigFraction(1, 100))).isEqualTo(new BigFraction(1, 100_000));
    }

    @ParameterizedTest
    @CsvSource({"1e-300, 300", "1, 1e-70", "1e-20, 1e-40"})
    void roundingLeavesAnExponentialConvexFromPacketToPacket(String size, String rate) {
        BigFraction packet = Numbers.parse(size, 300);
        Curve curve = Curve.of(Cost.exponential(0, 1, Numbers.parse(rate))).forPacket(packet);
        for (int count = 0; count < 5; count++) {
            BigFraction load = packet.multiply(count).add(BigFraction.ONE_THIRD);
            assertThat(curve.value(load.add(packet)).add(curve.value(load.subtract(packet))))
                    .isGreaterThan(curve.value(load).multiply(2));
        }
    }
}
