package org.polynash.analysis.internal.text;

import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.report.CsvRenderer;
import org.polynash.analysis.internal.report.DataTable;
import org.polynash.analysis.internal.report.SolveReport;
import org.polynash.model.Result;
import org.polynash.model.internal.file.ResultWriter;
import org.polynash.model.internal.number.Ratio;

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

    /** A row for each load or quantity that is not zero. In a game with storage, a row also has what is discharged, which a net load need not tell. */
    public static void csv(SolveReport report, Writer out) {
        record Share(String actor, String site, double amount, double discharged) {}
        boolean firms = report.isOligopoly();
        Result result = report.result();
        DataTable<Share> table = DataTable.<Share>streamed()
                .text(firms ? "firm" : "player", Share::actor)
                .text(firms ? "market" : "resource", Share::site)
                .number(firms ? "quantity" : "load", Share::amount);
        Map<String, Map<String, BigInteger>> discharged = result.stores().stream()
                .collect(Collectors.toMap(Result.StoreOutcome::id, Result.StoreOutcome::discharged));
        Consumer<Share> rows =
                CsvRenderer.open(discharged.isEmpty() ? table : table.number("discharged", Share::discharged), out);
        for (Result.FirmOutcome firm : result.firms()) {
            firm.quantities().forEach((market, quantity) -> rows.accept(new Share(firm.id(), market, quantity, 0)));
        }
        Ratio packet = Ratio.of(result.profile().packetSize());
        for (Result.PlayerOutcome player : result.players()) {
            Map<String, BigInteger> taken = discharged.getOrDefault(player.id(), Map.of());
            Stream.concat(
                            player.loads().keySet().stream(),
                            taken.keySet().stream().filter(id -> !player.loads().containsKey(id)))
                    .forEach(id -> rows.accept(new Share(
                            player.id(),
                            id,
                            player.loads().getOrDefault(id, 0.0),
                            packet.times(taken.getOrDefault(id, BigInteger.ZERO))
                                    .toDouble())));
        }
    }

    /** The word that the option takes. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
