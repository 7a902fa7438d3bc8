package org.polynash.analysis.internal.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.model.Result;
import org.polynash.model.Verdict;
import org.polynash.model.internal.number.Numbers;

/**
 * The record of one run, whether of a config, a study or a comparison.
 *
 * @param rule the packet rule that it ran under, which by default depends on the game; empty if it is unknown
 * @param remarks why the run has no answer, or else what a reader should know of its answer
 * @param figures those of the run as a whole, exact where the result has them so
 * @param parts the values of single players, resources, firms, markets, owners and limits, if they were measured
 * @param result the validated answer, if there is one and the record is neither {@link #brief} nor read from a store
 */
public record RunOutcome(
        Status status,
        Ending ending,
        String rule,
        List<String> remarks,
        Map<Figure, Number> figures,
        List<Measurement> parts,
        Optional<Result> result) {

    /**
     * A run with an answer. Its remarks tell what a stop left undone.
     *
     * @param unplacedPackets those that the reference solver had yet to place when it was cut off
     * @throws CancellationException if the run was interrupted: it did not get its limits, so it must not be counted
     */
    public static RunOutcome of(Result result, long unplacedPackets) {
        Result.Run run = result.run();
        Verdict verdict = result.verdict();
        Map<Figure, Number> figures = new EnumMap<>(Figure.class);
        List<String> remarks = new ArrayList<>();
        figures.put(Figure.INTEGRAL_EQUILIBRIUM, verdict.isIntegralEquilibrium() ? 1 : 0);
        figures.put(
                Figure.EPSILON_MET, verdict.isEquilibrium(result.packetRule().epsilon()) ? 1 : 0);
        figures.put(Figure.MAX_REGRET, verdict.maxRegret());
        figures.put(Figure.ACHIEVED_GAIN, verdict.achievedGain());
        figures.put(Figure.PACKET_SIZE, result.profile().packetSize());
        figures.put(Figure.STEPS, run.steps());
        figures.put(Figure.SOLVE_SECONDS, run.solveTime().toNanos() / 1e9);
        figures.put(Figure.VERIFY_SECONDS, run.verifyTime().toNanos() / 1e9);
        if (!result.limits().isEmpty()) {
            figures.put(Figure.LIMITS_HOLD, verdict.brokenLimit().isEmpty() ? 1 : 0);
            figures.put(Figure.SLACK_VALUE, verdict.slackValue());
        }
        if (unplacedPackets > 0) {
            figures.put(Figure.UNPLACED_PACKETS, unplacedPackets);
            remarks.add(
                    "the reference solver was cut off while placing packets. The last " + Figures.count(unplacedPackets)
                            + " went wherever they fitted, so its regret says nothing of the algorithm.");
        }
        verdict.brokenLimit().ifPresent(remarks::add);
        Status status = result.isEquilibrium() ? Status.EQUILIBRIUM : Status.NOT_EQUILIBRIUM;
        return new RunOutcome(
                status, ending(run), result.packetRule().toString(), remarks, figures, List.of(), Optional.of(result));
    }

    private static Ending ending(Result.Run run) {
        return switch (Thread.currentThread().isInterrupted() ? Result.Stop.INTERRUPTED : run.stop()) {
            case FINISHED -> Ending.FINISHED;
            case TIME_LIMIT -> Ending.TIME_LIMIT;
            case STEP_LIMIT -> Ending.STEP_LIMIT;
            case INTERRUPTED -> throw new CancellationException("The run was interrupted.");
        };
    }

    /** A run that had no room, was refused or met a fault. */
    public static RunOutcome withoutAnswer(Ending ending, String rule, @Nullable String cause) {
        Status status = ending == Ending.NO_ROOM ? Status.INFEASIBLE : Status.FAILED;
        return new RunOutcome(
                status, ending, rule, List.of(String.valueOf(cause)), Map.of(), List.of(), Optional.empty());
    }

    public RunOutcome withRemarks(List<String> remarks) {
        return new RunOutcome(status, ending, rule, remarks, figures, parts, result);
    }

    /** This record with more figures, each in place of any that it had of that kind. */
    public RunOutcome withFigures(Map<Figure, ? extends Number> more) {
        Map<Figure, Number> all = new EnumMap<>(Figure.class);
        all.putAll(figures);
        all.putAll(more);
        return new RunOutcome(status, ending, rule, remarks, all, parts, result);
    }

    RunOutcome withParts(List<Measurement> parts) {
        return new RunOutcome(status, ending, rule, remarks, figures, parts, result);
    }

    /** This record without what grows with the game, so that many can be kept. */
    public RunOutcome brief() {
        return new RunOutcome(status, ending, rule, remarks, figures, List.of(), Optional.empty());
    }

    public boolean hasAnswer() {
        return status == Status.EQUILIBRIUM || status == Status.NOT_EQUILIBRIUM;
    }

    /** Whether it did what a race asks: it met epsilon, or was certified under its packet rule. */
    boolean isSolved() {
        return status == Status.EQUILIBRIUM || figure(Figure.EPSILON_MET) == 1;
    }

    /** Whether a limit ended it before it was certified. */
    boolean isStopped() {
        return status == Status.NOT_EQUILIBRIUM && ending != Ending.FINISHED;
    }

    /** The tightest bound on regret that the run has. */
    public double regret() {
        return limitsHold() && figures.containsKey(Figure.TIGHT_REGRET)
                ? figure(Figure.TIGHT_REGRET)
                : figure(Figure.MAX_REGRET);
    }

    /** The answer, if it is certified. */
    public Optional<Result> equilibrium() {
        return result.filter(Result::isEquilibrium);
    }

    public String message() {
        return String.join(" ", remarks);
    }

    /** False only if the answer breaks a shared limit. */
    public boolean limitsHold() {
        return approximate(Figure.LIMITS_HOLD) != 0;
    }

    /** A figure for statistics; NaN if the run lacks it. No regret is bounded while a limit is broken. */
    public double figure(Figure figure) {
        return figure == Figure.MAX_REGRET && !limitsHold() ? Double.POSITIVE_INFINITY : approximate(figure);
    }

    private double approximate(Figure figure) {
        Number value = figures.getOrDefault(figure, Double.NaN);
        return value instanceof BigFraction fraction ? Numbers.toDouble(fraction) : value.doubleValue();
    }

    /** The figures of the run as a whole and then the values of its parts, as far as they are finite. */
    List<Measurement> measurements() {
        Stream<Measurement> whole = Arrays.stream(Figure.values())
                .map(figure -> new Measurement(Measurement.Scope.RUN, "", figure.toString(), approximate(figure)));
        return Stream.concat(whole, parts.stream())
                .filter(each -> Double.isFinite(each.value()))
                .toList();
    }
}
