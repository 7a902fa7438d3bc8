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
            "epsilon",
            "packet_rule",
            "solver",
            "seed",
            "status",
            "stop",
            "scope",
            "id",
            "measure",
            "value",
            "message",
            "time_limit",
            "step_limit",
            "repeat");

    private final Config config;
    private final CsvWriter csv;

    TidyTable(Config config, Writer out) {
        this.config = config;
        List<String> header = new ArrayList<>(BEFORE);
        header.addAll(config.parameterColumns(name -> BEFORE.contains(name) || AFTER.contains(name)));
        header.addAll(AFTER);
        csv = new CsvWriter(out, header);
    }

    /** A run without an answer has one row, with its cause. Another's warnings stand in its first row. */
    void add(Job job, Outcome outcome) {
        List<@Nullable Object> run = new ArrayList<>(List.of(job.key(), job.game()));
        run.addAll(job.settings(config, outcome));
        run.addAll(List.of(job.solver().name(), job.seed(), outcome.status(), outcome.stop()));
        String message = outcome.message();
        if (outcome.measures().isEmpty()) {
            row(job, run, List.of(Outcome.RUN, "", "", "", message));
        }
        for (Outcome.Measure measure : outcome.measures()) {
            row(job, run, List.of(measure.scope(), measure.id(), measure.name(), measure.value(), message));
            message = "";
        }
    }

    private void row(Job job, List<@Nullable Object> run, List<Object> figure) {
        List<@Nullable Object> cells = new ArrayList<>(run);
        cells.addAll(figure);
        cells.addAll(job.limits());
        cells.add(job.repeat());
        csv.row(cells);
    }
}
