package org.polynash.analysis.internal.batch;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.report.Page;
import org.polynash.analysis.internal.text.TextTable;

/** Sums up a batch, one run at a time, for the terminal and for a page. It keeps no more of a run than it shows. */
final class BatchReport {
    private static final List<String> SUMMARY_HEADERS = List.of(
            "Game",
            "Solver",
            "Runs",
            "Equilibria",
            "Failed",
            "Worst regret",
            "Median steps",
            "Median seconds",
            "Worst distance");

    private static final List<String> RUN_HEADERS = List.of(
            "Game", "At", "Solver", "Seed", "Status", "Regret bound", "Steps", "Exchanges", "Seconds", "Distance");
    private static final int MAX_GAMES_DRAWN = 8;
    private static final int MAX_ROWS = 200;
    private static final int MAX_FAILURES_TOLD = 10;

    private final Config config;
    private final Map<List<String>, Tally> tallies = new LinkedHashMap<>();
    private final Map<String, SweepPlots> plots = new LinkedHashMap<>();
    private final List<List<String>> runs = new ArrayList<>();
    private final List<List<String>> failures = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Tally all = new Tally();

    /** Counts and figures of some runs. */
    private static final class Tally {
        final DescriptiveStatistics regret = new DescriptiveStatistics();
        final DescriptiveStatistics steps = new DescriptiveStatistics();
        final DescriptiveStatistics seconds = new DescriptiveStatistics();
        final DescriptiveStatistics distance = new DescriptiveStatistics();
        int runs;
        int equilibria;
        int failed;

        void add(Outcome outcome) {
            runs++;
            equilibria += outcome.isEquilibrium() ? 1 : 0;
            failed += outcome.hasFailed() ? 1 : 0;
            add(regret, outcome.figure("max_regret"));
            add(steps, outcome.figure("steps"));
            add(seconds, outcome.figure("solve_seconds"));
            add(distance, outcome.figure("distance"));
        }

        private static void add(DescriptiveStatistics figures, double value) {
            if (Double.isFinite(value)) {
                figures.addValue(value);
            }
        }
    }

    BatchReport(Config config) {
        this.config = config;
    }

    void add(Job job, Outcome outcome) {
        all.add(outcome);
        tallies.computeIfAbsent(List.of(job.game(), job.solver().name()), key -> new Tally())
                .add(outcome);
        if (runs.size() < MAX_ROWS) {
            runs.add(cells(job, outcome));
        }
        if (outcome.hasFailed()) {
            if (failures.size() < MAX_ROWS) {
                failures.add(List.of(job.toString(), outcome.message()));
            }
            return;
        }
        if (!outcome.message().isEmpty() && warnings.size() < MAX_GAMES_DRAWN) {
            warnings.add(job.game() + ": " + outcome.message());
        }
        if (plots.size() < MAX_GAMES_DRAWN || plots.containsKey(job.game())) {
            plots.computeIfAbsent(job.game(), game -> new SweepPlots(config)).add(job, outcome);
        }
    }

    private List<String> cells(Job job, Outcome outcome) {
        String place = Coordinate.describe(Coordinate.of(job, config).stream());
        return List.of(
                job.game(),
                place.isEmpty() ? Figures.NONE : place,
                job.solver().name(),
                Long.toString(job.seed()),
                outcome.status().replace('-', ' '),
                bound(outcome.figure("max_regret")),
                Figures.of(outcome.figure("steps")),
                Figures.of(outcome.figure("exchanges")),
                seconds(outcome.figure("solve_seconds")),
                Figures.of(outcome.figure("distance")));
    }

    /** A row for each game and solver. */
    private List<List<String>> summary() {
        List<List<String>> rows = new ArrayList<>();
        tallies.forEach((key, tally) -> rows.add(List.of(
                key.get(0),
                key.get(1),
                Figures.count(tally.runs),
                Figures.count(tally.equilibria),
                Figures.count(tally.failed),
                bound(tally.regret.getMax()),
                Figures.of(tally.steps.getPercentile(50)),
                seconds(tally.seconds.getPercentile(50)),
                Figures.of(tally.distance.getMax()))));
        return rows;
    }

    int unsettled() {
        return all.runs - all.equilibria;
    }

    String text() {
        TextTable table = new TextTable("llrrrrrrr", SUMMARY_HEADERS.toArray(String[]::new));
        summary().forEach(row -> table.row(row.toArray(String[]::new)));
        return table.toString();
    }

    /** The first warnings, and the first runs that failed, each with its cause. */
    List<String> remarks() {
        return Stream.concat(
                        warnings.stream(),
                        failures.stream()
                                .limit(MAX_FAILURES_TOLD)
                                .map(failure -> "failed: " + String.join(": ", failure)))
                .toList();
    }

    String html() {
        int unsettled = all.runs - all.equilibria - all.failed;
        Page page = new Page(
                config.title(),
                Figures.count(config.games().size(), "game") + ", "
                        + Figures.count(config.solvers().size(), "solver") + ", "
                        + Figures.count(config.seeds().size(), "seed") + ". Every figure is in results.csv.");
        page.callout(
                all.equilibria == all.runs ? Page.Tone.GOOD : all.equilibria == 0 ? Page.Tone.BAD : Page.Tone.WARNING,
                Figures.count(all.equilibria) + " of " + Figures.count(all.runs, "run")
                        + " ended in a certified equilibrium.",
                (unsettled == 0 ? "" : Figures.count(unsettled) + " stopped short of one. ")
                        + (all.failed == 0 ? "" : Figures.count(all.failed) + " failed, for the causes listed below."));
        warnings.forEach(warning -> page.callout(Page.Tone.WARNING, "Warning", warning));
        list(page, SUMMARY_HEADERS, summary(), tallies.size());
        plots.forEach((game, own) -> {
            if (!own.isEmpty()) {
                own.drawOn(page.heading(game));
            }
        });
        if (plots.size() == MAX_GAMES_DRAWN && config.games().size() > MAX_GAMES_DRAWN) {
            page.note("Only the first " + MAX_GAMES_DRAWN + " games are drawn.");
        }
        if (all.failed > 0) {
            list(page.heading("Failed runs"), List.of("Run", "Cause"), failures, all.failed);
        }
        list(page.heading("Runs"), RUN_HEADERS, runs, all.runs);
        return page.note(
                        "The distance is the largest difference from the reference solver's answer in one player's load on"
                                + " one resource, where that solver finished. Runs share the cores, so times are rough.")
                .html();
    }

    /** A table without its empty columns, and a word on the rows that it lacks. */
    private static void list(Page page, List<String> headers, List<List<String>> rows, int total) {
        List<Integer> filled = IntStream.range(0, headers.size())
                .filter(column -> rows.stream().anyMatch(row -> !row.get(column).equals(Figures.NONE)))
                .boxed()
                .toList();
        page.table(
                filled.stream().map(headers::get).toList(),
                rows.stream().map(row -> filled.stream().map(row::get).toList()).toList());
        if (rows.size() < total) {
            page.note("The first " + rows.size() + " of " + Figures.count(total, "run") + ".");
        }
    }

    private static String bound(double regret) {
        return Double.isFinite(regret) ? Figures.bound(BigDecimal.valueOf(regret)) : Figures.NONE;
    }

    private static String seconds(double seconds) {
        return Double.isFinite(seconds) ? String.format(Locale.ROOT, "%.3f", seconds) : Figures.NONE;
    }
}
