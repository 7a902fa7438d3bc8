package org.polynash.cli.internal.batch;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.Experiment;
import org.polynash.analysis.Progress;
import org.polynash.analysis.internal.batch.Shard;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.cli.internal.console.Console;
import org.polynash.cli.internal.console.ExitCode;
import org.polynash.cli.internal.solve.ClasspathOption;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code polynash run}. */
@Command(
        name = "run",
        description = "Run the games, solvers and sweeps of a config file, and plot the outcomes.",
        sortOptions = false,
        footer = {"", "A batch that was stopped goes on where it was, when the same command is given again."})
public final class RunCommand implements Callable<Integer> {
    private final Console console;
    private final BatchConsole screen;

    @Parameters(paramLabel = "CONFIG", description = "A config file, in JSON or YAML.")
    private Path file = Path.of("");

    @Option(names = "--output-dir", paramLabel = "DIR", description = "Write here instead of to the config's output.")
    private @Nullable Path folder;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "How many runs to make at once. Default: one for each core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--shard",
            paramLabel = "K/N",
            description =
                    "Make only every N-th run, from the K-th on, and no tables. Shards may share the output folder; a plain run afterwards writes the tables.")
    private @Nullable String shard;

    @Option(names = "--check", description = "Check the config and count its runs, but make none.")
    private boolean checkOnly;

    @Mixin
    ClasspathOption classpath = new ClasspathOption();

    public RunCommand(Console console) {
        this.console = console;
        screen = new BatchConsole(console);
    }

    @Override
    public Integer call() {
        Shard part = shard == null ? null : Shard.parse(shard);
        Experiment experiment = (Console.isStandard(file)
                        ? Experiment.read(console.open(file), Console.name(file))
                        : Experiment.read(file))
                .withThreads(threads)
                .withProgress(this::show);
        if (checkOnly) {
            console.out().print("The config is valid, with " + Figures.count(experiment.runCount(), "run") + ".\n");
            return ExitCode.OK;
        }
        try {
            Experiment placed = folder == null ? experiment : experiment.withOutput(folder);
            if (part == null) {
                screen.show(placed.run());
            } else {
                placed.runShard(part.number(), part.count());
                console.note("Shard " + part
                        + " is done. When all are, the same command without --shard writes the tables.");
            }
            return ExitCode.OK;
        } catch (InterruptedException stopped) {
            console.note(
                    "Interrupted. The finished runs are kept, and the same command goes on from there. A study starts anew.");
            return ExitCode.NO_EQUILIBRIUM;
        }
    }

    private void show(Progress now) {
        screen.show(now);
        if (now.done() == 0) {
            console.note(Figures.count(now.finishedEarlier() + now.toMake(), "run") + ": "
                    + Figures.count(now.finishedEarlier()) + " finished earlier, " + Figures.count(now.toMake())
                    + " to make.");
        }
    }
}
