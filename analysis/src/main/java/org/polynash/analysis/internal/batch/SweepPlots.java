package org.polynash.analysis.internal.batch;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.batch.Plot.Stroke;
import org.polynash.analysis.internal.report.LineChart;
import org.polynash.analysis.internal.report.Page;
import org.polynash.model.internal.number.Numbers;

/** One game's charts: outcomes against each swept parameter, and effort against epsilon or the packet size. */
final class SweepPlots {
    private static final int MAX_AXES = 4;
    private static final int MAX_FIRMS_APART = 3;

    /** The outcomes that are drawn, in their order on the page. */
    private static final List<Subject> SUBJECTS = List.of(
            new Subject("firm", "profit", "Each firm's profit", "Profit"),
            new Subject("market", "price", "Each market's price", "Price"),
            new Subject("market", "quantity", "Each market's quantity", "Quantity"),
            new Subject("resource", "load", "Each resource's load", "Load"),
            new Subject("player", "cost", "Each player's cost", "Cost"),
            new Subject(Outcome.RUN, "total_cost", "Total cost", "Cost"));

    private record Subject(String scope, String measure, String title, String unit) {}

    private record Place(int axis, int rank) {}

    private final Config config;
    private final Map<Place, Plot> plots =
            new TreeMap<>(Comparator.comparingInt(Place::axis).thenComparingInt(Place::rank));
    private Job.@Nullable Variant drawn;
    private boolean hasBound;
    private boolean hasSweep;

    SweepPlots(Config config) {
        this.config = config;
    }

    /** Takes the runs that did not fail, in the batch's order. */
    void add(Job job, Outcome outcome) {
        List<Coordinate> coordinates = Coordinate.of(job, config);
        // Certified answers to one game agree closely, so the first stands for all.
        boolean firstAnswer = outcome.isEquilibrium() && !job.variant().equals(drawn);
        for (int axis = 0; axis < Math.min(MAX_AXES, coordinates.size()); axis++) {
            Coordinate along = coordinates.get(axis);
            if (along.precision() && Double.isFinite(along.value())) {
                addEffort(
                        axis,
                        along,
                        job,
                        outcome,
                        Coordinate.describe(coordinates.stream().filter(other -> !other.equals(along))));
            } else if (!along.precision() && firstAnswer) {
                addOutcomes(
                        axis,
                        along,
                        outcome,
                        Coordinate.describe(
                                coordinates.stream().filter(other -> !other.equals(along) && !other.precision())));
            }
        }
        drawn = firstAnswer ? job.variant() : drawn;
        if (config.solvers().size() > 1 && coordinates.stream().noneMatch(Coordinate::precision)) {
            plot(
                            MAX_AXES,
                            0,
                            () -> new LineChart("Where each run ended", "Seconds", "Regret bound")
                                    .logX()
                                    .logY())
                    .add(
                            job.solver().name(),
                            0,
                            Stroke.POINTS,
                            outcome.figure("solve_seconds"),
                            outcome.figure("max_regret"));
        }
    }

    private void addOutcomes(int axis, Coordinate along, Outcome outcome, String others) {
        hasSweep = true;
        for (int rank = 0; rank < SUBJECTS.size(); rank++) {
            Subject subject = SUBJECTS.get(rank);
            List<Outcome.Measure> measures = outcome.measures().stream()
                    .filter(measure -> measure.scope().equals(subject.scope())
                            && measure.name().equals(subject.measure()))
                    .toList();
            // On a shared axis one firm's gain would flatten another's small loss.
            boolean apart = subject.scope().equals("firm") && measures.size() <= MAX_FIRMS_APART;
            for (int index = 0; index < measures.size(); index++) {
                Outcome.Measure measure = measures.get(index);
                String title = apart ? "Profit of " + measure.id() : subject.title();
                String name = subject.scope().equals(Outcome.RUN) ? "all players" : measure.id();
                plot(
                                axis,
                                rank * MAX_FIRMS_APART + (apart ? index : 0),
                                () -> new LineChart(title + " against " + along.name(), along.name(), subject.unit()))
                        .add(label(name, others), 0, Stroke.LINE, along.value(), measure.value());
            }
        }
    }

    private void addEffort(int axis, Coordinate along, Job job, Outcome outcome, String others) {
        String name = label(job.solver().name(), others);
        double x = along.value();
        Plot exchanges = logPlot(axis, 0, "Exchanges", along);
        exchanges.add(name, job.seed(), Stroke.LINE, x, outcome.figure("exchanges"));
        exchanges.add(label("paper's bound", others), 0, Stroke.DASHED, x, outcome.figure("paper_bound"));
        logPlot(axis, 1, "Steps", along).add(name, job.seed(), Stroke.LINE, x, outcome.figure("steps"));
        logPlot(axis, 2, "Seconds", along).add(name, job.seed(), Stroke.LINE, x, outcome.figure("solve_seconds"));
        Plot regret = logPlot(axis, 3, "Regret bound", along);
        regret.add(name, job.seed(), Stroke.LINE, x, outcome.figure("max_regret"));
        regret.add("ε", 0, Stroke.DASHED, x, Numbers.toDouble(job.rule().epsilon()));
        hasBound = true;
    }

    private Plot logPlot(int axis, int rank, String figure, Coordinate along) {
        return plot(
                axis,
                rank,
                () -> new LineChart(figure + " against " + along.name(), along.name(), figure)
                        .logX()
                        .logY());
    }

    private Plot plot(int axis, int rank, Supplier<LineChart> chart) {
        return plots.computeIfAbsent(new Place(axis, rank), place -> new Plot(chart.get()));
    }

    private static String label(String name, String others) {
        return others.isEmpty() ? name : name + " (" + others + ")";
    }

    boolean isEmpty() {
        return plots.isEmpty();
    }

    void drawOn(Page page) {
        if (hasSweep) {
            page.note("Outcomes are drawn from certified equilibria only: the first run that found one at each value.");
        }
        if (hasBound) {
            page.note(
                    "The paper's bound is n m (δ/k)³, for n players, m resources, the largest demand δ and the packet size k."
                            + " Where solvers agree, the last curve hides the others.");
        }
        plots.values().forEach(plot -> plot.drawOn(page));
    }
}
