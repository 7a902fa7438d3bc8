package org.polynash.analysis.internal.generate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.random.MersenneTwister;

/** The random draws of a family. The generator is a library's and all else is whole numbers, so no JVM differs. */
final class Dice {
    private final MersenneTwister random;

    Dice(long seed) {
        random = new MersenneTwister(seed);
    }

    /** Both ends are included. */
    int between(int low, int high) {
        return low + random.nextInt(high - low + 1);
    }

    /** A multiple of {@code 1 / denominator}, with a numerator from {@code low} to {@code high}. */
    BigFraction fraction(int low, int high, int denominator) {
        return new BigFraction(between(low, high), denominator);
    }

    /** Between {@code lowPercent} and {@code highPercent} of a total, rounded to a multiple of {@code 1 / denominator}. */
    BigFraction share(int lowPercent, int highPercent, BigFraction total, long denominator) {
        BigInteger millionths = BigInteger.valueOf(between(lowPercent * 10_000, highPercent * 10_000));
        BigInteger divisor = total.getDenominator().multiply(BigInteger.valueOf(1_000_000));
        BigInteger scale = BigInteger.valueOf(denominator);
        BigInteger scaled = total.getNumerator().multiply(millionths).multiply(scale);
        return new BigFraction(scaled.add(divisor.shiftRight(1)).divide(divisor), scale);
    }

    boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }

    <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** At least {@code least} of the items, in a random order. */
    List<String> some(List<String> items, int least) {
        int count = between(least, items.size());
        List<String> shuffled = new ArrayList<>(items);
        for (int j = 0; j < count; j++) {
            Collections.swap(shuffled, j, between(j, items.size() - 1));
        }
        return shuffled.subList(0, count);
    }
}
