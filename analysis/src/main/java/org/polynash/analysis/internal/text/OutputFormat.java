package org.polynash.analysis.internal.text;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.report.CsvRenderer;
import org.polynash.analysis.internal.report.DataTable;
import org.polynash.analysis.internal.report.SolveReport;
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

    /** A row for each load or quantity that is not zero. */
    public static void csv(SolveReport report, Writer out) {
        record Share(String actor, String site, double amount) {}
        boolean firms = report.isOligopoly();
        Consumer<Share> rows = CsvRenderer.open(
                DataTable.<Share>streamed()
                        .text(firms ? "firm" : "player", Share::actor)
                        .text(firms ? "market" : "resource", Share::site)
                        .number(firms ? "quantity" : "load", Share::amount),
                out);
        for (Result.FirmOutcome firm : report.result().firms()) {
            firm.quantities().forEach((market, quantity) -> rows.accept(new Share(firm.id(), market, quantity)));
        }
        for (Result.PlayerOutcome player : report.result().players()) {
            player.loads().forEach((resource, load) -> rows.accept(new Share(player.id(), resource, load)));
        }
    }

    /** The word that the option takes. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
