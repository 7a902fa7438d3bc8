package org.polynash.analysis.internal.compare;

import java.math.BigInteger;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.batch.Ending;
import org.polynash.analysis.internal.batch.Figure;
import org.polynash.analysis.internal.batch.Measures;
import org.polynash.analysis.internal.batch.RunOutcome;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;
import org.polynash.plugin.compare.Trial;

/**
 * One solver's run at one seed on one game of a comparison.
 *
 * @param packetRule the rule of all runs on the game, from which the comparison may have derived a size
 * @param progress its regret against time
 */
record ComparedRun(
        String game, String packetRule, String solver, long seed, RunOutcome outcome, List<Trial.Sample> progress) {
    /** The record of a trial, with the figures that only a comparison has. */
    static RunOutcome outcomeOf(Trial trial) {
        Map<Figure, Number> figures = new EnumMap<>(Figure.class);
        trial.result().map(Measures::tightRegret).ifPresent(figures::putAll);
        trial.distance().ifPresent(distance -> figures.put(Figure.DISTANCE, distance));
        return trial.result()
                .map(result -> RunOutcome.of(result, trial.unplacedPackets()).withFigures(figures))
                .orElseGet(() -> RunOutcome.withoutAnswer(
                        Ending.REFUSED, "", trial.refusal().orElse("")));
    }

    /** A figure as the validator or the clock gave it; null if the run lacks it. */
    @Nullable
    Number value(Figure figure) {
        return outcome.figures().get(figure);
    }

    Optional<BigFraction> exact(Figure figure) {
        return Optional.ofNullable(value(figure)).map(Numbers::exact);
    }

    boolean is(Figure yesOrNo) {
        return outcome.figure(yesOrNo) == 1;
    }

    long unplacedPackets() {
        return outcome.figures().getOrDefault(Figure.UNPLACED_PACKETS, 0).longValue();
    }

    Optional<BigInteger> distanceInPackets() {
        return exact(Figure.DISTANCE)
                .flatMap(load -> exact(Figure.PACKET_SIZE)
                        .map(size -> Ratio.of(load.divide(size)).ceiling()));
    }
}
