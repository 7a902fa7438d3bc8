package org.polynash.analysis.internal.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.Findings;
import org.polynash.analysis.internal.generate.Instance;
import org.polynash.analysis.internal.report.DataTable;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.report.Page;
import org.polynash.model.internal.number.Numbers;

/** Sums up a batch, one run at a time, for the terminal, a table and a page. It keeps no more of a run than it shows. */
final class BatchReport {
    private static final List<String> SETTINGS = Stream.concat(
                    Summary.COMMON_SETTINGS.stream(), Stream.of("family", "players", "resources"))
            .toList();
    private static final int MAX_GAMES_DRAWN = 8;
    private static final int MAX_ROWS = 200;

    private final Config config;
    private final Summary summary;
    private final Map<Summary.Group, EffortPlots.Setting> groups = new LinkedHashMap<>();
    private final Map<String, SweepPlots> sweeps = new LinkedHashMap<>();
    private final List<ListedRun> runs = new ArrayList<>();
    private final List<ListedRun> failures = new ArrayList<>();
    private final RunTally tally = new RunTally();

    private record ListedRun(PlannedRun run, RunOutcome outcome) {}

    BatchReport(Config config) {
        this.config = config;
        Map<String, String> parameters = config.parameterColumns(new Summary(SETTINGS).headings());
        summary = new Summary(
                Stream.concat(parameters.values().stream(), SETTINGS.stream()).toList());
    }

    /** A repeated value of a sweep is the same run again, and counts once. */
    void add(PlannedRun run, RunOutcome outcome) {
        if (run.repeat() > 1) {
            return;
        }
        tally.add(outcome.status() == Status.FAILED ? "failed: " + run : place(run), outcome);
        groups.computeIfAbsent(
                        group(run, outcome), group -> new EffortPlots.Setting(run, group.label(), summary.of(group)))
                .runs()
                .add(run.game(), outcome);
        if (runs.size() < MAX_ROWS) {
            runs.add(new ListedRun(run, outcome.brief()));
        }
        if (outcome.status() == Status.FAILED && failures.size() < MAX_ROWS) {
            failures.add(new ListedRun(run, outcome));
        }
        if (outcome.status() == Status.EQUILIBRIUM
                && !Coordinate.swept(run, config).isEmpty()
                && (sweeps.size() < MAX_GAMES_DRAWN || sweeps.containsKey(run.game()))) {
            sweeps.computeIfAbsent(run.game(), game -> new SweepPlots(config)).add(run, outcome);
        }
    }

    /** What names a run in a warning. */
    private String place(PlannedRun run) {
        String place = Plot.label(run.game(), Coordinate.describe(Coordinate.all(run, config)));
        return config.solvers().size() == 1 ? place : place + ", " + config.label(run.solver());
    }

    private Summary.Group group(PlannedRun run, RunOutcome outcome) {
        GameSource game = run.variant().game();
        List<@Nullable Object> settings = new ArrayList<>();
        config.sweep()
                .keySet()
                .forEach(name -> settings.add(run.variant().values().get(name)));
        settings.addAll(
                Summary.commonSettings(run.rule(), outcome.rule(), run.solver().budget()));
        settings.add(game.instance().map(Instance::family).orElse(null));
        settings.add(game.instance().map(Instance::players).orElse(null));
        settings.add(game.instance().map(Instance::resources).orElse(null));
        Map<String, String> place = new LinkedHashMap<>();
        Coordinate.all(run, config).forEach(coordinate -> place.put(coordinate.name(), coordinate.text()));
        return new Summary.Group(game.series(), run.solver().name(), config.label(run.solver()), place, settings);
    }

    private DataTable<ListedRun> runTable() {
        return DataTable.of(runs)
                .text("Game", row -> row.run().game())
                .text("At", row -> Coordinate.describe(Coordinate.all(row.run(), config)))
                .text("Solver", row -> config.label(row.run().solver()))
                .figure("Seed", row -> Long.toString(row.run().seed()))
                .text("Status", row -> status(row.outcome()))
                .number("Regret bound", row -> row.outcome().regret(), Summary::bound)
                .number("Steps", row -> row.outcome().figure(Figure.STEPS), Summary::figure)
                .number("Exchanges", row -> row.outcome().figure(Figure.EXCHANGES), Summary::figure)
                .number("Seconds", row -> row.outcome().figure(Figure.SOLVE_SECONDS), Summary::seconds)
                .number("Distance", row -> row.outcome().figure(Figure.DISTANCE), Summary::figure);
    }

    private static String status(RunOutcome outcome) {
        if (outcome.ending() == Ending.REFUSED || (outcome.isSolved() && outcome.status() != Status.EQUILIBRIUM)) {
            return outcome.isSolved() ? "met ε" : "refused";
        }
        return outcome.isStopped()
                ? "stopped at the " + outcome.ending().inWords()
                        + (outcome.figure(Figure.UNPLACED_PACKETS) > 0 ? ", placing" : "")
                : outcome.status().toString().replace('-', ' ');
    }

    Summary summary() {
        return summary;
    }

    Findings findings(List<Path> files) {
        return tally.findings(summary.text(), files);
    }

    Page page() {
        Page page = new Page(
                config.title(),
                Figures.count(config.games().size(), "game") + ", "
                        + Figures.count(config.solvers().size(), "solver") + ", "
                        + Figures.count(config.seeds().size(), "seed")
                        + ". Every figure is in results.csv and summary.csv.");
        page.colours(config.solvers().stream().map(config::label).toList());
        summary.drawOn(tally.drawOn(page, "run"));
        config.describeLimits().ifPresent(page::note);
        drawEach(game -> Optional.of(game.series()), (name, plots) -> plots.drawAgainstPrecision(page, name));
        drawEach(
                game -> game.instance().map(BatchReport::family),
                (name, plots) -> plots.drawAgainstSize(page, name + ", by size"));
        sweeps.forEach((game, plots) -> plots.drawOn(page.heading(game)));
        long series = config.games().stream().map(GameSource::series).distinct().count();
        if (config.games().size() > MAX_GAMES_DRAWN && (sweeps.size() == MAX_GAMES_DRAWN || series > MAX_GAMES_DRAWN)) {
            page.note("No more than the first " + MAX_GAMES_DRAWN + " games are drawn.");
        }
        if (!failures.isEmpty()) {
            DataTable<ListedRun> causes = DataTable.of(failures)
                    .text("Run", row -> row.run().toString())
                    .text("Cause", row -> row.outcome().message());
            list(page.heading("Failed runs"), causes, tally.count(Status.FAILED));
        }
        list(page.heading("Runs"), runTable(), tally.total());
        return page.note(
                        "The distance is the largest difference from the reference solver's answer in one player's load on"
                                + " one resource, where that solver finished. Runs share the cores, so times are rough.")
                .details("The config", part -> part.paragraph(config.text()));
    }

    private static String family(Instance instance) {
        return instance.family()
                + instance.grid().map(step -> " round " + Numbers.text(step)).orElse("");
    }

    /** Sorts the summary's rows by a name that their games have, and draws the first few names. */
    private void drawEach(Function<GameSource, Optional<String>> naming, BiConsumer<String, EffortPlots> draw) {
        Map<String, List<EffortPlots.Setting>> named = new LinkedHashMap<>();
        for (EffortPlots.Setting row : groups.values()) {
            naming.apply(row.first().variant().game())
                    .ifPresent(name -> named.computeIfAbsent(name, first -> new ArrayList<>())
                            .add(row));
        }
        named.entrySet().stream()
                .limit(MAX_GAMES_DRAWN)
                .forEach(rows -> draw.accept(rows.getKey(), new EffortPlots(config, rows.getValue())));
    }

    private static void list(Page page, DataTable<ListedRun> table, int total) {
        page.table(table);
        if (table.rows().size() < total) {
            page.note("The first " + table.rows().size() + " of " + Figures.count(total, "run") + ".");
        }
    }
}
