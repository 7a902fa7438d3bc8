package org.polynash.analysis.internal.batch;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.batch.Measurement.Scope;
import org.polynash.analysis.internal.report.LineChart;
import org.polynash.analysis.internal.report.Page;

/** One game's outcomes against each swept parameter. */
final class SweepPlots {
    private static final int MAX_AXES = 4;
    private static final int MAX_FIRMS_APART = 3;

    /** The outcomes that are drawn, in their order on the page. */
    private static final List<Subject> SUBJECTS = List.of(
            new Subject(Scope.FIRM, "profit", "Each firm's profit", "Profit"),
            new Subject(Scope.MARKET, "price", "Each market's price", "Price"),
            new Subject(Scope.MARKET, "quantity", "Each market's quantity", "Quantity"),
            new Subject(Scope.MARKET, "markup", "Each market's markup", "Share of the price above the competitive one"),
            new Subject(Scope.MARKET, "hhi", "Each market's concentration", "HHI, up to 10,000"),
            new Subject(Scope.MARKET, "toll", "Each market's toll", "Toll"),
            new Subject(Scope.RESOURCE, "load", "Each resource's load", "Load"),
            new Subject(Scope.RESOURCE, "toll", "Each resource's toll", "Toll"),
            new Subject(Scope.LIMIT, "toll", "Each limit's toll", "Toll"),
            new Subject(Scope.OWNER, "cost", "Each owner's cost", "Cost"),
            new Subject(Scope.PLAYER, "cost", "Each player's cost", "Cost"),
            new Subject(Scope.RUN, "total_cost", "Total cost", "Cost"));

    private record Subject(Scope scope, String measure, String title, String unit) {}

    private record PageOrder(int axis, int rank) {}

    private final Config config;
    private final Map<PageOrder, Plot> plots =
            new TreeMap<>(Comparator.comparingInt(PageOrder::axis).thenComparingInt(PageOrder::rank));
    private PlannedRun.@Nullable Variant drawn;

    SweepPlots(Config config) {
        this.config = config;
    }

    /** Takes the certified runs, in the batch's order. Answers to one game agree closely, so the first stands for all. */
    void add(PlannedRun run, RunOutcome outcome) {
        if (run.variant().equals(drawn)) {
            return;
        }
        drawn = run.variant();
        List<Coordinate> swept = Coordinate.swept(run, config);
        for (int axis = 0; axis < Math.min(MAX_AXES, swept.size()); axis++) {
            Coordinate along = swept.get(axis);
            addOutcomes(axis, along, outcome.measurements(), along.describeOthers(swept));
        }
    }

    private void addOutcomes(int axis, Coordinate along, List<Measurement> all, String others) {
        for (int rank = 0; rank < SUBJECTS.size(); rank++) {
            Subject subject = SUBJECTS.get(rank);
            List<Measurement> measures = all.stream()
                    .filter(measure ->
                            measure.scope() == subject.scope() && measure.name().equals(subject.measure()))
                    .toList();
            // On a shared axis one firm's gain would flatten another's small loss.
            boolean apart = subject.scope() == Scope.FIRM && measures.size() <= MAX_FIRMS_APART;
            for (int index = 0; index < measures.size(); index++) {
                Measurement measure = measures.get(index);
                String title = apart ? "Profit of " + measure.id() : subject.title();
                String name = subject.scope() == Scope.RUN ? "all players" : measure.id();
                plots.computeIfAbsent(
                                new PageOrder(axis, rank * MAX_FIRMS_APART + (apart ? index : 0)),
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
