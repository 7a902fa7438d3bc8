package org.polynash.analysis.internal.batch;

import java.util.ArrayList;
import java.util.List;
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
        Replicates part = new Replicates();
        runs.stream().filter(run -> run.outcome().status() == status).forEach(part.runs::add);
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

    /** Over the runs that have the figure, stopped ones included. */
    ConfidenceInterval median(Figure figure) {
        return ConfidenceInterval.ofMedian(values(figure).sorted().toArray(), draws());
    }

    /** Whether the median of this effort is right-censored: it would be greater, had the stopped runs gone on to the end. */
    boolean isCensored(Figure effort) {
        double[] sorted = values(effort).sorted().toArray();
        return only(Status.NOT_EQUILIBRIUM).values(effort).anyMatch(value -> value <= sorted[sorted.length / 2]);
    }

    DoubleStream values(Figure figure) {
        return runs.stream().mapToDouble(run -> run.outcome().figure(figure)).filter(value -> !Double.isNaN(value));
    }
}
