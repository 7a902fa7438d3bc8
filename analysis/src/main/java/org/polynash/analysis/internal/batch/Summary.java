package org.polynash.analysis.internal.batch;

import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.report.CsvRenderer;
import org.polynash.analysis.internal.report.DataTable;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.report.LatexRenderer;
import org.polynash.analysis.internal.report.Page;
import org.polynash.analysis.internal.report.TextRenderer;
import org.polynash.model.PacketRule;
import org.polynash.model.internal.number.Rounding;

/** Success rates and medians, with a row for each group of runs that differ only in seeds. */
public final class Summary {
    /** The columns of the settings that every run has. */
    public static final List<String> COMMON_SETTINGS = List.of("epsilon", "packet_rule", "time_limit", "step_limit");

    private static final int MAX_PRINTED_ROWS = 60;

    private final List<String> settings;
    private final Map<Group, Replicates> groups = new LinkedHashMap<>();

    private record GroupRuns(Group group, Replicates runs) {}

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

    /** The cells of {@link #COMMON_SETTINGS}. */
    public static List<@Nullable Object> commonSettings(PacketRule rule, String ruleFollowed, Budget budget) {
        return Arrays.asList(
                rule.epsilon(),
                ruleCell(rule, ruleFollowed),
                budget.seconds().orElse(null),
                budget.steps().orElse(null));
    }

    /** A given packet size as a number, or else the name of the rule that the run followed on its game. */
    static Object ruleCell(PacketRule rule, String ruleFollowed) {
        return Precision.givenSize(rule).map(Object.class::cast).orElse(ruleFollowed);
    }

    /** The headings of the CSV file. */
    List<String> headings() {
        return fileTable().headings();
    }

    /** The runs of a group, to add to. */
    public Replicates of(Group group) {
        return groups.computeIfAbsent(group, first -> new Replicates());
    }

    public void writeCsv(Writer out) {
        CsvRenderer.render(fileTable(), out);
    }

    private List<GroupRuns> rows(int most) {
        return groups.entrySet().stream()
                .limit(most)
                .map(entry -> new GroupRuns(entry.getKey(), entry.getValue()))
                .toList();
    }

    private DataTable<GroupRuns> fileTable() {
        DataTable<GroupRuns> table = DataTable.of(rows(groups.size()))
                .text("game", row -> row.group().game())
                .text("solver", row -> row.group().solver())
                .count("runs", row -> row.runs().size())
                .count("equilibria", row -> row.runs().count(Status.EQUILIBRIUM))
                .count("stopped", row -> row.runs().only(RunOutcome::isStopped).size());
        settings.forEach(
                heading -> table.value(heading, row -> row.group().settings().get(settings.indexOf(heading))));
        addInterval(table, "regret", "median", runs -> runs.median(RunOutcome::regret));
        addInterval(table, "steps", "median", runs -> runs.median(Figure.STEPS));
        addInterval(table, "seconds", "median", runs -> runs.median(Figure.SOLVE_SECONDS));
        table.number("coverage", row -> coverage(row.runs().median(Figure.STEPS)));
        addInterval(table, "success", "rate", Replicates::success);
        return table.count("stopped_placing", row -> row.runs().stoppedPlacing())
                .count("infeasible", row -> row.runs().count(Status.INFEASIBLE))
                .count("failed", row -> row.runs().count(Status.FAILED))
                .count("instances", row -> row.runs().instances())
                .count("epsilon_met", row -> row.runs().count(Figure.EPSILON_MET))
                .count("whole_packets", row -> row.runs().count(Figure.INTEGRAL_EQUILIBRIUM))
                .count("refused", row -> refused(row.runs()));
    }

    private static void addInterval(
            DataTable<GroupRuns> table,
            String name,
            String estimate,
            Function<Replicates, ConfidenceInterval> interval) {
        table.number(name + "_" + estimate, row -> interval.apply(row.runs()).estimate())
                .number(name + "_low", row -> interval.apply(row.runs()).low())
                .number(name + "_high", row -> interval.apply(row.runs()).high());
    }

    /** Rounded down, after a nudge that keeps a floating-point 0.7499999999999999 at 0.75. */
    private static double coverage(ConfidenceInterval interval) {
        return Double.isNaN(interval.coverage())
                ? Double.NaN
                : Rounding.DOWN.toPlaces(interval.coverage() + 1e-10, 4).doubleValue();
    }

    private DataTable<GroupRuns> readerTable(int most, UnaryOperator<String> typesetRate) {
        DataTable<GroupRuns> table =
                DataTable.of(ranked(rows(most))).text("Game", row -> row.group().game());
        groups.keySet().stream()
                .flatMap(group -> group.place().keySet().stream())
                .distinct()
                .forEach(name -> table.figure(name, row -> row.group().place().getOrDefault(name, "")));
        return table.text("Solver", row -> row.group().label())
                .count("Runs", row -> row.runs().size())
                .count("ε met", row -> row.runs().count(Figure.EPSILON_MET))
                .count("Whole packets", row -> row.runs().count(Figure.INTEGRAL_EQUILIBRIUM))
                .figure("Solved (95% interval)", row -> typesetRate.apply(rate(row.runs())))
                .figure("Stopped", row -> stopped(row.runs()))
                .figure("No room", row -> unlessNone(row.runs().count(Status.INFEASIBLE)))
                .figure("Refused", row -> unlessNone(refused(row.runs())))
                .figure("Failed", row -> unlessNone(row.runs().count(Status.FAILED) - refused(row.runs())))
                .figure(
                        "Regret bound",
                        row -> bound(row.runs().median(RunOutcome::regret).estimate()))
                .figure("Steps", row -> effort(row.runs(), Figure.STEPS, Summary::figure))
                .figure("Seconds", row -> effort(row.runs(), Figure.SOLVE_SECONDS, Summary::seconds))
                .figure(
                        "Worst distance",
                        row -> figure(row.runs().values(Figure.DISTANCE).max().orElse(Double.NaN)));
    }

    /** The rows of each game and setting, by how often they were solved. */
    private static List<GroupRuns> ranked(List<GroupRuns> rows) {
        Map<Object, List<GroupRuns>> races = rows.stream()
                .collect(Collectors.groupingBy(
                        row -> List.of(row.group().game(), row.group().place()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return races.values().stream()
                .flatMap(race -> race.stream()
                        .sorted(Comparator.comparingInt(
                                row -> -row.runs().only(RunOutcome::isSolved).size())))
                .toList();
    }

    private static int refused(Replicates runs) {
        return runs.only(outcome -> outcome.ending() == Ending.REFUSED).size();
    }

    /** The table for a paper. */
    String latex() {
        return LatexRenderer.render(readerTable(Page.MAX_ROWS, rate -> rate));
    }

    /** The table for a terminal, with what its marks mean. */
    public String text() {
        StringBuilder text = new StringBuilder(TextRenderer.render(readerTable(MAX_PRINTED_ROWS, rate -> rate)));
        notes(MAX_PRINTED_ROWS).forEach(note -> text.append(note).append('\n'));
        return text.toString();
    }

    /** Adds the table and, where there is more than one run to tell of, the charts of the race. */
    public void drawOn(Page page) {
        // Without no-break spaces and hyphens, a browser would spread a rate and its interval over three lines.
        page.table(
                readerTable(Page.MAX_ROWS, rate -> rate.replace(' ', '\u00a0').replace('-', '\u2011')));
        notes(Page.MAX_ROWS).forEach(page::note);
        RaceCharts charts = new RaceCharts();
        groups.forEach(charts::add);
        charts.drawOn(page);
    }

    private static String rate(Replicates runs) {
        if (refused(runs) == runs.size()) {
            return "refused";
        }
        if (runs.solvable() < 2) {
            return "";
        }
        ConfidenceInterval success = runs.solved();
        return Figures.percent(success.estimate()) + " ("
                + Rounding.DOWN.toPlaces(100 * success.low(), 0).intValue() + "-"
                + Rounding.UP.toPlaces(100 * success.high(), 0).intValue() + ")";
    }

    private static String stopped(Replicates runs) {
        return unlessNone(runs.only(RunOutcome::isStopped).size())
                + (runs.stoppedPlacing() == 0 ? "" : " (" + Figures.count(runs.stoppedPlacing()) + " placing)");
    }

    private List<String> notes(int most) {
        List<String> notes = new ArrayList<>();
        List<Replicates> shown = groups.values().stream().limit(most).toList();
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

    private static String effort(Replicates runs, Figure figure, DoubleFunction<String> words) {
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
    public static String bound(double regret) {
        return Double.isNaN(regret)
                ? ""
                : Double.isInfinite(regret) ? "over a limit" : Figures.bound(BigDecimal.valueOf(regret));
    }

    static String seconds(double seconds) {
        return Double.isFinite(seconds) ? Figures.rough(seconds) : "";
    }
}
