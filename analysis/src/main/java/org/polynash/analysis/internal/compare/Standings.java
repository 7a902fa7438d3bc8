package org.polynash.analysis.internal.compare;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.StringJoiner;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.table.CsvWriter;
import org.polynash.analysis.internal.text.TextTable;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.compare.Trial;

/** The rows of a comparison, game by game, for a reader and for a spreadsheet. */
public final class Standings {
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

    private final Map<String, List<Row>> games = new LinkedHashMap<>();
    private final BigFraction epsilon;

    public Standings(BigFraction epsilon) {
        this.epsilon = epsilon;
    }

    /** Adds a run, and returns how many its game now has. */
    public int add(String game, Trial trial) {
        List<Row> rows = games.computeIfAbsent(game, first -> new ArrayList<>());
        rows.add(Row.of(game, trial));
        return rows.size();
    }

    public Set<String> games() {
        return games.keySet();
    }

    public String text(String game) {
        List<Row> rows = games.getOrDefault(game, List.of());
        TextTable table = new TextTable("lrllrrrrl", HEADERS.toArray(String[]::new));
        rows.forEach(row -> table.row(cells(row).toArray(String[]::new)));
        return Figures.printable(game) + ": " + setting(rows, epsilon) + "\n" + table
                + gaps(rows).map(text -> Figures.printable(text) + "\n").orElse("");
    }

    /** The report, which names the limits that every run had. */
    public String html(Optional<Duration> timeLimit, OptionalLong stepLimit) {
        StringJoiner limits = new StringJoiner(" and ").setEmptyValue("30 s");
        timeLimit.ifPresent(time -> limits.add(Figures.of(time.toMillis() / 1e3) + " s"));
        stepLimit.ifPresent(steps -> limits.add(Figures.count(steps, "step")));
        return ComparisonReport.html(games, epsilon, "at most " + limits + " for each run");
    }

    static List<String> cells(Row row) {
        Row.Findings found = row.findings();
        String none = Figures.NONE;
        if (found == null) {
            List<String> cells = new ArrayList<>(List.of(row.solver(), Long.toString(row.seed())));
            cells.addAll(Collections.nCopies(HEADERS.size() - 3, none));
            cells.add("refused: past its limit");
            return cells;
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

    public void writeCsv(Writer out) {
        CsvWriter csv = new CsvWriter(out, COLUMNS);
        rows().forEach(row -> csv.row(values(row)));
    }

    /** A list with an object for each row, which has the columns of the CSV that are not empty. */
    public void writeJson(Writer out) throws IOException {
        JsonGenerator json = new JsonFactory().createGenerator(out).useDefaultPrettyPrinter();
        json.writeStartArray();
        for (Row row : rows()) {
            List<@Nullable Object> values = values(row);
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

    private List<Row> rows() {
        return games.values().stream().flatMap(List::stream).toList();
    }

    private List<@Nullable Object> values(Row row) {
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
