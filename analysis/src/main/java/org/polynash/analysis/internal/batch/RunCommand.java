package org.polynash.analysis.internal.batch;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.compare.OutputFolder;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.text.TextTable;
import org.polynash.cli.internal.console.AtomicFile;
import org.polynash.cli.internal.console.Console;
import org.polynash.cli.internal.console.ExitCode;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Profile;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.compare.internal.LoadDistance;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code polynash run}. */
@Command(
        name = "run",
        description = "Run the games, solvers and sweeps of a config file, and plot the outcomes.",
        sortOptions = false,
        footer = {"", "A batch that was stopped goes on where it was, when the same command is given again."})
public final class RunCommand implements Callable<Integer> {
    private static final int MAX_THREADS = 1024;
    private static final int MAX_FAILURES_SHOWN = 10;

    private final Console console;

    @Parameters(paramLabel = "CONFIG", description = "A config file, in JSON or YAML.")
    private Path file = Path.of("");

    @Option(names = "--output-dir", paramLabel = "DIR", description = "Write here instead of to the config's output.")
    private @Nullable Path folder;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "How many runs to make at once. Default: one for each core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--check", description = "Check the config and count its runs, but make none.")
    private boolean checkOnly;

    public RunCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new InvalidGameException("--threads is " + threads + ", but must be from 1 to " + MAX_THREADS + ".");
        }
        Config config = ConfigReader.read(console.document(file), file);
        if (checkOnly) {
            console.out()
                    .print("The config is valid, with "
                            + Figures.count(config.runCount().longValueExact(), "run") + ".\n");
            return ExitCode.OK;
        }
        Path destination = Objects.requireNonNullElse(folder, config.output());
        OutputFolder output = OutputFolder.prepare(destination);
        List<List<Job>> groups = config.groups();
        try (RunStore store = RunStore.open(destination)) {
            if (!complete(groups.stream().flatMap(List::stream).toList(), store)) {
                console.note("Interrupted. The finished runs are kept, and the same command goes on from there.");
                return ExitCode.NO_EQUILIBRIUM;
            }
            BatchReport report = new BatchReport(config);
            AtomicFile.write(output.table(), out -> {
                TidyTable table = new TidyTable(config, out);
                BiConsumer<Job, Outcome> both = table::add;
                groups.forEach(group -> collect(group, store, both.andThen(report::add)));
            });
            AtomicFile.write(
                    output.report(),
                    out -> out.write(report.html(Console.name(Objects.requireNonNullElse(file.getFileName(), file)))));
            print(report, output);
        }
        return ExitCode.OK;
    }

    /** Makes the runs that the store lacks, and says whether it got to the end. */
    private boolean complete(List<Job> jobs, RunStore store) {
        List<Job> open = jobs.stream().filter(job -> !store.hasFinished(job)).toList();
        console.note(Figures.count(jobs.size(), "run") + ": " + Figures.count(jobs.size() - open.size())
                + " finished earlier, " + Figures.count(open.size()) + " to make.");
        console.finishOnInterrupt();
        try {
            new Batch(store, console).run(open, threads);
            return true;
        } catch (InterruptedException stopped) {
            return false;
        }
    }

    /** Hands over the stored outcomes of one integral game, with their distances if the reference solver finished it. */
    private static void collect(List<Job> group, RunStore store, BiConsumer<Job, Outcome> out) {
        Optional<Profile> reference = group.stream()
                .filter(job -> job.solver().isReference() && store.outcome(job).isEquilibrium())
                .findFirst()
                .map(job -> store.profile(job, job.variant().build()));
        for (Job job : group) {
            Outcome outcome = store.outcome(job);
            if (reference.isPresent() && !outcome.hasFailed()) {
                Profile own = store.profile(job, reference.get().problem());
                outcome = outcome.withDistance(Numbers.toDouble(LoadDistance.between(own, reference.get())));
            }
            out.accept(job, outcome);
        }
    }

    private void print(BatchReport report, OutputFolder output) {
        TextTable table = new TextTable("llrrrrrrr", BatchReport.SUMMARY_HEADERS.toArray(String[]::new));
        report.summary().forEach(row -> table.row(row.toArray(String[]::new)));
        console.write(null, out -> out.write(table.toString()));
        report.warnings().forEach(console::warn);
        report.failures().stream()
                .limit(MAX_FAILURES_SHOWN)
                .forEach(failure -> console.warn("failed: " + String.join(": ", failure)));
        console.note("Wrote " + output.table() + " and " + output.report() + ".");
    }
}
