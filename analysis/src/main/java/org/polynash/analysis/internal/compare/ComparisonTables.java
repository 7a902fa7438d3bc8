package org.polynash.analysis.internal.compare;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.table.CsvWriter;
import org.polynash.model.internal.number.Numbers;

/** The rows of a comparison, for a reader and for a spreadsheet. */
final class ComparisonTables {
    static final List<String> HEADERS = List.of(
            "Solver", "Seed", "Integral equilibrium", "ε met", "Regret bound", "Seconds", "Steps", "Distance", "Stop");

    private static final List<String> COLUMNS = List.of(
            "game",
            "solver",
            "seed",
            "epsilon",
            "packet_size",
            "integral_equilibrium",
            "epsilon_met",
            "max_regret",
            "solve_seconds",
            "steps",
            "distance",
            "distance_packets",
            "stop",
            "message");

    private ComparisonTables() {}

    static List<String> cells(Row row) {
        Row.Findings found = row.findings();
        String none = Figures.NONE;
        if (found == null) {
            return List.of(
                    row.solver(),
                    Long.toString(row.seed()),
                    none,
                    none,
                    none,
                    none,
                    none,
                    none,
                    "refused: past its limit");
        }
        return List.of(
                row.solver(),
                Long.toString(row.seed()),
                found.integralEquilibrium() ? "yes" : "no",
                found.epsilonMet() ? "yes" : "no",
                Figures.bound(found.regret()),
                String.format(Locale.ROOT, "%.3f", found.seconds()),
                Figures.count(found.run().steps()),
                found.distance().map(load -> Figures.of(Numbers.toDouble(load))).orElse(none),
                stop(found).replace('-', ' '));
    }

    /** What one game's rows have in common. */
    static String setting(List<Row> rows, BigFraction epsilon) {
        return rows.stream()
                        .map(Row::findings)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .map(found -> "packet size " + Figures.of(Numbers.toDouble(found.packetSize())) + ", ")
                        .orElse("")
                + "ε = " + Figures.of(Numbers.toDouble(epsilon));
    }

    /** Why one game's rows lack figures, if they do. */
    static Optional<String> gaps(List<Row> rows) {
        Optional<String> refusal =
                rows.stream().map(Row::refusal).filter(text -> !text.isEmpty()).findFirst();
        if (rows.stream()
                .anyMatch(row ->
                        row.findings() != null && row.findings().distance().isPresent())) {
            return Optional.empty();
        }
        return Optional.of(
                "No distances: " + refusal.orElse("the reference solver cannot finish this game within its limits."));
    }

    static void writeCsv(List<Row> rows, BigFraction epsilon, Writer out) {
        CsvWriter csv = new CsvWriter(out, COLUMNS);
        rows.forEach(row -> csv.row(values(row, epsilon)));
    }

    /** A list with an object for each row, which has the columns of the CSV that are not empty. */
    static void writeJson(List<Row> rows, BigFraction epsilon, Writer out) throws IOException {
        JsonGenerator json = new JsonFactory().createGenerator(out).useDefaultPrettyPrinter();
        json.writeStartArray();
        for (Row row : rows) {
            List<@Nullable Object> values = values(row, epsilon);
            json.writeStartObject();
            for (int column = 0; column < COLUMNS.size(); column++) {
                Object value = values.get(column);
                if (value instanceof BigFraction || value instanceof BigInteger) {
                    json.writeStringField(COLUMNS.get(column), Numbers.fraction(Numbers.exact((Number) value)));
                } else if (value != null) {
                    json.writeObjectField(COLUMNS.get(column), value);
                }
            }
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeRaw('\n');
        json.flush();
    }

    private static List<@Nullable Object> values(Row row, BigFraction epsilon) {
        List<@Nullable Object> values = new ArrayList<>(List.of(row.game(), row.solver(), row.seed(), epsilon));
        Row.Findings found = row.findings();
        if (found == null) {
            values.addAll(Collections.nCopies(COLUMNS.indexOf("stop") - values.size(), null));
            values.addAll(List.of("refused", row.refusal()));
        } else {
            values.addAll(List.of(
                    found.packetSize(),
                    found.integralEquilibrium(),
                    found.epsilonMet(),
                    found.regret(),
                    found.seconds(),
                    found.run().steps()));
            values.add(found.distance().orElse(null));
            values.add(found.distanceInPackets().orElse(null));
            values.add(stop(found));
            values.add(null);
        }
        return values;
    }

    private static String stop(Row.Findings found) {
        return found.run().stop().name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
