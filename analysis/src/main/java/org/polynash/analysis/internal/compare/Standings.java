package org.polynash.analysis.internal.compare;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.batch.Budget;
import org.polynash.analysis.internal.batch.Figure;
import org.polynash.analysis.internal.batch.Outcome;
import org.polynash.analysis.internal.batch.OutputFolder;
import org.polynash.analysis.internal.batch.Status;
import org.polynash.analysis.internal.batch.Summary;
import org.polynash.analysis.internal.output.AtomicFile;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.table.CsvWriter;
import org.polynash.analysis.internal.text.OutputFormat;
import org.polynash.analysis.internal.text.TextTable;
import org.polynash.model.PacketRule;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.compare.SolverComparison;

/** The rows of a comparison, game by game, for a reader and for a spreadsheet. */
public final class Standings {
    static final List<String> HEADERS = List.of(
            "Solver",
            "Seed",
            "Integral equilibrium",
            "ε met",
            "Regret bound",
            "Achieved gain",
            "Seconds",
            "Steps",
            "Distance",
            "Stop");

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
            "message",
            "status",
            "achieved_gain",
            "limits_hold",
            "unplaced_packets");

    /** With several seeds, a game of more runs than this prints only its summary. */
    private static final int MAX_PRINTED_RUNS = 24;

    private final Map<String, List<Row>> games = new LinkedHashMap<>();
    private final Map<String, Object> packetRules = new HashMap<>();
    private final BigFraction epsilon;
    private final Budget common;
    private final Map<String, Budget> own;

    Standings(BigFraction epsilon, Budget common, Map<String, Budget> own) {
        this.epsilon = epsilon;
        this.common = common;
        this.own = own;
    }

    private Budget budget(String solver) {
        Budget budget = own.getOrDefault(solver, common).or(common);
        return budget.time().isEmpty() && budget.steps().isEmpty()
                ? new Budget(Optional.of(SolverComparison.DEFAULT_TIME_LIMIT), Optional.empty())
                : budget;
    }

    /** The limits of each run, solver by solver if they differ. */
    private String limits(List<Row> rows) {
        return own.isEmpty()
                ? "at most " + budget(rows.get(0).solver()) + " for each run"
                : rows.stream()
                        .map(Row::solver)
                        .distinct()
                        .map(solver -> budget(solver) + " for " + solver)
                        .collect(Collectors.joining(", ", "at most ", ""));
    }

    /** Names the packet rule of a game, before its runs are added. */
    void enter(String game, PacketRule rule) {
        packetRules.put(
                game,
                rule.kind() == PacketRule.Kind.GIVEN
                        ? Numbers.parse(rule.toString(), Integer.MAX_VALUE)
                        : rule.toString());
    }

    /** Adds a run, and returns how many its game now has. */
    int add(Row row) {
        games.computeIfAbsent(row.game(), first -> new ArrayList<>()).add(row);
        return count(row.game());
    }

    int count(String game) {
        return games.getOrDefault(game, List.of()).size();
    }

    public Set<String> games() {
        return games.keySet();
    }

    /** A game's runs and, with several seeds, their summary. */
    public String text(String game) {
        List<Row> rows = games.getOrDefault(game, List.of());
        StringJoiner tables = new StringJoiner("\n");
        if (!hasSeveralSeeds(rows) || rows.size() <= MAX_PRINTED_RUNS) {
            TextTable table = new TextTable("lrllrrrrrl", HEADERS.toArray(String[]::new));
            rows.forEach(row -> table.row(cells(row).toArray(String[]::new)));
            tables.add(table.toString());
        }
        if (hasSeveralSeeds(rows)) {
            tables.add(summary(rows).text());
        }
        return Figures.printable(game) + ": " + setting(rows, epsilon)
                + (own.isEmpty() ? "" : "; " + Figures.printable(limits(rows))) + "\n" + tables
                + gaps(rows).stream()
                        .map(text -> Figures.printable(text) + "\n")
                        .collect(Collectors.joining());
    }

    private static boolean hasSeveralSeeds(List<Row> rows) {
        return rows.stream().anyMatch(row -> row.seed() != rows.get(0).seed());
    }

    private Summary summary(List<Row> rows) {
        Summary summary = new Summary(List.of("epsilon", "packet_rule", "time_limit", "step_limit"));
        for (Row row : rows) {
            Budget budget = budget(row.solver());
            List<@Nullable Object> settings = Arrays.asList(
                    epsilon,
                    packetRules.get(row.game()),
                    budget.seconds().orElse(null),
                    budget.steps().orElse(null));
            summary.of(new Summary.Group(row.game(), row.solver(), row.solver(), Map.of(), settings))
                    .add(row.game(), row.status(), row::figure);
        }
        return summary;
    }

    /** Writes both tables to the folder, and the report to its own place. */
    public void save(OutputFolder folder, Path report) {
        Summary summary = summary(rows());
        AtomicFile.write(folder.table(), this::writeCsv);
        AtomicFile.write(folder.summary(), summary::writeCsv);
        AtomicFile.write(report, out -> out.write(ComparisonReport.html(games, summary, epsilon, limits(rows()))));
    }

    /** Writes every game's runs. */
    public void write(OutputFormat format, Writer out) throws IOException {
        switch (format) {
            case CSV -> writeCsv(out);
            case JSON -> writeJson(out);
            case TEXT -> out.write(games.keySet().stream().map(this::text).collect(Collectors.joining("\n")));
        }
    }

    static List<String> cells(Row row) {
        Row.Judgement found = row.judgement();
        String none = Figures.NONE;
        if (found == null) {
            List<String> cells = new ArrayList<>(List.of(row.solver(), Long.toString(row.seed())));
            cells.addAll(Collections.nCopies(HEADERS.size() - 3, none));
            cells.set(HEADERS.indexOf("Achieved gain"), "");
            cells.add(
                    row.status() == Status.INFEASIBLE
                            ? "no room"
                            : row.message().contains("past its limit") ? "refused: past its limit" : "refused");
            return cells;
        }
        return List.of(
                row.solver(),
                Long.toString(row.seed()),
                found.integralEquilibrium() ? "yes" : "no",
                found.epsilonMet() ? "yes" : "no",
                found.limitsHold() ? Figures.bound(found.regret()) : "over a limit",
                found.limitsHold() && !found.epsilonMet() ? Figures.lowerBound(found.achievedGain()) : "",
                String.format(Locale.ROOT, "%.3f", found.seconds()),
                Figures.count(found.run().steps()),
                found.distance().map(load -> Figures.of(Numbers.toDouble(load))).orElse(none),
                Outcome.stop(found.run()).replace('-', ' ')
                        + (found.unplacedPackets() == 0
                                ? ""
                                : ", " + Figures.count(found.unplacedPackets(), "packet") + " still to place"));
    }

    /** What one game's rows have in common. */
    static String setting(List<Row> rows, BigFraction epsilon) {
        List<BigFraction> sizes = rows.stream()
                .map(Row::judgement)
                .filter(Objects::nonNull)
                .map(Row.Judgement::packetSize)
                .distinct()
                .toList();
        return (sizes.isEmpty()
                        ? ""
                        : sizes.size() > 1
                                ? "each run at a packet size of its own, "
                                : "packet size " + Figures.of(sizes.get(0)) + ", ")
                + "ε = " + Figures.of(Numbers.toDouble(epsilon));
    }

    /** Why one game's rows lack figures, if they do. */
    static List<String> gaps(List<Row> rows) {
        Optional<Row> noRoom =
                rows.stream().filter(row -> row.status() == Status.INFEASIBLE).findFirst();
        if (noRoom.isPresent()) {
            return List.of("No room: " + noRoom.get().message());
        }
        Map<String, String> refusals = new LinkedHashMap<>();
        rows.stream()
                .filter(row -> row.status() == Status.FAILED)
                .forEach(row -> refusals.putIfAbsent(row.solver(), row.message()));
        String reference = refusals.remove("reference");
        List<String> gaps = new ArrayList<>();
        refusals.forEach((solver, cause) -> gaps.add("No answer from " + solver + ": " + cause));
        if (rows.stream().allMatch(row -> Double.isNaN(row.figure(Figure.DISTANCE)))) {
            gaps.add("No distances: "
                    + Objects.requireNonNullElse(
                            reference, "the reference solver cannot finish this game within its limits."));
        }
        return gaps;
    }

    private void writeCsv(Writer out) {
        CsvWriter csv = new CsvWriter(out, COLUMNS);
        rows().forEach(row -> csv.row(values(row)));
    }

    /** A list with an object for each row, which has the columns of the CSV that are not empty. */
    private void writeJson(Writer out) throws IOException {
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
        Row.Judgement found = row.judgement();
        if (found == null) {
            values.addAll(Collections.nCopies(COLUMNS.indexOf("stop") - values.size(), null));
            values.addAll(Arrays.asList(
                    row.status() == Status.INFEASIBLE ? null : "refused",
                    row.message(),
                    row.status().toString(),
                    null,
                    null,
                    null));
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
            values.add(Outcome.stop(found.run()));
            values.add(row.message().isEmpty() ? null : row.message());
            values.addAll(List.of(
                    row.status().toString(), found.achievedGain(), found.limitsHold(), found.unplacedPackets()));
        }
        return values;
    }
}
