package org.polynash.analysis.internal.batch;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.polynash.analysis.internal.output.AtomicFile;
import org.polynash.model.InvalidFileException;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.Result;
import org.polynash.model.ResultFiles;
import org.polynash.model.internal.document.Documents;
import org.polynash.model.internal.document.Node;

/**
 * The folder of finished runs. Each has an ordinary result file and a summary, both named by its key and both written
 * whole or not at all. The summary comes last, so it marks the run as finished.
 */
final class RunStore implements AutoCloseable {
    private static final JsonFactory JSON = new JsonFactory();

    private final Path folder;
    private final FileChannel lock;

    private RunStore(Path folder, FileChannel lock) {
        this.folder = folder;
        this.lock = lock;
    }

    /** Opens the store for this batch alone, and clears away the drafts that a killed one left. */
    static RunStore open(Path output) {
        Path folder = output.resolve("runs");
        OutputFolder.create(folder);
        try {
            RunStore store = new RunStore(
                    folder,
                    FileChannel.open(folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE));
            if (!store.acquire()) {
                store.close();
                throw new InvalidFileException(
                        output.toString(),
                        0,
                        "another batch is running in this folder. Maybe wait for it, or choose another output.");
            }
            try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folder, ".polynash-*.tmp")) {
                for (Path draft : drafts) {
                    Files.deleteIfExists(draft);
                }
            }
            return store;
        } catch (IOException fault) {
            throw AtomicFile.unwritable(folder, fault);
        }
    }

    private boolean acquire() throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return false;
        }
    }

    /** Whether a run need not be made again. A failure may have been the machine's, so it is tried anew. */
    boolean hasFinished(Job job) {
        if (!Files.isRegularFile(result(job)) || !Files.isRegularFile(summary(job))) {
            return false;
        }
        try {
            Documents.read(result(job)).get("packetSize");
            return !outcome(job).hasFailed();
        } catch (InvalidFileException | NumberFormatException damaged) {
            return false;
        }
    }

    void save(Job job, Result result, Outcome outcome) {
        AtomicFile.write(result(job), out -> ResultFiles.write(result, out));
        save(job, outcome);
    }

    void save(Job job, Outcome outcome) {
        AtomicFile.write(summary(job), out -> write(job, outcome, out));
    }

    private static void write(Job job, Outcome outcome, Writer out) throws IOException {
        try (JsonGenerator json = JSON.createGenerator(out)) {
            json.writeStartObject();
            json.writeStringField("run", job.toString());
            json.writeStringField("status", outcome.status());
            json.writeStringField("stop", outcome.stop());
            json.writeStringField("message", outcome.message());
            json.writeArrayFieldStart("measures");
            for (Outcome.Measure measure : outcome.measures()) {
                json.writeStartObject();
                json.writeStringField("scope", measure.scope());
                json.writeStringField("id", measure.id());
                json.writeStringField("name", measure.name());
                json.writeNumberField("value", measure.value());
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
        }
    }

    Outcome outcome(Job job) {
        Node summary = Documents.read(summary(job));
        return new Outcome(
                summary.get("status").text(),
                summary.get("stop").text(),
                summary.get("message").text(),
                summary.get("measures").list().stream().map(RunStore::measure).toList());
    }

    private static Outcome.Measure measure(Node item) {
        return new Outcome.Measure(
                item.get("scope").text(),
                item.get("id").text(),
                item.get("name").text(),
                Double.parseDouble(item.get("value").text()));
    }

    Profile profile(Job job, Problem problem) {
        return ResultFiles.read(result(job), problem);
    }

    private Path result(Job job) {
        return folder.resolve(job.key() + ".json");
    }

    private Path summary(Job job) {
        return folder.resolve(job.key() + ".summary.json");
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException fault) {
            throw AtomicFile.unwritable(folder, fault);
        }
    }
}
