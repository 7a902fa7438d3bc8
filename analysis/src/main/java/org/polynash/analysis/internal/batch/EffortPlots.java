package org.polynash.analysis.internal.batch;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.polynash.analysis.internal.batch.Plot.Stroke;
import org.polynash.analysis.internal.generate.Instance;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.report.LineChart;
import org.polynash.analysis.internal.report.Page;
import org.polynash.model.PacketRule;

/** Regret and work beside the paper's bounds, as medians over seeds, against the packet size, epsilon or a family's size. */
final class EffortPlots {
    private static final String BOUND = "paper's bound";
    /** The paper's bound is drawn only while it is within this factor of the most steps, so that it flattens no curve. */
    private static final double BOUND_IN_SIGHT = 1e6;

    private final Config config;
    private final List<Setting> rows;

    /** A row of the summary: the runs at one setting, and the first of them, which tells what the setting is. */
    record Setting(PlannedRun first, String solver, Replicates runs) {}

    EffortPlots(Config config, List<Setting> rows) {
        this.config = config;
        this.rows = rows;
    }

    /** For the rows of one game, or of one family at one size. */
    void drawAgainstPrecision(Page page, String heading) {
        List<Coordinate> axes = Coordinate.precision(rows.get(0).first(), config);
        Plot regret = regret();
        if (axes.isEmpty()
                || rows.stream()
                        .allMatch(
                                row -> row.runs().values(Figure.STEPS).findAny().isEmpty())) {
            return;
        }
        page.heading(heading);
        if (!regret.isEmpty()) {
            regret.drawOn(page);
            page.note(
                    "Medians over the certified equilibria of all solvers. The true regret lies between a gain that some player really achieves and the proven bound. Theorem 3.4 guarantees 2 m² L δ (δ + 1) k / ρ, for m resources, a Lipschitz constant L, the largest demand δ, the packet size k and the rank gcd ρ; it is drawn where the theorem applies.");
        }
        for (int axis = 0; axis < axes.size(); axis++) {
            int index = axis;
            drawEffort(
                    page,
                    axes.get(axis).name(),
                    row -> Coordinate.precision(row.first(), config).get(index),
                    row -> Coordinate.all(row.first(), config));
        }
        page.note(
                medians()
                        + " The paper's bound is n m (δ/k)³ for n players, with a constant of 1; it is left out where it is a million times the most steps. Where solvers agree, the last curve hides the others.");
    }

    /** For the rows of one family, if it is drawn at several sizes. */
    void drawAgainstSize(Page page, String heading) {
        boolean byPlayers = varies(Instance::players);
        if (!byPlayers && !varies(Instance::resources)) {
            return;
        }
        boolean both = byPlayers && varies(Instance::resources);
        page.heading(heading);
        drawEffort(page, byPlayers ? "players" : "resources", row -> byPlayers ? players(row) : resources(row), row -> {
            List<Coordinate> others = new ArrayList<>(both ? List.of(resources(row)) : List.of());
            others.addAll(Coordinate.all(row.first(), config));
            return others;
        });
        page.note(medians());
    }

    /** Says what the bands cover, which few draws leave far under 95%. */
    private String medians() {
        double coverage = rows.stream()
                .filter(row -> row.runs().size() > 1)
                .mapToDouble(row -> row.runs().median(Figure.STEPS).coverage())
                .filter(Double::isFinite)
                .min()
                .orElse(Double.NaN);
        String band = coverage >= ConfidenceInterval.LEVEL
                ? ", in its shaded 95% interval"
                : Double.isNaN(coverage)
                        ? ""
                        : ". With so few seeds, a shaded range holds the true median with a chance of only "
                                + Figures.percent(coverage) + " at worst";
        return "A point is a median over seeds" + band
                + ". Where stopped runs hold a median down, it stands apart as \"stopped\": the true figure is higher.";
    }

    private boolean varies(ToIntFunction<Instance> size) {
        return rows.stream()
                        .map(EffortPlots::instance)
                        .mapToInt(size)
                        .distinct()
                        .count()
                > 1;
    }

    private static Instance instance(Setting row) {
        return row.first().variant().game().instance().orElseThrow();
    }

    private static Coordinate players(Setting row) {
        return Coordinate.of("players", instance(row).players());
    }

    private static Coordinate resources(Setting row) {
        return Coordinate.of("resources", instance(row).resources());
    }

    /** The theorem speaks of any integral equilibrium, whoever found it, so the solvers are pooled. */
    private Plot regret() {
        Map<List<Coordinate>, Replicates> pooled = new LinkedHashMap<>();
        Map<List<Coordinate>, String> swept = new LinkedHashMap<>();
        for (Setting row : rows) {
            if (row.first().rule().kind() != PacketRule.Kind.EXACT) {
                List<Coordinate> place = Coordinate.all(row.first(), config);
                pooled.computeIfAbsent(place, first -> new Replicates())
                        .addAll(row.runs().only(Status.EQUILIBRIUM));
                swept.put(place, Coordinate.describe(Coordinate.swept(row.first(), config)));
            }
        }
        Plot plot = logPlot("Regret", Coordinate.PACKET_SIZE);
        pooled.forEach((place, runs) -> {
            String others = swept.getOrDefault(place, "");
            double size = runs.median(Figure.PACKET_SIZE).estimate();
            double proven = runs.median(Figure.TIGHT_REGRET).estimate();
            double achieved = runs.median(Figure.ACHIEVED_GAIN).estimate();
            plot.add(Plot.label("proven bound", others), Stroke.LINE, size, proven);
            plot.addBand(Plot.label("proven bound", others), size, achieved, proven);
            plot.add(Plot.label("achieved gain", others), Stroke.POINTS, size, achieved);
            plot.add(
                    Plot.label("Theorem 3.4's guarantee", others),
                    Stroke.DASHED,
                    size,
                    runs.median(Figure.GUARANTEE).estimate());
        });
        return plot;
    }

    private void drawEffort(
            Page page,
            String axis,
            Function<Setting, Coordinate> position,
            Function<Setting, List<Coordinate>> coordinates) {
        Plot steps = logPlot("Steps", axis);
        Plot exchanges = logPlot("Exchanges", axis);
        Plot seconds = logPlot("Seconds", axis);
        double mostSteps = rows.stream()
                .flatMapToDouble(row -> row.runs().values(Figure.STEPS))
                .max()
                .orElse(1);
        for (Setting row : rows) {
            Coordinate along = position.apply(row);
            boolean exact = row.first().rule().kind() == PacketRule.Kind.EXACT;
            // The size of an exact answer is a common denominator, and no measure of the work.
            double x = Double.isNaN(along.value()) && !exact
                    ? row.runs().median(Figure.PACKET_SIZE).estimate()
                    : along.value();
            String others = along.describeOthers(coordinates.apply(row));
            if (!exact && row.runs().median(Figure.PAPER_BOUND).estimate() <= BOUND_IN_SIGHT * mostSteps) {
                steps.add(
                        Plot.label(BOUND, others),
                        Stroke.DASHED,
                        x,
                        row.runs().median(Figure.PAPER_BOUND).estimate());
            }
            addMedian(steps, row, Figure.STEPS, x, others);
            addMedian(exchanges, row, Figure.EXCHANGES, x, others);
            addMedian(seconds, row, Figure.SOLVE_SECONDS, x, others);
        }
        List.of(steps, exchanges, seconds).forEach(plot -> plot.drawOn(page));
    }

    private static void addMedian(Plot plot, Setting row, Figure effort, double x, String others) {
        ConfidenceInterval median = row.runs().median(effort);
        if (row.runs().isCensored(effort)) {
            plot.add(Plot.label(row.solver() + ", stopped", others), Stroke.POINTS, x, median.estimate());
        } else {
            plot.add(Plot.label(row.solver(), others), Stroke.LINE, x, median.estimate());
            if (row.runs().size() > 1) {
                plot.addBand(Plot.label(row.solver(), others), x, median.low(), median.high());
            }
        }
    }

    private static Plot logPlot(String figure, String axis) {
        return new Plot(
                new LineChart(figure + " against " + axis, axis, figure).logX().logY());
    }
}
