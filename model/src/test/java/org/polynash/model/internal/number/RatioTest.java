package org.polynash.model.internal.number;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.math.MathContext;
import java.util.Random;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.polynash.model.testing.RandomGames;

class RatioTest {
    private static Ratio sample(Random random) {
        return new Ratio(BigInteger.valueOf(random.nextInt(-12, 13)), BigInteger.valueOf(random.nextInt(1, 7)));
    }

    @Test
    void arithmeticAgreesWithReducedFractions() {
        Random random = RandomGames.random(0);
        for (int trial = 0; trial < 1000; trial++) {
            Ratio left = sample(random);
            Ratio right = sample(random);
            BigFraction a = left.toFraction();
            BigFraction b = right.toFraction();
            assertThat(left.plus(right).toFraction()).isEqualTo(a.add(b));
            assertThat(left.minus(right).toFraction()).isEqualTo(a.subtract(b));
            assertThat(left.times(right).toFraction()).isEqualTo(a.multiply(b));
            assertThat(left.compareTo(right)).isEqualTo(a.compareTo(b));
            assertThat(left.floor()).isEqualTo((long) Math.floor(a.doubleValue()));
            assertThat(left.ceiling()).isEqualTo((long) Math.ceil(a.doubleValue()));
            assertThat(left.roundedUp(3).toFraction())
                    .isEqualTo(new BigFraction((int) Math.ceil(8 * a.doubleValue()), 8));
            assertThat(Affine.of(left, right).per(left).at(BigInteger.TEN).toFraction())
                    .isEqualTo(a.add(b.multiply(a).multiply(10)));
            if (left.signum() != 0) {
                assertThat(left.reciprocal()).isEqualByComparingTo(Ratio.of(a.reciprocal()));
            }
        }
    }

    @Test
    void theNearestDoubleComesFromTermsOfAnyLength() {
        Random random = RandomGames.random(0);
        for (int trial = 0; trial < 500; trial++) {
            int bits = random.nextInt(1, 3000);
            BigInteger numerator = new BigInteger(bits + random.nextInt(80), random);
            Ratio ratio = new Ratio(
                    trial % 2 == 0 ? numerator : numerator.negate(),
                    new BigInteger(bits + random.nextInt(80), random).add(ONE));
            double nearest =
                    Double.parseDouble(ratio.toDecimal(new MathContext(60)).toString());
            assertThat(ratio.toDouble()).isEqualTo(nearest);
            assertThat(ratio.estimate()).isCloseTo(nearest, within(2 * Math.ulp(nearest)));
        }
    }

    @Test
    void theLeastExcessOverATieRoundsUp() {
        BigInteger tie = ONE.shiftLeft(53).add(ONE).shiftLeft(200);
        assertThat(new Ratio(tie, ONE.shiftLeft(200)).toDouble()).isEqualTo(0x1p53);
        assertThat(new Ratio(tie.add(ONE), ONE.shiftLeft(200)).toDouble()).isEqualTo(0x1p53 + 2);
    }
}
