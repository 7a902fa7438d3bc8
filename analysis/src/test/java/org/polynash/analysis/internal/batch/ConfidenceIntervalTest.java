package org.polynash.analysis.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfidenceIntervalTest {
    /** The ends are SciPy's, from binomtest(k, n).proportion_ci(method="wilson"). */
    @ParameterizedTest
    @CsvSource({
        "20, 30, 0.487801, 0.807695",
        "27, 30, 0.743789, 0.965400",
        "0, 10, 0.000000, 0.277533",
        "30, 30, 0.886487, 1.000000",
        "1, 2, 0.094531, 0.905469"
    })
    void aShareHasWilsonsInterval(int successes, int runs, double low, double high) {
        ConfidenceInterval share = ConfidenceInterval.ofShare(successes, runs, runs);
        assertThat(new double[] {share.low(), share.high()}).containsExactly(new double[] {low, high}, within(1e-6));
    }

    /** The ranks are the innermost whose binomial tails are under 2.5%; for 6 draws each tail is 1/64. */
    @ParameterizedTest
    @CsvSource({
        "1, 1, 1, 0",
        "3, 1, 3, 0.75",
        "6, 1, 6, 0.96875",
        "10, 2, 9, 0.978516",
        "30, 10, 21, 0.957226",
        "100, 40, 61, 0.9648"
    })
    void aMedianLiesBetweenOrderStatistics(int runs, int low, int high, double coverage) {
        ConfidenceInterval median = ConfidenceInterval.ofMedian(
                IntStream.rangeClosed(1, runs).asDoubleStream().toArray(), runs);
        assertThat(new double[] {median.estimate(), median.low(), median.high(), median.coverage()})
                .containsExactly(new double[] {(runs + 1) / 2.0, low, high, coverage}, within(1e-6));
    }

    private static RunOutcome outcome(Status status, int steps) {
        return new RunOutcome(
                status,
                status == Status.EQUILIBRIUM ? Ending.FINISHED : Ending.STEP_LIMIT,
                "",
                List.of(),
                Map.of(Figure.STEPS, steps),
                List.of(),
                Optional.empty());
    }

    @Test
    void instancesThatFailedAreNoDrawsOfAMedian() {
        Replicates runs = new Replicates();
        for (int run = 0; run < 40; run++) {
            runs.add(
                    "game " + run % 10,
                    run % 10 < 2 ? outcome(Status.EQUILIBRIUM, run) : RunOutcome.withoutAnswer(Ending.REFUSED, "", ""));
        }
        // The range of two draws misses the median if both fall on one side.
        assertThat(runs.median(Figure.STEPS).coverage()).isCloseTo(0.5, org.assertj.core.api.Assertions.within(1e-9));
    }

    @Test
    void solvingEachInstanceAgainNarrowsNoInterval() {
        Replicates once = new Replicates();
        Replicates tenTimes = new Replicates();
        for (int run = 0; run < 300; run++) {
            int instance = run % 30;
            Status status = instance < 20 ? Status.EQUILIBRIUM : Status.NOT_EQUILIBRIUM;
            tenTimes.add("game " + instance, outcome(status, instance));
            if (run < 30) {
                once.add("game " + instance, outcome(status, instance));
            }
        }
        assertThat(tenTimes.success()).isEqualTo(once.success());
        assertThat(tenTimes.median(Figure.STEPS)).isEqualTo(once.median(Figure.STEPS));
    }

    @ParameterizedTest
    @CsvSource({"1, true", "2, true", "3, false"})
    void aMedianIsOnlyALowerBoundIfAStoppedRunIsNotAboveIt(int stopped, boolean censored) {
        Replicates runs = new Replicates();
        IntStream.rangeClosed(1, 3)
                .forEach(steps -> runs.add(
                        "game", outcome(steps == stopped ? Status.NOT_EQUILIBRIUM : Status.EQUILIBRIUM, steps)));
        assertThat(runs.isCensored(Figure.STEPS)).isEqualTo(censored);
    }
}
