package org.polynash.analysis.internal.compare;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.batch.Budget;
import org.polynash.analysis.internal.batch.Ending;
import org.polynash.analysis.internal.batch.Figure;
import org.polynash.analysis.internal.batch.OutputFolder;
import org.polynash.analysis.internal.batch.RunOutcome;
import org.polynash.analysis.internal.batch.SolverKind;
import org.polynash.analysis.internal.batch.Status;
import org.polynash.analysis.internal.batch.Summary;
import org.polynash.analysis.internal.output.AtomicFile;
import org.polynash.analysis.internal.report.CsvRenderer;
import org.polynash.analysis.internal.report.DataTable;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.report.JsonRenderer;
import org.polynash.analysis.internal.report.TextRenderer;
import org.polynash.analysis.internal.text.OutputFormat;
import org.polynash.model.PacketRule;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.compare.SolverComparison;

/** The rows of a comparison, game by game, for a reader and for a spreadsheet. */
public final class Standings {
    /** With several seeds, a game of more runs than this prints only its summary. */
    private static final int MAX_PRINTED_RUNS = 24;

    private final Map<String, List<ComparedRun>> games = new LinkedHashMap<>();
    private final PacketRule rule;
    private final Budget common;
    private final Map<String, Budget> own;

    Standings(PacketRule rule, Budget common, Map<String, Budget> own) {
        this.rule = rule;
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
    private String limits(List<ComparedRun> rows) {
        return own.isEmpty()
                ? "at most " + budget(rows.get(0).solver()) + " for each run"
                : rows.stream()
                        .map(ComparedRun::solver)
                        .distinct()
                        .map(solver -> budget(solver) + " for " + solver)
                        .collect(Collectors.joining(", ", "at most ", ""));
    }

    void add(ComparedRun row) {
        games.computeIfAbsent(row.game(), first -> new ArrayList<>()).add(row);
    }

    int count(String game) {
        return games.getOrDefault(game, List.of()).size();
    }

    public Set<String> games() {
        return games.keySet();
    }

    /** A game's runs and, with several seeds, their summary. */
    public String text(String game) {
        List<ComparedRun> rows = games.getOrDefault(game, List.of());
        StringJoiner tables = new StringJoiner("\n");
        if (!hasSeveralSeeds(rows) || rows.size() <= MAX_PRINTED_RUNS) {
            tables.add(TextRenderer.render(readerTable(rows)));
        }
        if (hasSeveralSeeds(rows)) {
            tables.add(summary(rows).text());
        }
        return Figures.printable(game) + ": " + setting(rows, rule.epsilon())
                + (own.isEmpty() ? "" : "; " + Figures.printable(limits(rows))) + "\n" + tables
                + gaps(rows).stream()
                        .map(text -> Figures.printable(text) + "\n")
                        .collect(Collectors.joining());
    }

    private static boolean hasSeveralSeeds(List<ComparedRun> rows) {
        return rows.stream().anyMatch(row -> row.seed() != rows.get(0).seed());
    }

    private Summary summary(List<ComparedRun> rows) {
        Summary summary = new Summary(Summary.COMMON_SETTINGS);
        for (ComparedRun row : rows) {
            List<@Nullable Object> settings = Summary.commonSettings(rule, row.packetRule(), budget(row.solver()));
            summary.of(new Summary.Group(row.game(), row.solver(), row.solver(), Map.of(), settings))
                    .add(row.game(), row.outcome());
        }
        return summary;
    }

    /** Writes both tables to the folder, and the report to its own place. */
    public void save(OutputFolder folder, Path report) {
        Summary summary = summary(rows());
        AtomicFile.write(folder.table(), out -> write(OutputFormat.CSV, out));
        folder.save(summary, ComparisonReport.page(games, summary, rule.epsilon(), limits(rows())), report);
    }

    /** Writes every game's runs. */
    public void write(OutputFormat format, Writer out) throws IOException {
        switch (format) {
            case CSV -> CsvRenderer.render(fileTable(), out);
            case JSON -> JsonRenderer.render(fileTable(), out);
            case TEXT -> out.write(games.keySet().stream().map(this::text).collect(Collectors.joining("\n")));
        }
    }

    static DataTable<ComparedRun> readerTable(List<ComparedRun> rows) {
        return DataTable.of(rows)
                .text("Solver", ComparedRun::solver)
                .figure("Seed", row -> Long.toString(row.seed()))
                .text("ε met", shown(Figure.EPSILON_MET, Standings::yesOrNo))
                .text("Integral equilibrium", shown(Figure.INTEGRAL_EQUILIBRIUM, Standings::yesOrNo))
                .figure(
                        "Regret bound",
                        row -> row.outcome().hasAnswer()
                                ? Summary.bound(row.outcome().regret())
                                : Figures.NONE)
                .figure("Achieved gain", Standings::achievedGain)
                .figure("Seconds", shown(Figure.SOLVE_SECONDS, Figures::rough))
                .figure("Steps", shown(Figure.STEPS, steps -> Figures.count((long) steps)))
                .figure("Distance", shown(Figure.DISTANCE, Figures::of))
                .text("Stop", Standings::stop);
    }

    private static Function<ComparedRun, String> shown(Figure figure, DoubleFunction<String> format) {
        return row -> row.value(figure) == null
                ? Figures.NONE
                : format.apply(row.outcome().figure(figure));
    }

    private static String yesOrNo(double figure) {
        return figure == 1 ? "yes" : "no";
    }

    /** The lower end of the bracket on regret, which matters only where the upper end misses ε. */
    private static String achievedGain(ComparedRun row) {
        return row.outcome().limitsHold()
                        && !row.is(Figure.EPSILON_MET)
                        && row.value(Figure.ACHIEVED_GAIN) instanceof BigDecimal gain
                ? Figures.lowerBound(gain)
                : "";
    }

    private static String stop(ComparedRun row) {
        Ending ending = row.outcome().ending();
        return (ending == Ending.NO_ROOM ? "no room" : ending.inWords())
                + (row.unplacedPackets() == 0
                        ? ""
                        : ", " + Figures.count(row.unplacedPackets(), "packet") + " still to place");
    }

    /** What one game's rows have in common. */
    static String setting(List<ComparedRun> rows, BigFraction epsilon) {
        List<BigFraction> sizes = rows.stream()
                .flatMap(row -> row.exact(Figure.PACKET_SIZE).stream())
                .distinct()
                .toList();
        String packets =
                switch (sizes.size()) {
                    case 0 -> "";
                    case 1 -> "packet size " + Figures.of(sizes.get(0)) + ", ";
                    default -> "each run at a packet size of its own, ";
                };
        return packets + "ε = " + Figures.of(Numbers.toDouble(epsilon));
    }

    /** Why one game's rows lack figures, if they do. */
    static List<String> gaps(List<ComparedRun> rows) {
        Map<String, String> gaps = new LinkedHashMap<>();
        String whyNoDistances = "the reference solver cannot finish this game within its limits.";
        for (ComparedRun row : rows) {
            RunOutcome outcome = row.outcome();
            if (outcome.status() == Status.INFEASIBLE) {
                return List.of("No room: " + outcome.message());
            } else if (outcome.status() == Status.FAILED && SolverKind.of(row.solver()) == SolverKind.REFERENCE) {
                whyNoDistances = outcome.message();
            } else if (outcome.status() == Status.FAILED) {
                gaps.putIfAbsent("No answer from " + row.solver(), outcome.message());
            }
        }
        if (rows.stream().allMatch(row -> row.value(Figure.DISTANCE) == null)) {
            gaps.put("No distances", whyNoDistances);
        }
        return gaps.entrySet().stream()
                .map(gap -> gap.getKey() + ": " + gap.getValue())
                .toList();
    }

    private List<ComparedRun> rows() {
        return games.values().stream().flatMap(List::stream).toList();
    }

    private DataTable<ComparedRun> fileTable() {
        return DataTable.of(rows())
                .text("game", ComparedRun::game)
                .text("solver", ComparedRun::solver)
                .value("seed", ComparedRun::seed)
                .value("epsilon", row -> rule.epsilon())
                .value("packet_size", row -> row.value(Figure.PACKET_SIZE))
                .value("integral_equilibrium", ifAnswered(row -> row.is(Figure.INTEGRAL_EQUILIBRIUM)))
                .value("epsilon_met", ifAnswered(row -> row.is(Figure.EPSILON_MET)))
                .value("max_regret", row -> row.value(Figure.MAX_REGRET))
                .value("solve_seconds", row -> row.value(Figure.SOLVE_SECONDS))
                .value("steps", row -> row.value(Figure.STEPS))
                .value("distance", row -> row.value(Figure.DISTANCE))
                .value("distance_packets", row -> row.distanceInPackets().orElse(null))
                .value(
                        "stop",
                        row -> row.outcome().ending() == Ending.NO_ROOM
                                ? null
                                : row.outcome().ending())
                .value(
                        "message",
                        row -> row.outcome().remarks().isEmpty()
                                ? null
                                : row.outcome().message())
                .value("status", row -> row.outcome().status())
                .value("achieved_gain", row -> row.value(Figure.ACHIEVED_GAIN))
                .value("limits_hold", ifAnswered(row -> row.outcome().limitsHold()))
                .value("unplaced_packets", ifAnswered(ComparedRun::unplacedPackets))
                .value("tight_regret", row -> row.value(Figure.TIGHT_REGRET));
    }

    private static DataTable.CellValue<ComparedRun> ifAnswered(Function<ComparedRun, Object> cell) {
        return row -> row.outcome().hasAnswer() ? cell.apply(row) : null;
    }
}
