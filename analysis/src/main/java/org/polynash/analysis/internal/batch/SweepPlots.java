package org.polynash.analysis.internal.batch;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.report.LineChart;
import org.polynash.analysis.internal.report.Page;

/** One game's outcomes against each swept parameter. */
final class SweepPlots {
    private static final int MAX_AXES = 4;
    private static final int MAX_FIRMS_APART = 3;

    /** The outcomes that are drawn, in their order on the page. */
    private static final List<Subject> SUBJECTS = List.of(
            new Subject("firm", "profit", "Each firm's profit", "Profit"),
            new Subject("market", "price", "Each market's price", "Price"),
            new Subject("market", "quantity", "Each market's quantity", "Quantity"),
            new Subject("market", "markup", "Each market's markup", "Share of the price above the competitive one"),
            new Subject("market", "hhi", "Each market's concentration", "HHI, up to 10,000"),
            new Subject("market", "toll", "Each market's toll", "Toll"),
            new Subject("resource", "load", "Each resource's load", "Load"),
            new Subject("resource", "toll", "Each resource's toll", "Toll"),
            new Subject("limit", "toll", "Each limit's toll", "Toll"),
            new Subject("owner", "cost", "Each owner's cost", "Cost"),
            new Subject("player", "cost", "Each player's cost", "Cost"),
            new Subject(Outcome.RUN, "total_cost", "Total cost", "Cost"));

    private record Subject(String scope, String measure, String title, String unit) {}

    private record Place(int axis, int rank) {}

    private final Config config;
    private final Map<Place, Plot> plots =
            new TreeMap<>(Comparator.comparingInt(Place::axis).thenComparingInt(Place::rank));
    private Job.@Nullable Variant drawn;

    SweepPlots(Config config) {
        this.config = config;
    }

    /** Takes the certified runs, in the batch's order. Answers to one game agree closely, so the first stands for all. */
    void add(Job job, Outcome outcome) {
        if (job.variant().equals(drawn)) {
            return;
        }
        drawn = job.variant();
        List<Coordinate> swept = Coordinate.swept(job, config);
        for (int axis = 0; axis < Math.min(MAX_AXES, swept.size()); axis++) {
            Coordinate along = swept.get(axis);
            addOutcomes(axis, along, outcome, along.describeOthers(swept));
        }
    }

    private void addOutcomes(int axis, Coordinate along, Outcome outcome, String others) {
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
                plots.computeIfAbsent(
                                new Place(axis, rank * MAX_FIRMS_APART + (apart ? index : 0)),
                                place -> new Plot(new LineChart(
                                        title + " against " + along.name(), along.name(), subject.unit())))
                        .add(Plot.label(name, others), Plot.Stroke.LINE, along.value(), measure.value());
            }
        }
    }

    void drawOn(Page page) {
        page.note("Outcomes are drawn from certified equilibria only: the first run that found one at each value.");
        plots.values().forEach(plot -> plot.drawOn(page));
    }
}
