package org.polynash.cli.internal.solve;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.report.OptimumSummary;
import org.polynash.analysis.internal.table.CsvWriter;
import org.polynash.analysis.internal.text.ResultText;
import org.polynash.model.Oligopoly;
import org.polynash.model.Result;
import org.polynash.model.internal.file.ResultWriter;

/** The forms in which a command writes its result. */
public enum OutputFormat {
    TEXT,
    JSON,
    CSV;

    /** The format that a file's extension names; text for any other, and for standard output. */
    static OutputFormat of(@Nullable Path file) {
        String name = file == null ? "" : file.toString().toLowerCase(Locale.ROOT);
        return name.endsWith(".json") ? JSON : name.endsWith(".csv") ? CSV : TEXT;
    }

    void write(Result result, Optional<OptimumSummary> optimum, Writer out) throws IOException {
        switch (this) {
            case TEXT -> out.write(ResultText.of(result));
            case JSON ->
                ResultWriter.write(result, out, json -> {
                    if (optimum.isPresent()) {
                        optimum.get().writeJson(json);
                    }
                });
            case CSV -> csv(result, out);
        }
    }

    private static void csv(Result result, Writer out) {
        if (result.profile().problem() instanceof Oligopoly) {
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
