package org.polynash.analysis.internal.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.polynash.analysis.Findings;
import org.polynash.analysis.Progress;
import org.polynash.analysis.StudyOptions;
import org.polynash.analysis.internal.output.AtomicFile;
import org.polynash.analysis.internal.report.Page;
import org.polynash.analysis.internal.table.CsvWriter;
import org.polynash.model.InvalidFileException;

/**
 * One run of a study: solves its labelled games in parallel, and writes its tables and its report. No table appears
 * before {@link #finish}, so a study that is stopped or refused leaves an earlier one's as they were.
 *
 * <pre>{@code
 * try (StudyRun run = StudyRun.start(options)) {
 *     CsvWriter table = run.table("hours.csv", "time", "status");
 *     run.forEach(hours, "hour",
 *             (hour, solver) -> List.of(hour.time(), solver.solve(List.of(hour.time()), hour::game).status()),
 *             table::row);
 *     return run.finish(headline, run.verdictOn(new Page("A study", "")));
 * }
 * }</pre>
 */
public final class StudyRun implements AutoCloseable {
    /** Items in hand for each thread: enough that a slow one idles no core, and few enough for large games. */
    private static final int AHEAD = 3;

    private final StudyOptions options;
    private final Map<Path, AtomicFile> tables = new LinkedHashMap<>();
    private final SavedGames games;
    private final Path report;
    private final Tally tally = new Tally();

    private record Done<R>(R value, List<GameSolver.Entry> games) {}

    private StudyRun(StudyOptions options) {
        this.options = options;
        games = new SavedGames(options.output().resolve("games"));
        report = place("report.html");
    }

    /** Makes the output folder, and refuses now what could not be written after a long study. */
    public static StudyRun start(StudyOptions options) {
        OutputFolder.create(options.output());
        StudyRun run = new StudyRun(options);
        AtomicFile.requireWritable(run.report);
        if (options.savesGames()) {
            OutputFolder.create(run.games.folder());
        }
        return run;
    }

    /** Starts a table in the output folder. Its rows go to disk as they come. */
    public CsvWriter table(String fileName, String... columns) {
        Path file = place(fileName);
        AtomicFile draft = AtomicFile.open(file);
        tables.put(file, draft);
        return new CsvWriter(draft.writer(), columns);
    }

    private Path place(String fileName) {
        Path file = options.output().resolve(fileName);
        if (options.inputs().stream().anyMatch(input -> isSame(input, file))) {
            throw new InvalidFileException(
                    file.toString(),
                    0,
                    "the study reads this file, and would replace it. Maybe choose another output folder.");
        }
        return file;
    }

    private static boolean isSame(Path one, Path other) {
        try {
            return Files.exists(one) && Files.isSameFile(one, other);
        } catch (IOException otherIsNew) {
            return false;
        }
    }

    /**
     * Works on the items in parallel, and hands what each gives to {@code inOrder} on this thread, in the items' order.
     * Only a few items are in hand at a time, so memory is bounded if {@code work} builds its games itself.
     *
     * @param unit what an item is, in the singular, for the progress
     * @throws InterruptedException once the work under way has been abandoned
     */
    public <T, R> void forEach(List<T> items, String unit, BiFunction<T, GameSolver, R> work, Consumer<R> inOrder)
            throws InterruptedException {
        int[] count = {0};
        options.progress().accept(new Progress(unit, 0, items.size(), 0, 0));
        try {
            Batch.map(items, options.threads(), AHEAD * options.threads(), item -> attempt(item, work), done -> {
                done.games().forEach(this::account);
                inOrder.accept(done.value());
                options.progress().accept(new Progress(unit, 0, items.size(), ++count[0], 0));
            });
        } catch (UncheckedIOException fault) {
            throw AtomicFile.unwritable(options.output(), Objects.requireNonNull(fault.getCause()));
        }
    }

    private <T, R> Done<R> attempt(T item, BiFunction<T, GameSolver, R> work) {
        GameSolver solver = new GameSolver(options.solver(), options.savesGames());
        return new Done<>(work.apply(item, solver), solver.entries());
    }

    private void account(GameSolver.Entry game) {
        tally.add(game.status());
        game.warnings().forEach(warning -> tally.warn(String.join(", ", game.label()), warning));
        games.save(game);
    }

    /** How many of the games so far ended so. */
    public int count(Status status) {
        return tally.count(status);
    }

    /** Adds to a page how many of the games are certified, and their first warnings. */
    public Page verdictOn(Page page) {
        return tally.drawOn(page, "game");
    }

    /** Writes the report, and puts the tables in their places. */
    public Findings finish(String headline, Page page) throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        AtomicFile.write(report, out -> out.write(page.html()));
        tables.values().forEach(AtomicFile::commit);
        List<Path> files = new ArrayList<>(tables.keySet());
        files.add(report);
        if (options.savesGames()) {
            files.add(games.folder());
        }
        return new Findings(headline, tally.warnings(), files, tally.unsettled());
    }

    /** Discards the tables of a study that did not finish. */
    @Override
    public void close() {
        tables.values().forEach(AtomicFile::close);
    }
}
