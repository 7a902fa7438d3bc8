package org.polynash.analysis.internal.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.polynash.analysis.internal.output.AtomicFile;
import org.polynash.analysis.internal.report.Page;
import org.polynash.model.InvalidFileException;

/** Where an experiment leaves its tables and its report. */
public record OutputFolder(Path table, Path summary, Path report) {
    /** Makes the folder, and refuses now what could not be written after a long experiment. */
    public static OutputFolder prepare(Path folder) {
        create(folder);
        OutputFolder output = new OutputFolder(
                folder.resolve("results.csv"), folder.resolve("summary.csv"), folder.resolve("report.html"));
        output.files().forEach(AtomicFile::requireWritable);
        return output;
    }

    public List<Path> files() {
        return List.of(table, summary, report);
    }

    /** Writes the summary, also as LaTeX, and a page with its charts as SVG files in the folder {@code charts}. */
    public void save(Summary runs, Page page, Path pageFile) {
        AtomicFile.write(summary, runs::writeCsv);
        AtomicFile.write(summary.resolveSibling("summary.tex"), out -> out.write(runs.latex()));
        AtomicFile.write(pageFile, out -> out.write(page.html()));
        Path charts = summary.resolveSibling("charts");
        page.pictures().forEach((name, svg) -> {
            create(charts);
            AtomicFile.write(charts.resolve(name), out -> out.write(svg));
        });
    }

    public static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException fault) {
            throw AtomicFile.unwritable(file, fault);
        }
    }

    /** Makes a folder and its parents, if they are missing. */
    public static void create(Path folder) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InvalidFileException(folder.toString(), 0, "this is a file, but the output needs a folder.");
        }
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException fault) {
            throw AtomicFile.unwritable(folder, fault);
        }
    }
}
