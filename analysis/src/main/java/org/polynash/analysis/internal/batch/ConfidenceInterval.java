package org.polynash.analysis.internal.batch;

import java.math.BigDecimal;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;

/**
 * An estimate with its 95% confidence interval. Runs on one instance are not independent, so both intervals take the
 * number of independent draws apart from the number of runs.
 *
 * @param coverage the chance that such an interval holds the true value, which too few draws leave under 0.95
 */
record ConfidenceInterval(double estimate, double low, double high, double coverage) {
    static final double LEVEL = 0.95;

    private static final ConfidenceInterval NONE =
            new ConfidenceInterval(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    private static final double TAIL = (1 - LEVEL) / 2;
    private static final double NORMAL_QUANTILE =
            new NormalDistribution(null, 0, 1).inverseCumulativeProbability(1 - TAIL);

    /** Wilson's score interval for a share. */
    static ConfidenceInterval ofShare(int successes, int runs, int draws) {
        if (runs == 0) {
            return NONE;
        }
        double share = (double) successes / runs;
        double weight = NORMAL_QUANTILE * NORMAL_QUANTILE / draws;
        double middle = (share + weight / 2) / (1 + weight);
        double radius = Math.sqrt(weight * share * (1 - share) + weight * weight / 4) / (1 + weight);
        return new ConfidenceInterval(
                share, successes == 0 ? 0 : middle - radius, successes == runs ? 1 : middle + radius, LEVEL);
    }

    /**
     * The median between two order statistics, which assumes nothing of the distribution: the number of draws below the
     * true median is binomial. Under six draws even the whole range covers less than 95%.
     */
    static ConfidenceInterval ofMedian(double[] sorted, int draws) {
        int count = sorted.length;
        if (count == 0) {
            return NONE;
        }
        int independent = Math.min(draws, count);
        BinomialDistribution below = new BinomialDistribution(null, independent, 0.5);
        int cutDraws = Math.max(0, below.inverseCumulativeProbability(TAIL) - 1);
        int cut = (int) ((long) cutDraws * count / independent);
        double median = midpoint(sorted[(count - 1) / 2], sorted[count / 2]);
        return new ConfidenceInterval(
                median, sorted[cut], sorted[count - 1 - cut], 1 - 2 * below.cumulativeProbability(cutDraws));
    }

    /** In decimals, so that the midpoint of two short figures is short too. */
    private static double midpoint(double low, double high) {
        return Double.isInfinite(high)
                ? high
                : BigDecimal.valueOf(low)
                        .add(BigDecimal.valueOf(high))
                        .divide(BigDecimal.valueOf(2))
                        .doubleValue();
    }
}
