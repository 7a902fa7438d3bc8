package org.polynash.model.internal.number;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CountSumTest {
    @Test
    void addsLikeBigIntegerAtEverySizeAndSign() {
        Random random = new Random(1);
        for (int round = 0; round < 2000; round++) {
            CountSum sum = new CountSum();
            BigInteger expected = BigInteger.ZERO;
            for (int j = random.nextInt(6); j > 0; j--) {
                BigInteger count = new BigInteger(round % 70, random);
                count = random.nextBoolean() ? count : count.not();
                sum.add(count);
                expected = expected.add(count);
            }
            assertThat(sum.total()).isEqualTo(expected);
        }
    }
}
