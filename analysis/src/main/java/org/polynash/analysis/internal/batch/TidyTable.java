package org.polynash.analysis.internal.batch;

import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.polynash.analysis.internal.report.CsvRenderer;
import org.polynash.analysis.internal.report.DataTable;

/** A config's {@code results.csv}: a row for each measurement of each run, and a column for all that tells runs apart. */
final class TidyTable {
    /** Holds the place of a run without an answer. */
    private static final Measurement NOTHING = new Measurement(Measurement.Scope.RUN, "", "", Double.NaN);

    private final Consumer<TidyRow> csv;

    private record TidyRow(
            PlannedRun run, String key, Object packetRule, RunOutcome outcome, Measurement measured, String message) {}

    TidyTable(Config config, Writer out) {
        csv = CsvRenderer.open(columns(config.parameterColumns(columns(Map.of()).headings())), out);
    }

    private static DataTable<TidyRow> columns(Map<String, String> parameterColumns) {
        DataTable<TidyRow> table = DataTable.<TidyRow>streamed()
                .text("run", TidyRow::key)
                .text("game", row -> row.run().game());
        parameterColumns.forEach((name, heading) ->
                table.value(heading, row -> row.run().variant().values().get(name)));
        return table.value("epsilon", row -> row.run().rule().epsilon())
                .value("packet_rule", TidyRow::packetRule)
                .value("solver", row -> row.run().solver().name())
                .value("seed", row -> row.run().seed())
                .value("status", row -> row.outcome().status())
                .value("stop", row -> row.outcome().ending())
                .value("scope", row -> row.measured().scope())
                .value("id", row -> row.measured().id())
                .value("measure", row -> row.measured().name())
                .value("value", row -> row.measured().value())
                .value("message", TidyRow::message)
                .value(
                        "time_limit",
                        row -> row.run().solver().budget().seconds().orElse(null))
                .value("step_limit", row -> row.run().solver().budget().steps().orElse(null))
                .value("repeat", row -> row.run().repeat());
    }

    /** A run without an answer has one row, with its cause. Another's warnings stand in its first row. */
    void add(PlannedRun run, RunOutcome outcome) {
        String key = run.key();
        Object packetRule = Summary.ruleCell(run.rule(), outcome.rule());
        String message = outcome.message();
        for (Measurement measured : outcome.hasAnswer() ? outcome.measurements() : List.of(NOTHING)) {
            csv.accept(new TidyRow(run, key, packetRule, outcome, measured, message));
            message = "";
        }
    }
}
