package org.polynash.analysis.internal.batch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Runs that are summed up together, mostly those that differ only in seeds. */
public final class Replicates {
    private final List<Replicate> runs = new ArrayList<>();

    private record Replicate(String instance, RunOutcome outcome) {}

    /** Adds a run on the game of this name. */
    public void add(String instance, RunOutcome outcome) {
        runs.add(new Replicate(instance, outcome.brief()));
    }

    void addAll(Replicates other) {
        runs.addAll(other.runs);
    }

    /** The runs that ended so. */
    Replicates only(Status status) {
        return only(outcome -> outcome.status() == status);
    }

    Replicates only(Predicate<RunOutcome> test) {
        Replicates part = new Replicates();
        runs.stream().filter(run -> test.test(run.outcome())).forEach(part.runs::add);
        return part;
    }

    int size() {
        return runs.size();
    }

    int count(Status status) {
        return only(status).size();
    }

    /** The runs on games that have room, and so could have been solved. */
    int solvable() {
        return size() - count(Status.INFEASIBLE);
    }

    /** The runs in which the reference solver was cut off before it had placed every packet. */
    int stoppedPlacing() {
        return (int) values(Figure.UNPLACED_PACKETS).count();
    }

    /** How many games the solvable runs were on. */
    int instances() {
        return (int) runs.stream()
                .filter(run -> run.outcome().status() != Status.INFEASIBLE)
                .map(Replicate::instance)
                .distinct()
                .count();
    }

    /** The number of independent draws: the instances if there are several, and otherwise the solver's seeds. */
    private int draws() {
        int instances = instances();
        return instances > 1 ? instances : solvable();
    }

    /** The share of the solvable runs that ended in a certified equilibrium. */
    ConfidenceInterval success() {
        return ConfidenceInterval.ofShare(count(Status.EQUILIBRIUM), solvable(), draws());
    }

    /** The share of the solvable runs that did what a race asks. */
    ConfidenceInterval solved() {
        return ConfidenceInterval.ofShare(only(RunOutcome::isSolved).size(), solvable(), draws());
    }

    /** How many runs have a yes for a figure. */
    int count(Figure yesOrNo) {
        return only(outcome -> outcome.figure(yesOrNo) == 1).size();
    }

    /** Over the runs that have the figure, stopped ones included. Only their instances count as draws. */
    ConfidenceInterval median(Figure figure) {
        return median(outcome -> outcome.figure(figure));
    }

    ConfidenceInterval median(ToDoubleFunction<RunOutcome> figure) {
        Replicates measured = only(outcome -> !Double.isNaN(figure.applyAsDouble(outcome)));
        return ConfidenceInterval.ofMedian(
                measured.runs.stream()
                        .map(Replicate::outcome)
                        .mapToDouble(figure)
                        .sorted()
                        .toArray(),
                instances() > 1 ? measured.instances() : measured.size());
    }

    /** Whether the median of this effort is right-censored: it would be greater, had the stopped runs gone on to the end. */
    boolean isCensored(Figure effort) {
        double[] sorted = values(effort).sorted().toArray();
        return only(outcome -> outcome.isStopped() && !outcome.isSolved())
                .values(effort)
                .anyMatch(value -> value <= sorted[sorted.length / 2]);
    }

    /** Each solvable run's seconds, or infinity if it did not solve its game, by its instance and its number on that. */
    Map<List<Object>, Double> secondsToSolve() {
        Map<String, Integer> seen = new HashMap<>();
        Map<List<Object>, Double> seconds = new LinkedHashMap<>();
        for (Replicate run : runs) {
            List<Object> key = List.of(run.instance(), seen.merge(run.instance(), 1, Integer::sum));
            if (run.outcome().status() != Status.INFEASIBLE) {
                seconds.put(
                        key,
                        run.outcome().isSolved()
                                ? run.outcome().figure(Figure.SOLVE_SECONDS)
                                : Double.POSITIVE_INFINITY);
            }
        }
        return seconds;
    }

    DoubleStream values(Figure figure) {
        return runs.stream().mapToDouble(run -> run.outcome().figure(figure)).filter(value -> !Double.isNaN(value));
    }
}
