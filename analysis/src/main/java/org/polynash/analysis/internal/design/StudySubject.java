package org.polynash.analysis.internal.design;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.Findings;
import org.polynash.analysis.StudyOptions;
import org.polynash.analysis.internal.batch.ConfigReader;
import org.polynash.analysis.internal.batch.Measurement;
import org.polynash.analysis.internal.batch.OutputFolder;
import org.polynash.analysis.internal.option.Options;
import org.polynash.analysis.internal.report.Page;
import org.polynash.analysis.internal.study.Study;
import org.polynash.analysis.internal.table.Column;
import org.polynash.analysis.internal.table.Row;
import org.polynash.analysis.internal.table.Source;
import org.polynash.analysis.internal.table.Table;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.document.Node;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.Polynash;
import org.polynash.plugin.design.Choice;

/** The {@code study} of a config, whose keys are a study's flags and whose texts may hold parameters. */
final class StudySubject implements Subject {

    private static final Pattern PARAMETER = Pattern.compile("\\$\\{([^}]*)}");

    /** The columns of a summary that tell its rows apart. */
    private static final Set<String> LABELS = Set.of("site", "day", "scenario", "status");

    enum Kind {
        MARKET,
        CHARGING
    }

    /** A cell of a study's summary, with the labels of its row. It is NaN if empty. */
    record Cell(String site, String day, String status, Measurement measured) {

        /** False for a single day of a charging study, which the day {@code all} counts already. */
        boolean isWholePeriod() {
            return day.isEmpty() || day.equals("all");
        }
    }

    final Kind kind;
    private final Node node;
    private final ConfigReader reader;
    private final Polynash solver;

    StudySubject(Node node, ConfigReader reader) {
        this.node = node;
        this.reader = reader;
        solver = reader.solver();
        kind = node.get("kind").parse(word -> Options.constant(Kind.class, word));
        node.allowKeys(Stream.concat(
                        Stream.of("kind", "table"),
                        blank(note -> {}, name -> Source.of(Path.of(name))).byName().keySet().stream())
                .toArray(String[]::new));
    }

    private Study blank(Consumer<String> notes, Function<String, Source> sources) {
        return kind == Kind.CHARGING ? Studies.charging(notes, sources) : Studies.market(notes, sources);
    }

    @Override
    public Set<String> parameters() {
        return node.entries().stream()
                .flatMap(entry -> entry.oneOrMany().stream())
                .flatMap(item -> PARAMETER.matcher(item.text()).results())
                .map(found -> found.group(1))
                .collect(Collectors.toSet());
    }

    @Override
    public Map<String, ?> ownValues() {
        return Map.of();
    }

    /** Refuses parameters that only one of the study and a sweep or a choice has. */
    void requireVaried(List<Node> varied) {
        Set<String> missing = new TreeSet<>(parameters());
        ConfigReader.requireDeclared(missing, varied);
        varied.forEach(values -> missing.remove(values.key()));
        if (!missing.isEmpty()) {
            throw node.error("the parameter " + Numbers.quote(missing.iterator().next())
                    + " has no values. Maybe sweep or choose it.");
        }
    }

    private static String filled(Node item, Map<String, Object> values) {
        return PARAMETER.matcher(item.text()).replaceAll(found -> {
            Object value = values.get(found.group(1));
            return Matcher.quoteReplacement(
                    value instanceof BigFraction number ? Numbers.text(number) : String.valueOf(value));
        });
    }

    /** The study at some values. The files that it reads go to {@code inputs}, the main table first. */
    Study at(Map<String, Object> values, Consumer<String> notes, List<Path> inputs) {
        inputs.add(reader.existing(node.get("table"), filled(node.get("table"), values)));
        Study study = blank(notes, name -> {
            inputs.add(reader.existing(node, name));
            return Source.of(inputs.get(inputs.size() - 1));
        });
        study.byName().forEach((name, option) -> {
            if (option.isRequired() || node.find(name).isPresent()) {
                for (Node item : option.isRepeatable() ? node.get(name).oneOrMany() : List.of(node.get(name))) {
                    try {
                        option.parse(filled(item, values));
                    } catch (InvalidGameException fault) {
                        throw item.error(String.valueOf(fault.getMessage()));
                    }
                }
            }
        });
        return study;
    }

    Findings run(Map<String, Object> values, StudyOptions how, Consumer<String> notes) throws InterruptedException {
        List<Path> inputs = new ArrayList<>();
        Study study = at(values, notes, inputs);
        return study.run(Source.of(inputs.get(0)), how.withSolver(solver).withInputs(inputs));
    }

    /** The summary that a study wrote to a folder. */
    static List<Cell> summary(Path folder) {
        Table table = Source.of(folder.resolve("summary.csv"))
                .withEncoding(StandardCharsets.UTF_8)
                .read(LABELS::contains, note -> {});
        List<Cell> cells = new ArrayList<>();
        for (Row row : table.rows()) {
            Map<String, String> labels = new HashMap<>();
            table.columns().forEach(column -> labels.put(column.header(), column.raw(row)));
            for (Column column : table.columns()) {
                if (!LABELS.contains(column.header())) {
                    cells.add(new Cell(
                            labels.getOrDefault("site", ""),
                            labels.getOrDefault("day", ""),
                            labels.getOrDefault("status", ""),
                            new Measurement(
                                    Measurement.Scope.SCENARIO,
                                    labels.getOrDefault("scenario", ""),
                                    column.header(),
                                    column.isMissing(row) ? Double.NaN : Double.parseDouble(column.raw(row)))));
                }
            }
        }
        return cells;
    }

    @Override
    public Optional<List<Measurement>> measure(Choice choice) {
        try {
            Path scratch = Files.createTempDirectory("polynash");
            try {
                Findings findings = run(
                        choice.values(),
                        StudyOptions.defaults().withOutput(scratch).withThreads(1),
                        note -> {});
                return findings.unsettled() > 0
                        ? Optional.empty()
                        : Optional.of(summary(scratch).stream()
                                .filter(Cell::isWholePeriod)
                                .map(Cell::measured)
                                .toList());
            } finally {
                try (Stream<Path> files = Files.walk(scratch)) {
                    files.sorted(Comparator.reverseOrder()).forEach(OutputFolder::delete);
                }
            }
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        }
    }

    @Override
    public Findings present(Choice chosen, Path folder, Page page) throws InterruptedException {
        List<String> notes = new ArrayList<>();
        Findings findings =
                run(chosen.values(), StudyOptions.defaults().withOutput(folder.resolve("study")), notes::add);
        page.heading("The chosen study")
                .paragraph(
                        "Its report, with the assumptions, and its tables are in the folder \"study\". The tables were read so:")
                .list(notes);
        return findings;
    }
}
