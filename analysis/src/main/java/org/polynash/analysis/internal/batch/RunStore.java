package org.polynash.analysis.internal.batch;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.polynash.analysis.internal.output.AtomicFile;
import org.polynash.model.InvalidFileException;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.ResultFiles;
import org.polynash.model.internal.document.Documents;
import org.polynash.model.internal.document.Node;
import org.polynash.model.internal.number.Numbers;

/**
 * The folder of finished runs. Each has an ordinary result file and a summary, both named by its key and both written
 * whole or not at all. The summary comes last, so it marks the run as finished.
 */
final class RunStore implements AutoCloseable {
    private static final JsonFactory JSON = new JsonFactory();

    private final Path folder;
    private final FolderLock lock;

    private RunStore(Path folder, FolderLock lock) {
        this.folder = folder;
        this.lock = lock;
    }

    /**
     * Opens the store for a whole batch, or for one shard. Drafts in it are left until they are old, since a lock may hold
     * on this node only, and another may be writing them.
     */
    static RunStore open(Path output, Optional<Shard> shard) {
        Path folder = output.resolve("runs");
        OutputFolder.create(folder);
        try {
            return new RunStore(
                    folder,
                    FolderLock.claim(folder, shard)
                            .orElseThrow(
                                    () -> new InvalidFileException(
                                            output.toString(),
                                            0,
                                            "another batch"
                                                    + shard.map(own -> ", or shard " + own + ",")
                                                            .orElse(" or a shard")
                                                    + " is running in this folder. Maybe wait for it, or choose another output.")));
        } catch (IOException fault) {
            throw AtomicFile.unwritable(folder, fault);
        }
    }

    /** Whether a run need not be made again: its files are whole, and it did not fail by chance. */
    boolean hasFinished(PlannedRun run) {
        if (!Files.isRegularFile(summary(run))) {
            return false;
        }
        try {
            RunOutcome outcome = outcome(run);
            if (outcome.hasAnswer()) {
                Documents.read(result(run)).get("packetSize");
            }
            return outcome.ending() != Ending.FAULT;
        } catch (IllegalArgumentException damaged) {
            return false;
        }
    }

    void save(PlannedRun run, RunOutcome outcome) {
        outcome.result().ifPresent(result -> AtomicFile.write(result(run), out -> ResultFiles.write(result, out)));
        AtomicFile.write(summary(run), out -> write(run, outcome, out));
    }

    private static void write(PlannedRun run, RunOutcome outcome, Writer out) throws IOException {
        try (JsonGenerator json = JSON.createGenerator(out)) {
            json.writeStartObject();
            json.writeStringField("run", run.toString());
            json.writeStringField("status", outcome.status().toString());
            json.writeStringField("rule", outcome.rule());
            json.writeStringField("stop", outcome.ending().toString());
            json.writeStringField("message", outcome.message());
            json.writeArrayFieldStart("measures");
            for (Measurement measure : outcome.measurements()) {
                json.writeStartObject();
                json.writeStringField("scope", measure.scope().toString());
                json.writeStringField("id", measure.id());
                json.writeStringField("name", measure.name());
                json.writeNumberField("value", measure.value());
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
        }
    }

    RunOutcome outcome(PlannedRun run) {
        Node summary = Documents.read(summary(run));
        Map<Figure, Number> figures = new EnumMap<>(Figure.class);
        List<Measurement> parts = new ArrayList<>();
        for (Node item : summary.get("measures").list()) {
            Measurement.Scope scope = constant(item.get("scope"), Measurement.Scope.values());
            double value = Double.parseDouble(item.get("value").text());
            if (scope == Measurement.Scope.RUN) {
                figures.put(constant(item.get("name"), Figure.values()), value);
            } else {
                parts.add(new Measurement(
                        scope, item.get("id").text(), item.get("name").text(), value));
            }
        }
        String message = summary.get("message").text();
        return new RunOutcome(
                constant(summary.get("status"), Status.values()),
                constant(summary.get("stop"), Ending.values()),
                summary.get("rule").text(),
                message.isEmpty() ? List.of() : List.of(message),
                figures,
                parts,
                Optional.empty());
    }

    /** The constant that is written so. */
    private static <E extends Enum<E>> E constant(Node word, E[] constants) {
        return Arrays.stream(constants)
                .filter(constant -> constant.toString().equals(word.text()))
                .findFirst()
                .orElseThrow(() -> word.error(Numbers.quote(word.text()) + " has no meaning in a stored run."));
    }

    Profile profile(PlannedRun run, Problem problem) {
        return ResultFiles.read(result(run), problem);
    }

    private Path result(PlannedRun run) {
        return folder.resolve(run.key() + ".json");
    }

    private Path summary(PlannedRun run) {
        return folder.resolve(run.key() + ".summary.json");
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
