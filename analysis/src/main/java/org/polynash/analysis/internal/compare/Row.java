package org.polynash.analysis.internal.compare;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.batch.Figure;
import org.polynash.analysis.internal.batch.Outcome;
import org.polynash.analysis.internal.batch.Status;
import org.polynash.model.Result;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;
import org.polynash.plugin.compare.Trial;

/**
 * What the outputs need of a trial, without its profile.
 *
 * @param message why there is no answer, or what a stop left undone
 */
record Row(
        String game,
        String solver,
        long seed,
        Status status,
        @Nullable Judgement judgement,
        String message) {
    /** What the validator and the clock said of a run. */
    record Judgement(
            boolean integralEquilibrium,
            boolean epsilonMet,
            boolean limitsHold,
            BigDecimal regret,
            BigDecimal achievedGain,
            Result.Run run,
            long unplacedPackets,
            BigFraction packetSize,
            Optional<BigFraction> distance,
            List<Trial.Sample> progress) {
        Optional<BigInteger> distanceInPackets() {
            return distance.map(load -> Ratio.of(load.divide(packetSize)).ceiling());
        }

        double seconds() {
            return run.solveTime().toNanos() / 1e9;
        }
    }

    static Row of(String game, Trial trial) {
        Result result = trial.result().orElse(null);
        if (result == null) {
            return new Row(
                    game,
                    trial.solver(),
                    trial.seed(),
                    Status.FAILED,
                    null,
                    trial.refusal().orElse(""));
        }
        Judgement judgement = new Judgement(
                trial.isIntegralEquilibrium(),
                trial.meetsEpsilon(),
                result.verdict().brokenLimit().isEmpty(),
                result.verdict().maxRegret(),
                result.verdict().achievedGain(),
                result.run(),
                trial.unplacedPackets(),
                result.profile().packetSize(),
                trial.distance(),
                trial.progress());
        return new Row(
                game,
                trial.solver(),
                trial.seed(),
                Status.of(result),
                judgement,
                String.join(" ", Outcome.shortfalls(result, trial.unplacedPackets())));
    }

    /** Not a number for a figure that the run lacks. */
    double figure(Figure figure) {
        if (judgement == null) {
            return Double.NaN;
        }
        return switch (figure) {
            case MAX_REGRET -> judgement.limitsHold() ? judgement.regret().doubleValue() : Double.POSITIVE_INFINITY;
            case STEPS -> (double) judgement.run().steps();
            case SOLVE_SECONDS -> judgement.seconds();
            case UNPLACED_PACKETS -> (double) judgement.unplacedPackets();
            case DISTANCE -> judgement.distance().map(Numbers::toDouble).orElse(Double.NaN);
            default -> Double.NaN;
        };
    }
}
