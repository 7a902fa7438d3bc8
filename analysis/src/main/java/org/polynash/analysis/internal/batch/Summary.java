package org.polynash.analysis.internal.batch;

import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.report.LineChart;
import org.polynash.analysis.internal.report.Page;
import org.polynash.analysis.internal.table.CsvWriter;
import org.polynash.analysis.internal.text.TextTable;

/** Success rates and medians, with a row for each group of runs that differ only in seeds. */
public final class Summary {
    private static final List<String> COUNTS = List.of("game", "solver", "runs", "equilibria", "stopped");
    private static final List<String> STATISTICS = List.of(
            "regret_median",
            "regret_low",
            "regret_high",
            "steps_median",
            "steps_low",
            "steps_high",
            "seconds_median",
            "seconds_low",
            "seconds_high",
            "coverage",
            "success_rate",
            "success_low",
            "success_high",
            "stopped_placing",
            "infeasible",
            "failed",
            "instances");
    private static final String RATE = "Rate (95% interval)";
    private static final List<String> HEADERS = List.of(
            "Solver",
            "Runs",
            "Equilibria",
            RATE,
            "Stopped",
            "No room",
            "Failed",
            "Regret bound",
            "Steps",
            "Seconds",
            "Worst distance");
    private static final int MAX_PRINTED_ROWS = 60;

    private final List<String> settings;
    private final Map<Group, Sample> groups = new LinkedHashMap<>();

    /**
     * What the runs of a row share.
     *
     * @param label the solver as a reader sees it, which has its limits if it is listed with several
     * @param place the settings that vary, by name, as a reader sees them
     * @param settings a cell for each of the summary's own columns
     */
    public record Group(
            String game, String solver, String label, Map<String, String> place, List<@Nullable Object> settings) {}

    /** Starts a summary whose groups differ in these columns too, besides the game and the solver. */
    public Summary(List<String> settings) {
        this.settings = settings;
    }

    static boolean hasColumn(String name) {
        return COUNTS.contains(name) || STATISTICS.contains(name);
    }

    /** The runs of a group, to add to. */
    public Sample of(Group group) {
        return groups.computeIfAbsent(group, first -> new Sample());
    }

    public void writeCsv(Writer out) {
        CsvWriter csv = new CsvWriter(
                out,
                Stream.of(COUNTS, settings, STATISTICS).flatMap(List::stream).toList());
        groups.forEach((group, runs) -> {
            List<@Nullable Object> row = new ArrayList<>(List.of(
                    group.game(),
                    group.solver(),
                    runs.size(),
                    runs.count(Status.EQUILIBRIUM),
                    runs.count(Status.NOT_EQUILIBRIUM)));
            row.addAll(group.settings());
            Stream.of(Figure.MAX_REGRET, Figure.STEPS, Figure.SOLVE_SECONDS)
                    .forEach(figure -> row.addAll(ends(runs.median(figure))));
            row.add(Math.floor(runs.median(Figure.STEPS).coverage() * 1e4 + 1e-6) / 1e4);
            row.addAll(ends(runs.success()));
            row.addAll(List.of(
                    runs.stoppedPlacing(), runs.count(Status.INFEASIBLE), runs.count(Status.FAILED), runs.instances()));
            csv.row(row);
        });
    }

    private static List<Double> ends(Interval interval) {
        return List.of(interval.estimate(), interval.low(), interval.high());
    }

    /** The table for a terminal, with what its marks mean. */
    public String text() {
        TextTable table = new TextTable(
                "l" + "r".repeat(places().size()) + "l" + "r".repeat(HEADERS.size() - 1),
                headers().toArray(String[]::new));
        rows(MAX_PRINTED_ROWS).forEach(row -> table.row(row.toArray(String[]::new)));
        StringBuilder text = new StringBuilder(table.toString());
        notes(MAX_PRINTED_ROWS).forEach(note -> text.append(note).append('\n'));
        return text.toString();
    }

    /** Adds the table and, where there is more than one run to tell of, the share solved against time. */
    public void drawOn(Page page) {
        int rate = headers().lastIndexOf(RATE);
        tableOn(
                page,
                headers(),
                rows(Page.MAX_ROWS).stream().map(row -> unbroken(row, rate)).toList());
        notes(Page.MAX_ROWS).forEach(page::note);
        Map<String, Sample> solvers = new LinkedHashMap<>();
        groups.forEach((group, runs) ->
                solvers.computeIfAbsent(group.label(), first -> new Sample()).addAll(runs));
        boolean worthDrawing = solvers.size() > 1 || groups.values().stream().anyMatch(runs -> runs.size() > 1);
        if (worthDrawing && solvers.values().stream().anyMatch(runs -> runs.count(Status.EQUILIBRIUM) > 0)) {
            page.chart(shareSolved(solvers))
                    .note(
                            "Each curve counts all of a solver's runs on games that have room. A run that was stopped or refused never counts as solved, so its solver's curve ends under 100%.");
        }
    }

    /** A browser would break a rate and its interval over three lines. */
    private static List<String> unbroken(List<String> row, int rate) {
        List<String> cells = new ArrayList<>(row);
        cells.set(rate, row.get(rate).replace(' ', '\u00a0').replace('-', '\u2011'));
        return cells;
    }

    /** A table without the columns that are empty throughout. */
    public static void tableOn(Page page, List<String> headers, List<List<String>> rows) {
        List<Integer> filled = IntStream.range(0, headers.size())
                .filter(column -> rows.stream().anyMatch(row -> !row.get(column).isEmpty()))
                .boxed()
                .toList();
        page.table(
                filled.stream().map(headers::get).toList(),
                rows.stream().map(row -> filled.stream().map(row::get).toList()).toList());
    }

    private static LineChart shareSolved(Map<String, Sample> solvers) {
        LineChart chart = new LineChart("Share solved against time", "Seconds", "Runs solved (%)")
                .logX()
                .fromZero();
        var times = solvers.values().stream()
                .flatMapToDouble(runs -> runs.values(Figure.SOLVE_SECONDS))
                .summaryStatistics();
        solvers.forEach((solver, runs) -> {
            double[] solved = runs.only(Status.EQUILIBRIUM)
                    .values(Figure.SOLVE_SECONDS)
                    .sorted()
                    .toArray();
            double[] seconds = new double[solved.length + 2];
            double[] shares = new double[seconds.length];
            System.arraycopy(solved, 0, seconds, 1, solved.length);
            seconds[0] = times.getMin() / 1.25;
            seconds[solved.length + 1] = times.getMax() * 1.25;
            int solvable = runs.solvable();
            Arrays.setAll(shares, point -> 100.0 * Math.min(point, solved.length) / solvable);
            chart.steps(solver, seconds, shares);
        });
        return chart;
    }

    private List<String> places() {
        return groups.keySet().stream()
                .flatMap(group -> group.place().keySet().stream())
                .distinct()
                .toList();
    }

    private List<String> headers() {
        return Stream.of(List.of("Game"), places(), HEADERS)
                .flatMap(List::stream)
                .toList();
    }

    private List<List<String>> rows(int most) {
        List<String> places = places();
        return groups.entrySet().stream()
                .limit(most)
                .map(entry -> {
                    List<String> row = new ArrayList<>(List.of(entry.getKey().game()));
                    places.forEach(name -> row.add(entry.getKey().place().getOrDefault(name, "")));
                    row.addAll(cells(entry.getKey(), entry.getValue()));
                    return row;
                })
                .collect(Collectors.toList());
    }

    private static List<String> cells(Group group, Sample runs) {
        Interval success = runs.success();
        return List.of(
                group.label(),
                Figures.count(runs.size()),
                Figures.count(runs.count(Status.EQUILIBRIUM)),
                runs.solvable() < 2
                        ? ""
                        : Figures.percent(success.estimate()) + " (" + (int) Math.floor(100 * success.low()) + "-"
                                + (int) Math.ceil(100 * success.high()) + ")",
                unlessNone(runs.count(Status.NOT_EQUILIBRIUM))
                        + (runs.stoppedPlacing() == 0 ? "" : " (" + Figures.count(runs.stoppedPlacing()) + " placing)"),
                unlessNone(runs.count(Status.INFEASIBLE)),
                unlessNone(runs.count(Status.FAILED)),
                bound(runs.median(Figure.MAX_REGRET).estimate()),
                effort(runs, Figure.STEPS, Summary::figure),
                effort(runs, Figure.SOLVE_SECONDS, Summary::seconds),
                figure(runs.values(Figure.DISTANCE).max().orElse(Double.NaN)));
    }

    private List<String> notes(int most) {
        List<String> notes = new ArrayList<>();
        List<Sample> shown = groups.values().stream().limit(most).toList();
        if (shown.stream().anyMatch(runs -> runs.size() > 1)) {
            notes.add("Regret bounds, steps and seconds are medians. summary.csv has their intervals.");
        }
        if (shown.stream().anyMatch(runs -> runs.isCensored(Figure.STEPS) || runs.isCensored(Figure.SOLVE_SECONDS))) {
            notes.add("≥ marks a median that stopped runs hold down: they needed more than they had.");
        }
        if (shown.stream().anyMatch(runs -> runs.stoppedPlacing() > 0)) {
            notes.add(
                    "\"Placing\" counts runs of the reference solver that were cut off before it had placed every packet.");
        }
        if (groups.size() > most) {
            notes.add("The first " + Figures.count(most) + " of " + Figures.count(groups.size())
                    + " rows. summary.csv has them all.");
        }
        return notes;
    }

    private static String effort(Sample runs, Figure figure, DoubleFunction<String> words) {
        return (runs.isCensored(figure) ? "≥ " : "")
                + words.apply(runs.median(figure).estimate());
    }

    private static String unlessNone(int count) {
        return count == 0 ? "" : Figures.count(count);
    }

    static String figure(double value) {
        return Double.isFinite(value) ? Figures.of(value) : "";
    }

    /** A profile that breaks a limit has no bound worth the name, and counts as infinite. */
    static String bound(double regret) {
        return Double.isNaN(regret)
                ? ""
                : Double.isInfinite(regret) ? "over a limit" : Figures.bound(BigDecimal.valueOf(regret));
    }

    static String seconds(double seconds) {
        return Double.isFinite(seconds)
                ? Figures.exact(BigDecimal.valueOf(seconds).round(new MathContext(3)))
                : "";
    }
}
