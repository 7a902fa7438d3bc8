package org.polynash.analysis.internal.batch;

import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.table.CsvWriter;

/** The batch's CSV: a row for each figure of each run, with a column for everything that tells runs apart. */
final class TidyTable {
    private static final List<String> BEFORE = List.of("run", "game");
    private static final List<String> AFTER = List.of(
            "epsilon", "packet_rule", "solver", "seed", "status", "stop", "scope", "id", "measure", "value", "message");

    private final List<String> parameters;
    private final CsvWriter csv;

    TidyTable(Config config, Writer out) {
        parameters = List.copyOf(config.sweep().keySet());
        List<String> header = new ArrayList<>(BEFORE);
        // A parameter's name has no colon, so this one cannot be taken too.
        parameters.forEach(name -> header.add(BEFORE.contains(name) || AFTER.contains(name) ? "sweep:" + name : name));
        header.addAll(AFTER);
        csv = new CsvWriter(out, header);
    }

    /** A failed run has one row, with its cause. Another's warnings stand in its first row. */
    void add(Job job, Outcome outcome) {
        List<@Nullable Object> run = new ArrayList<>(List.of(job.key(), job.game()));
        parameters.forEach(name -> run.add(job.variant().values().get(name)));
        run.add(job.rule().epsilon());
        run.add(job.givenSize().map(Object.class::cast).orElse(job.rule().toString()));
        run.addAll(List.of(job.solver().name(), job.seed(), outcome.status(), outcome.stop()));
        String message = outcome.message();
        if (outcome.measures().isEmpty()) {
            row(run, List.of(Outcome.RUN, "", "", "", message));
        }
        for (Outcome.Measure measure : outcome.measures()) {
            row(run, List.of(measure.scope(), measure.id(), measure.name(), measure.value(), message));
            message = "";
        }
    }

    private void row(List<@Nullable Object> run, List<Object> figure) {
        List<@Nullable Object> cells = new ArrayList<>(run);
        cells.addAll(figure);
        csv.row(cells);
    }
}
