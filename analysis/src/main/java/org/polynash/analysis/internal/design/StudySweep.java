package org.polynash.analysis.internal.design;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.polynash.analysis.Findings;
import org.polynash.analysis.Progress;
import org.polynash.analysis.StudyOptions;
import org.polynash.analysis.internal.batch.ConfigReader;
import org.polynash.analysis.internal.batch.Lists;
import org.polynash.analysis.internal.batch.Measurement;
import org.polynash.analysis.internal.batch.OutputFolder;
import org.polynash.analysis.internal.output.AtomicFile;
import org.polynash.analysis.internal.report.CategoryChart;
import org.polynash.analysis.internal.report.CsvRenderer;
import org.polynash.analysis.internal.report.DataTable;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.report.Page;
import org.polynash.analysis.internal.report.TextRenderer;
import org.polynash.model.InvalidFileException;
import org.polynash.model.internal.document.Node;
import org.polynash.plugin.design.Choice;

/** Runs a config's study at every combination of its sweep, and reports the range of the answers. */
public final class StudySweep {

    private static final int MOST_STUDIES = 1000;

    private record Outcome(Choice choice, String folder, List<StudySubject.Cell> cells) {

        /** A scenario's measure over all sites: the highest peak, or else the sum. NaN if one has none. */
        double of(String scenario, String measure) {
            DoubleStream values = cells.stream()
                    .filter(StudySubject.Cell::isWholePeriod)
                    .map(StudySubject.Cell::measured)
                    .filter(each -> each.id().equals(scenario) && each.name().equals(measure))
                    .mapToDouble(Measurement::value);
            return values.reduce(measure.startsWith("peak") ? Math::max : Double::sum)
                    .orElse(Double.NaN);
        }
    }

    private record Line(Outcome outcome, StudySubject.Cell cell) {}

    private record Range(String scenario, String measure, DoubleSummaryStatistics values) {}

    private final String title;
    private final String text;
    private final Path output;
    private final StudySubject subject;
    private final List<Map<String, Object>> combinations;

    /** Checks the config at each combination. Any fault is an {@link InvalidFileException}. */
    public StudySweep(Node root, Path file) {
        ConfigReader reader = new ConfigReader(root, file);
        reader.requireConfig();
        root.allowKeys("format", "study", "sweep", "epsilon", "packetSize", "output");
        title = String.valueOf(file.getFileName());
        text = root.toString();
        output = reader.output();
        subject = new StudySubject(root.get("study"), reader);
        List<Node> swept = root.find("sweep").map(Node::entries).orElse(List.of());
        subject.requireVaried(swept);
        List<Map<String, Object>> all = List.of(Map.of());
        for (Node values : swept) {
            List<?> choices = Lists.choices(values);
            if ((long) all.size() * choices.size() > MOST_STUDIES) {
                throw values.error(
                        "the sweep is past the limit of " + MOST_STUDIES + " studies. Maybe take larger steps.");
            }
            all = Lists.extended(all, values.key(), choices);
        }
        combinations = all;
        combinations.forEach(values -> subject.at(values, note -> {}, new ArrayList<>()));
    }

    public Path output() {
        return output;
    }

    public int size() {
        return combinations.size();
    }

    /** Writes each study to a numbered folder, and then {@code results.csv} and {@code report.html}. */
    public Findings run(Path folder, int threads, Consumer<Progress> progress) throws InterruptedException {
        OutputFolder.create(folder);
        List<Path> files = List.of(folder.resolve("results.csv"), folder.resolve("report.html"));
        files.forEach(AtomicFile::requireWritable);
        List<Outcome> outcomes = new ArrayList<>();
        Set<String> notes = new LinkedHashSet<>();
        List<String> warnings = new ArrayList<>();
        int unsettled = 0;
        for (Map<String, Object> values : combinations) {
            progress.accept(new Progress("run", 0, size(), outcomes.size(), 0));
            String name = "studies/" + (outcomes.size() + 1);
            Findings findings = subject.run(
                    values,
                    StudyOptions.defaults().withOutput(folder.resolve(name)).withThreads(threads),
                    notes::add);
            Choice choice = new Choice(values);
            if (findings.unsettled() > 0) {
                warnings.add(name + " (" + choice + ") has " + Figures.count(findings.unsettled(), "game")
                        + " without a certified equilibrium.");
            }
            unsettled += findings.unsettled();
            outcomes.add(new Outcome(choice, name, StudySubject.summary(folder.resolve(name))));
        }
        notes.stream()
                .filter(note -> note.toLowerCase(Locale.ROOT).contains("warning"))
                .forEach(warnings::add);
        List<String> scenarios = distinct(outcomes, Measurement::id);
        List<String> words = words(outcomes, scenarios);
        Page page = new Page(title, "The study at " + Figures.count(size(), "combination") + " of its parameters.");
        warnings.forEach(warning -> page.callout(Page.Tone.WARNING, "Warning", warning));
        page.heading("The range").list(words);
        draw(page, outcomes, scenarios);
        page.heading("How the tables were read")
                .list(List.copyOf(notes))
                .heading("The config")
                .note(text);
        AtomicFile.write(files.get(0), out -> CsvRenderer.render(tidy(outcomes), out));
        AtomicFile.write(files.get(1), out -> out.write(page.html()));
        return new Findings(
                TextRenderer.render(sideBySide(outcomes, scenarios)) + "\n"
                        + words.stream().map(Figures::printable).collect(Collectors.joining("\n")) + "\n",
                warnings,
                files,
                unsettled);
    }

    private String headline() {
        return subject.kind == StudySubject.Kind.MARKET ? "mean_price" : "peak_kw";
    }

    private String headlineName() {
        return subject.kind == StudySubject.Kind.MARKET ? "mean price" : "highest peak (kW)";
    }

    private static List<String> distinct(List<Outcome> outcomes, Function<Measurement, String> part) {
        return outcomes.stream()
                .flatMap(outcome -> outcome.cells.stream())
                .map(StudySubject.Cell::measured)
                .map(part)
                .distinct()
                .toList();
    }

    private static DoubleSummaryStatistics range(List<Outcome> outcomes, ToDoubleFunction<Outcome> figure) {
        return outcomes.stream().mapToDouble(figure).filter(Double::isFinite).summaryStatistics();
    }

    /** Each scenario's range, and in a market that of its change from the scenario before. */
    private List<String> words(List<Outcome> outcomes, List<String> scenarios) {
        List<String> words = new ArrayList<>();
        for (int s = 0; s < scenarios.size(); s++) {
            String own = scenarios.get(s);
            String before = scenarios.get(Math.max(0, s - 1));
            DoubleSummaryStatistics level = range(outcomes, outcome -> outcome.of(own, headline()));
            DoubleSummaryStatistics change =
                    range(outcomes, outcome -> outcome.of(own, headline()) / outcome.of(before, headline()) - 1);
            words.add(
                    level.getCount() == 0
                            ? "Under " + own + " no study has a " + headlineName() + "."
                            : "Under " + own + " the " + headlineName() + " is "
                                    + span(Figures.rough(level.getMin()), Figures.rough(level.getMax()))
                                    + (s > 0 && subject.kind == StudySubject.Kind.MARKET && change.getCount() > 0
                                            ? ", a change of " + Figures.percent(change.getMin()) + " to "
                                                    + Figures.percent(change.getMax()) + " against " + before
                                            : "")
                                    + (level.getCount() < outcomes.size()
                                            ? ", in the " + level.getCount() + " that have one."
                                            : "."));
        }
        return words;
    }

    private static String span(String least, String most) {
        return least.equals(most) ? least : "from " + least + " to " + most;
    }

    private DataTable<Outcome> sideBySide(List<Outcome> outcomes, List<String> scenarios) {
        DataTable<Outcome> table = DataTable.of(outcomes)
                .text("Folder", Outcome::folder)
                .text(Figures.capitalised(headlineName()) + " at", outcome -> outcome.choice.toString());
        scenarios.forEach(own -> table.number(own, outcome -> outcome.of(own, headline())));
        return table;
    }

    private void draw(Page page, List<Outcome> outcomes, List<String> scenarios) {
        CategoryChart chart = new CategoryChart(
                Figures.capitalised(headlineName()),
                "Study",
                Figures.capitalised(headlineName()),
                outcomes.stream().map(outcome -> outcome.choice.toString()).toList());
        scenarios.forEach(own -> chart.beside(
                own,
                outcomes.stream()
                        .mapToDouble(outcome -> outcome.of(own, headline()))
                        .toArray()));
        page.colours(scenarios)
                .chart(chart)
                .table(sideBySide(outcomes, scenarios))
                .note("Each folder has that study's own report, with its units and assumptions.");
        List<Range> ranges = distinct(outcomes, Measurement::name).stream()
                .flatMap(measure -> scenarios.stream()
                        .map(own -> new Range(own, measure, range(outcomes, outcome -> outcome.of(own, measure)))))
                .filter(range -> range.values.getCount() > 0)
                .toList();
        page.heading("All measures")
                .table(DataTable.of(ranges)
                        .text("Measure", Range::measure)
                        .text("Scenario", Range::scenario)
                        .number("Least", range -> range.values.getMin())
                        .number("Most", range -> range.values.getMax()));
    }

    private DataTable<Line> tidy(List<Outcome> outcomes) {
        DataTable<Line> table = DataTable.of(outcomes.stream()
                        .flatMap(outcome -> outcome.cells.stream().map(cell -> new Line(outcome, cell)))
                        .toList())
                .text("run", line -> line.outcome.folder);
        for (String name : combinations.get(0).keySet()) {
            table.value(
                    Set.of("run", "site", "day", "status", "scope", "id", "measure", "value")
                                    .contains(name)
                            ? "sweep:" + name
                            : name,
                    line -> line.outcome.choice.values().get(name));
        }
        return table.text("site", line -> line.cell.site())
                .text("day", line -> line.cell.day())
                .text("status", line -> line.cell.status())
                .value("scope", line -> line.cell.measured().scope())
                .text("id", line -> line.cell.measured().id())
                .text("measure", line -> line.cell.measured().name())
                .number("value", line -> line.cell.measured().value());
    }
}
