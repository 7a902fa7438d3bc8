package org.polynash.analysis.internal.batch;

import java.io.Writer;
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
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.report.Page;
import org.polynash.model.internal.number.Numbers;

/** Sums up a batch, one run at a time, for the terminal, a table and a page. It keeps no more of a run than it shows. */
final class BatchReport {
    private static final List<String> RUN_HEADERS = List.of(
            "Game", "At", "Solver", "Seed", "Status", "Regret bound", "Steps", "Exchanges", "Seconds", "Distance");
    private static final List<String> SETTINGS =
            List.of("epsilon", "packet_rule", "time_limit", "step_limit", "family", "players", "resources");
    private static final int MAX_GAMES_DRAWN = 8;
    private static final int MAX_ROWS = 200;

    private final Config config;
    private final Summary summary;
    private final Map<Summary.Group, EffortPlots.Row> groups = new LinkedHashMap<>();
    private final Map<String, SweepPlots> sweeps = new LinkedHashMap<>();
    private final List<List<String>> runs = new ArrayList<>();
    private final List<List<String>> failures = new ArrayList<>();
    private final Tally tally = new Tally();

    /** Apart from the warnings, so that neither crowds out the other. */
    private final Tally causes = new Tally();

    BatchReport(Config config) {
        this.config = config;
        summary = new Summary(Stream.concat(
                        config.parameterColumns(name -> SETTINGS.contains(name) || Summary.hasColumn(name)).stream(),
                        SETTINGS.stream())
                .toList());
    }

    /** A repeated value of a sweep is the same run again, and counts once. */
    void add(Job job, Outcome outcome) {
        if (job.repeat() > 1) {
            return;
        }
        tally.add(outcome.status());
        groups.computeIfAbsent(group(job, outcome), group -> new EffortPlots.Row(job, group.label(), summary.of(group)))
                .runs()
                .add(job.game(), outcome.status(), outcome::figure);
        if (runs.size() < MAX_ROWS) {
            runs.add(cells(job, outcome));
        }
        if (outcome.status() == Status.FAILED) {
            causes.warn("failed: " + job, outcome.message());
            if (failures.size() < MAX_ROWS) {
                failures.add(List.of(job.toString(), outcome.message()));
            }
        } else if (!outcome.message().isEmpty()) {
            String place = Plot.label(job.game(), Coordinate.describe(Coordinate.all(job, config)));
            tally.warn(
                    config.solvers().size() == 1 ? place : place + ", " + config.label(job.solver()),
                    outcome.message());
        }
        if (outcome.status() == Status.EQUILIBRIUM
                && !Coordinate.swept(job, config).isEmpty()
                && (sweeps.size() < MAX_GAMES_DRAWN || sweeps.containsKey(job.game()))) {
            sweeps.computeIfAbsent(job.game(), game -> new SweepPlots(config)).add(job, outcome);
        }
    }

    private Summary.Group group(Job job, Outcome outcome) {
        GameSource game = job.variant().game();
        List<@Nullable Object> settings = new ArrayList<>(job.settings(config, outcome));
        settings.addAll(job.limits());
        settings.add(game.instance().map(Instance::family).orElse(null));
        settings.add(game.instance().map(Instance::players).orElse(null));
        settings.add(game.instance().map(Instance::resources).orElse(null));
        Map<String, String> place = new LinkedHashMap<>();
        Coordinate.all(job, config).forEach(coordinate -> place.put(coordinate.name(), coordinate.text()));
        return new Summary.Group(game.series(), job.solver().name(), config.label(job.solver()), place, settings);
    }

    private List<String> cells(Job job, Outcome outcome) {
        String status = outcome.status() == Status.NOT_EQUILIBRIUM
                        && !outcome.stop().equals("finished")
                ? "stopped at the " + outcome.stop() + (outcome.figure(Figure.UNPLACED_PACKETS) > 0 ? ", placing" : "")
                : outcome.status().toString();
        return List.of(
                job.game(),
                Coordinate.describe(Coordinate.all(job, config)),
                config.label(job.solver()),
                Long.toString(job.seed()),
                status.replace('-', ' '),
                Summary.bound(outcome.figure(Figure.MAX_REGRET)),
                Summary.figure(outcome.figure(Figure.STEPS)),
                Summary.figure(outcome.figure(Figure.EXCHANGES)),
                Summary.seconds(outcome.figure(Figure.SOLVE_SECONDS)),
                Summary.figure(outcome.figure(Figure.DISTANCE)));
    }

    void writeSummary(Writer out) {
        summary.writeCsv(out);
    }

    Findings findings(List<Path> files) {

        return new Findings(
                summary.text(),
                Stream.concat(tally.warnings().stream(), causes.warnings().stream())
                        .toList(),
                files,
                tally.unsettled());
    }

    String html() {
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
        if (config.games().size() > MAX_GAMES_DRAWN
                && (sweeps.size() == MAX_GAMES_DRAWN
                        || config.games().stream()
                                        .map(GameSource::series)
                                        .distinct()
                                        .count()
                                > MAX_GAMES_DRAWN)) {
            page.note("No more than the first " + MAX_GAMES_DRAWN + " games are drawn.");
        }
        if (!failures.isEmpty()) {
            list(page.heading("Failed runs"), List.of("Run", "Cause"), failures, tally.count(Status.FAILED));
        }
        list(page.heading("Runs"), RUN_HEADERS, runs, tally.total());
        return page.note(
                        "The distance is the largest difference from the reference solver's answer in one player's load on"
                                + " one resource, where that solver finished. Runs share the cores, so times are rough.")
                .html();
    }

    private static String family(Instance instance) {
        return instance.family()
                + instance.grid().map(step -> " round " + Numbers.text(step)).orElse("");
    }

    /** Sorts the summary's rows by a name that their games have, and draws the first few names. */
    private void drawEach(Function<GameSource, Optional<String>> naming, BiConsumer<String, EffortPlots> draw) {
        Map<String, List<EffortPlots.Row>> named = new LinkedHashMap<>();
        for (EffortPlots.Row row : groups.values()) {
            naming.apply(row.job().variant().game())
                    .ifPresent(name -> named.computeIfAbsent(name, first -> new ArrayList<>())
                            .add(row));
        }
        named.entrySet().stream()
                .limit(MAX_GAMES_DRAWN)
                .forEach(rows -> draw.accept(rows.getKey(), new EffortPlots(config, rows.getValue())));
    }

    private static void list(Page page, List<String> headers, List<List<String>> rows, int total) {
        Summary.tableOn(page, headers, rows);
        if (rows.size() < total) {
            page.note("The first " + rows.size() + " of " + Figures.count(total, "run") + ".");
        }
    }
}
