package org.polynash.plugin.internal.newton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WaterFillingTest {
    /** Each entry is an intercept, a slope, and two bounds. */
    private static WaterFilling of(double[]... entries) {
        WaterFilling water = new WaterFilling(entries.length);
        for (int j = 0; j < entries.length; j++) {
            water.intercept[j] = entries[j][0];
            water.slope[j] = entries[j][1];
            water.low[j] = entries[j][2];
            water.high[j] = entries[j][3];
        }
        return water;
    }

    @Test
    void freeEntriesShareOneLevel() {
        WaterFilling water =
                of(new double[] {0, 1, 0, 9}, new double[] {1, 2, 0, 9}, new double[] {0, 1, 0, 1}, new double[] {
                    8, 1, 0, 9
                });

        assertThat(water.solve(4, 5, 100)).isCloseTo(3, within(1e-14));
        assertThat(water.amount).containsExactly(new double[] {3, 1, 1, 0}, within(1e-14));
    }

    @Test
    void aFlatEntryTakesTheRemainder() {
        WaterFilling water = of(new double[] {0, 1, 0, 9}, new double[] {2, 0, 0, 9});

        assertThat(water.solve(2, 7, 0)).isEqualTo(2);
        assertThat(water.amount).containsExactly(2, 5);
    }

    @Test
    void tiedFlatEntriesStayWhereTheyAre() {
        WaterFilling water = of(new double[] {2, 0, -3, 3}, new double[] {2, 0, -1, 5});
        water.solve(2, 0, 7);

        assertThat(water.amount).containsExactly(new double[] {0, 0}, within(0.0));
    }

    @Test
    void noExchangeImprovesAnyAnswer() {
        Random random = new Random(1);
        for (int trial = 0; trial < 5000; trial++) {
            double[][] entries = new double[1 + random.nextInt(8)][];
            Arrays.setAll(entries, j -> new double[] {
                random.nextInt(4),
                random.nextInt(3) * Math.pow(10, random.nextInt(7) - 3),
                -random.nextInt(3),
                random.nextInt(3)
            });
            double sum = Arrays.stream(entries)
                    .mapToDouble(entry -> entry[2 + random.nextInt(2)] / (1 + random.nextInt(2)))
                    .sum();
            WaterFilling water = of(entries);
            water.solve(entries.length, sum, 100 * random.nextGaussian());

            double dearest = Double.NEGATIVE_INFINITY;
            double cheapest = Double.POSITIVE_INFINITY;
            for (int j = 0; j < entries.length; j++) {
                double marginal = entries[j][0] + entries[j][1] * water.amount[j];
                assertThat(water.amount[j]).isBetween(entries[j][2] - 1e-12, entries[j][3] + 1e-12);
                dearest = water.amount[j] > entries[j][2] + 1e-9 ? Math.max(dearest, marginal) : dearest;
                cheapest = water.amount[j] < entries[j][3] - 1e-9 ? Math.min(cheapest, marginal) : cheapest;
            }
            assertThat(Arrays.stream(water.amount).sum()).as("trial %d", trial).isCloseTo(sum, within(1e-9));
            assertThat(dearest).as("trial %d", trial).isLessThanOrEqualTo(cheapest + 1e-8);
        }
    }
}
