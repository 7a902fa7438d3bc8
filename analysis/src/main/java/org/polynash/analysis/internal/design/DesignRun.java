package org.polynash.analysis.internal.design;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.Findings;
import org.polynash.analysis.Progress;
import org.polynash.analysis.internal.batch.Batch;
import org.polynash.analysis.internal.batch.OutputFolder;
import org.polynash.analysis.internal.batch.Status;
import org.polynash.analysis.internal.batch.StudyRun;
import org.polynash.analysis.internal.output.AtomicFile;
import org.polynash.analysis.internal.report.CsvRenderer;
import org.polynash.analysis.internal.report.DataTable;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.report.Page;
import org.polynash.model.InvalidFileException;
import org.polynash.model.internal.document.Node;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.internal.design.DesignSearch;
import org.polynash.plugin.internal.design.Ledger;
import org.polynash.plugin.internal.design.Rating;
import org.polynash.plugin.internal.design.SearchPlan;

/** Runs the design of a config, and writes its files. */
public final class DesignRun {

    /** The files of a chosen game, which must not outlast the design that chose it. */
    private static final String CHOSEN = "(game|result)(-\\d+)?\\.json";

    private final DesignConfig config;
    private final Path folder;

    /** Reads and checks a config, to write to a folder or else to its own output. */
    public DesignRun(Node root, Path file, @Nullable Path folder) {
        config = DesignConfig.read(root, file);
        this.folder = folder == null ? config.output() : folder;
        List<Path> inputs = Stream.concat(
                        Stream.of(file),
                        root.find("games").map(Node::oneOrMany).orElse(List.of()).stream()
                                .filter(item -> !item.isMap())
                                .map(item -> file.resolveSibling(item.text())))
                .toList();
        for (Path input : inputs) {
            String name = String.valueOf(input.getFileName());
            if ((name.matches(CHOSEN) || name.equals("design.json"))
                    && StudyRun.isSame(input, this.folder.resolve(name))) {
                throw new InvalidFileException(
                        input.toString(),
                        0,
                        "the design reads this file, and would replace it. Maybe choose another output folder.");
            }
        }
    }

    /** Searches until a limit or an interrupt. The findings count one unsettled run if no choice is allowed. */
    public Findings run(int threads, Consumer<Progress> progress) throws InterruptedException {
        OutputFolder.create(folder);
        List<Path> files = Stream.of("design.json", "tried.csv", "report.html")
                .map(folder::resolve)
                .toList();
        files.forEach(AtomicFile::requireWritable);
        SearchPlan plan = config.plan();
        plan.threads = Batch.requireThreads(threads);
        int budget = plan.budget();
        plan.progress = tried -> progress.accept(new Progress("choice", 0, budget, tried, 0));
        plan.progress.accept(0);
        Ledger ledger;
        try {
            ledger = DesignSearch.run(plan, config::rate);
        } catch (Term.Unknown unknown) {
            throw unknown.fault;
        }
        boolean interrupted = Thread.interrupted();
        DesignReport report = new DesignReport(config, ledger, interrupted);
        Optional<Ledger.Entry> best =
                ledger.best().filter(entry -> entry.rating().isAllowed());
        Page details = new Page("", "");
        Findings chosen = best.isPresent()
                ? config.subject().present(best.get().choice(), folder, details)
                : new Findings("", List.of(), List.of(), 1);
        removeStale(chosen.files());
        AtomicFile.write(files.get(1), out -> CsvRenderer.render(tried(ledger), out));
        AtomicFile.write(
                files.get(2),
                out -> out.write(report.page(chosen.warnings()).append(details).html()));
        AtomicFile.write(files.get(0), out -> writeJson(ledger, best, chosen.warnings(), out));
        return new Findings(
                report.text(),
                chosen.warnings(),
                Stream.concat(files.stream(), chosen.files().stream()).toList(),
                best.isPresent() ? 0 : 1);
    }

    private void removeStale(List<Path> written) {
        try (Stream<Path> all = Files.list(folder)) {
            all.filter(file -> Files.exists(folder.resolve("design.json"))
                            && String.valueOf(file.getFileName()).matches(CHOSEN)
                            && !written.contains(file))
                    .toList()
                    .forEach(OutputFolder::delete);
        } catch (IOException fault) {
            throw AtomicFile.unwritable(folder, fault);
        }
    }

    private DataTable<Ledger.Entry> tried(Ledger ledger) {
        DataTable<Ledger.Entry> table = DataTable.of(ledger.entries());
        for (String name : config.plan().names()) {
            table.value(
                    Set.of("status", "goal", "shortfall", "message").contains(name) ? "choose:" + name : name,
                    entry -> entry.choice().values().get(name));
        }
        return table.text("status", entry -> status(entry.rating()))
                .number("goal", entry -> config.goalOf(entry.rating()))
                .number(
                        "shortfall",
                        entry -> entry.rating().kind() == Rating.Kind.NO_ROOM
                                ? entry.rating().shortfall()
                                : Double.NaN)
                .text(
                        "message",
                        entry -> entry.rating().cause()
                                + entry.rating().readings().stream()
                                        .filter(reading -> reading.miss() > 0)
                                        .map(reading -> "misses " + reading.requirement() + ", at "
                                                + Figures.of(reading.value()) + ".")
                                        .collect(Collectors.joining(" ")));
    }

    private static String status(Rating rating) {
        return switch (rating.kind()) {
            case CERTIFIED -> rating.isAllowed() ? Status.EQUILIBRIUM.toString() : "unmet-requirement";
            case NO_ROOM -> Status.INFEASIBLE.toString();
            case REFUSED -> Status.FAILED.toString();
            case UNCERTIFIED -> Status.NOT_EQUILIBRIUM.toString();
        };
    }

    /** A number is written as a decimal if it is one, and otherwise as a fraction in a string. */
    private void writeJson(Ledger ledger, Optional<Ledger.Entry> best, List<String> warnings, Writer out)
            throws IOException {
        JsonGenerator json = new JsonFactory().createGenerator(out).useDefaultPrettyPrinter();
        json.writeStartObject();
        json.writeFieldName("choices");
        if (best.isPresent()) {
            json.writeStartObject();
            for (Map.Entry<String, Object> value : best.get().choice().values().entrySet()) {
                json.writeFieldName(value.getKey());
                if (value.getValue() instanceof BigFraction number && Numbers.isDecimal(number)) {
                    json.writeNumber(number.bigDecimalValue().toPlainString());
                } else {
                    json.writeString(
                            value.getValue() instanceof BigFraction number
                                    ? Numbers.fraction(number)
                                    : value.getValue().toString());
                }
            }
            json.writeEndObject();
            json.writeNumberField("goal", config.goalOf(best.get().rating()));
        } else {
            json.writeNull();
            json.writeNullField("goal");
        }
        json.writeNumberField("evaluations", ledger.size());
        json.writeBooleanField("exhaustive", ledger.isExhaustive());
        json.writeFieldName("warnings");
        String[] remarks =
                best.isPresent() ? warnings.toArray(String[]::new) : new String[] {ledger.whyNoneIsAllowed()};
        json.writeArray(remarks, 0, remarks.length);
        json.writeEndObject();
        json.writeRaw('\n');
        json.flush();
    }
}
