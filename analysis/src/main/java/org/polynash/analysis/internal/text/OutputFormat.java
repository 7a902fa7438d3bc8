package org.polynash.analysis.internal.text;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.report.SolveReport;
import org.polynash.analysis.internal.table.CsvWriter;
import org.polynash.model.Result;
import org.polynash.model.internal.file.ResultWriter;

/** The forms in which a command writes its result. */
public enum OutputFormat {
    TEXT,
    JSON,
    CSV;

    /** The format that a file's extension names; text for any other, and for standard output. */
    public static OutputFormat of(@Nullable Path file) {
        String name = file == null ? "" : file.toString().toLowerCase(Locale.ROOT);
        return name.endsWith(".json") ? JSON : name.endsWith(".csv") ? CSV : TEXT;
    }

    public void write(SolveReport report, Writer out) throws IOException {
        switch (this) {
            case TEXT -> out.write(ResultText.of(report));
            case JSON ->
                ResultWriter.write(report.result(), out, json -> {
                    if (report.optimum().isPresent()) {
                        report.optimum().get().writeJson(json);
                    }
                });
            case CSV -> csv(report, out);
        }
    }

    public static void csv(SolveReport report, Writer out) {
        Result result = report.result();
        if (report.isOligopoly()) {
            CsvWriter table = new CsvWriter(out, "firm", "market", "quantity");
            result.firms()
                    .forEach(firm ->
                            firm.quantities().forEach((market, quantity) -> table.row(firm.id(), market, quantity)));
        } else {
            CsvWriter table = new CsvWriter(out, "player", "resource", "load");
            result.players()
                    .forEach(player ->
                            player.loads().forEach((resource, load) -> table.row(player.id(), resource, load)));
        }
    }

    /** The word that the option takes. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
