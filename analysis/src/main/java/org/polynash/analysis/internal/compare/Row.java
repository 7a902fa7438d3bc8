package org.polynash.analysis.internal.compare;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Result;
import org.polynash.plugin.compare.Trial;

/** What the outputs need of a trial, without its profile. */
record Row(String game, String solver, long seed, @Nullable Findings findings, String refusal) {
    /** What the validator and the clock said of a run. */
    record Findings(
            boolean integralEquilibrium,
            boolean epsilonMet,
            BigDecimal regret,
            Result.Run run,
            BigFraction packetSize,
            Optional<BigFraction> distance,
            List<Trial.Sample> progress) {
        Optional<BigInteger> distanceInPackets() {
            return distance.map(load -> load.divide(packetSize).getNumerator());
        }

        double seconds() {
            return run.solveTime().toNanos() / 1e9;
        }
    }

    static Row of(String game, Trial trial) {
        Findings findings = trial.result()
                .map(result -> new Findings(
                        trial.isIntegralEquilibrium(),
                        trial.meetsEpsilon(),
                        result.verdict().maxRegret(),
                        result.run(),
                        result.profile().packetSize(),
                        trial.distance(),
                        trial.progress()))
                .orElse(null);
        return new Row(
                game, trial.solver(), trial.seed(), findings, trial.refusal().orElse(""));
    }
}
