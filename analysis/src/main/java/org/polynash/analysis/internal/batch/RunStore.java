package org.polynash.analysis.internal.batch;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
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

    private enum Claim {
        HELD,
        TAKEN,
        UNKNOWN
    }

    private RunStore(Path folder, FileChannel lock) {
        this.folder = folder;
        this.lock = lock;
    }

    /**
     * Opens the store for a whole batch, or for one shard. A batch locks all of the lock file and a shard one byte of its
     * own, so shards exclude only a batch and their own doubles. Only a batch may clear away drafts, as no one else is writing.
     */
    static RunStore open(Path output, Optional<Shard> shard) {
        Path folder = output.resolve("runs");
        OutputFolder.create(folder);
        try {
            RunStore store = new RunStore(
                    folder,
                    FileChannel.open(folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE));
            Claim claim = store.claim(shard);
            if (claim == Claim.TAKEN) {
                store.close();
                throw new InvalidFileException(
                        output.toString(),
                        0,
                        "another batch"
                                + shard.map(own -> ", or shard " + own + ",").orElse(" or a shard")
                                + " is running in this folder. Maybe wait for it, or choose another output.");
            }
            if (claim == Claim.HELD && shard.isEmpty()) {
                store.clearDrafts();
            }
            return store;
        } catch (IOException fault) {
            throw AtomicFile.unwritable(folder, fault);
        }
    }

    private Claim claim(Optional<Shard> shard) {
        try {
            FileLock held =
                    shard.isEmpty() ? lock.tryLock() : lock.tryLock(shard.get().position(), 1, false);
            return held == null ? Claim.TAKEN : Claim.HELD;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return Claim.TAKEN;
        } catch (IOException unsupported) {
            // Some clusters' file systems have no locks. Each file is still written whole, so at worst a run is made
            // twice.
            return Claim.UNKNOWN;
        }
    }

    private void clearDrafts() throws IOException {
        try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folder, ".polynash-*.tmp")) {
            for (Path draft : drafts) {
                Files.deleteIfExists(draft);
            }
        }
    }

    /** Whether a run need not be made again: its files are whole, and it did not fail by chance. */
    boolean hasFinished(Job job) {
        if (!Files.isRegularFile(summary(job))) {
            return false;
        }
        try {
            Outcome outcome = outcome(job);
            if (outcome.hasAnswer()) {
                Documents.read(result(job)).get("packetSize");
            }
            return !outcome.stop().equals(Outcome.FAULT);
        } catch (IllegalArgumentException damaged) {
            return false;
        }
    }

    void save(Job job, Optional<Result> answer, Outcome outcome) {
        answer.ifPresent(result -> AtomicFile.write(result(job), out -> ResultFiles.write(result, out)));
        AtomicFile.write(summary(job), out -> write(job, outcome, out));
    }

    private static void write(Job job, Outcome outcome, Writer out) throws IOException {
        try (JsonGenerator json = JSON.createGenerator(out)) {
            json.writeStartObject();
            json.writeStringField("run", job.toString());
            json.writeStringField("status", outcome.status().toString());
            json.writeStringField("rule", outcome.rule());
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
                Status.named(summary.get("status").text()),
                summary.get("rule").text(),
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
