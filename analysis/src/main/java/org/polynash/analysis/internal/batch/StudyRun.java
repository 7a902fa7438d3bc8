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
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.polynash.analysis.Findings;
import org.polynash.analysis.StudyOptions;
import org.polynash.analysis.internal.output.AtomicFile;
import org.polynash.analysis.internal.report.CsvRenderer;
import org.polynash.analysis.internal.report.DataTable;
import org.polynash.analysis.internal.report.Page;
import org.polynash.model.InvalidFileException;

/**
 * A study's {@link Batch} with its output folder. No table appears before {@link #finish}, so a study that is stopped
 * or refused leaves an earlier one's as they were.
 */
public final class StudyRun implements AutoCloseable {
    /** Enough that a slow item idles no core, and few enough for large games. */
    private static final int ITEMS_PER_THREAD = 3;

    private final StudyOptions options;
    private final Map<Path, AtomicFile> tables = new LinkedHashMap<>();
    private final Path report;
    private final Optional<Path> games;
    private final Batch batch;

    /** Makes the output folder, and refuses now what could not be written after a long study. */
    public StudyRun(StudyOptions options) {
        this.options = options;
        OutputFolder.create(options.output());
        report = place("report.html");
        AtomicFile.requireWritable(report);
        games = Optional.of(options.output().resolve("games")).filter(folder -> options.savesGames());
        games.ifPresent(OutputFolder::create);
        batch = new Batch(
                options.threads(),
                ITEMS_PER_THREAD * options.threads(),
                options.progress(),
                games.map(SavedGames::new));
    }

    /** Starts a table in the output folder. Its rows go to disk as they come. */
    public <R> Consumer<R> table(String fileName, DataTable<R> columns) {
        Path file = place(fileName);
        AtomicFile draft = AtomicFile.open(file);
        tables.put(file, draft);
        return CsvRenderer.open(columns, draft.writer());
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

    /** Whether two paths lead to one file that exists. */
    public static boolean isSame(Path one, Path other) {
        try {
            return Files.exists(one) && Files.isSameFile(one, other);
        } catch (IOException otherIsNew) {
            return false;
        }
    }

    /** As {@link Batch#forEach}, where {@code inOrder} may write to the tables. */
    public <T, R> void forEach(List<T> items, String unit, BiFunction<T, RunLog, R> work, Consumer<R> inOrder)
            throws InterruptedException {
        try {
            batch.forEach(items, unit, work, inOrder);
        } catch (UncheckedIOException fault) {
            throw AtomicFile.unwritable(options.output(), Objects.requireNonNull(fault.getCause()));
        }
    }

    /** Adds to a page how many of the games are certified, and their first warnings. */
    public Page verdictOn(Page page) {
        return batch.tally().drawOn(page, "game");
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
        games.ifPresent(files::add);
        return batch.tally().findings(headline, files);
    }

    /** Discards the tables of a study that did not finish. */
    @Override
    public void close() {
        tables.values().forEach(AtomicFile::close);
    }
}
