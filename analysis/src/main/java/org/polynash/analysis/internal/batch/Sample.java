package org.polynash.analysis.internal.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Some runs, mostly those that differ only in seeds, with no more of each than its status and its figures. */
public final class Sample {
    private final List<Run> runs = new ArrayList<>();

    private static final class Run {
        final String instance;
        final Status status;
        final double[] figures;

        Run(String instance, Status status, double[] figures) {
            this.instance = instance;
            this.status = status;
            this.figures = figures;
        }
    }

    /**
     * Adds a run.
     *
     * @param instance the name of the game that it solved
     * @param figures not a number for a figure that the run lacks
     */
    public void add(String instance, Status status, ToDoubleFunction<Figure> figures) {
        runs.add(new Run(
                instance,
                status,
                Arrays.stream(Figure.values()).mapToDouble(figures).toArray()));
    }

    void addAll(Sample other) {
        runs.addAll(other.runs);
    }

    /** The runs that ended so. */
    Sample only(Status status) {
        Sample part = new Sample();
        runs.stream().filter(run -> run.status == status).forEach(part.runs::add);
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
        return (int)
                values(Figure.UNPLACED_PACKETS).filter(packets -> packets > 0).count();
    }

    /** How many games the solvable runs were on. */
    int instances() {
        Set<String> names = new HashSet<>();
        runs.stream().filter(run -> run.status != Status.INFEASIBLE).forEach(run -> names.add(run.instance));
        return names.size();
    }

    /** With several instances it is they that are drawn at random; with one, the solver's seeds. */
    private int draws() {
        int instances = instances();
        return instances > 1 ? instances : solvable();
    }

    /** The share of the solvable runs that ended in a certified equilibrium. */
    Interval success() {
        return Interval.ofShare(count(Status.EQUILIBRIUM), solvable(), draws());
    }

    /** Over the runs that have the figure, stopped ones included. */
    Interval median(Figure figure) {
        return Interval.ofMedian(values(figure).sorted().toArray(), draws());
    }

    /** Whether the median of this effort would be greater, had the stopped runs gone on to the end. */
    boolean isCensored(Figure effort) {
        double[] sorted = values(effort).sorted().toArray();
        return only(Status.NOT_EQUILIBRIUM).values(effort).anyMatch(value -> value <= sorted[sorted.length / 2]);
    }

    @SuppressWarnings("EnumOrdinal") // The array is filled from the same constants, and never stored.
    DoubleStream values(Figure figure) {
        return runs.stream().mapToDouble(run -> run.figures[figure.ordinal()]).filter(value -> !Double.isNaN(value));
    }
}
