package org.polynash.cli.internal.batch;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.Findings;
import org.polynash.analysis.internal.design.DesignRun;
import org.polynash.cli.internal.console.Console;
import org.polynash.cli.internal.console.ExitCode;
import org.polynash.model.internal.document.Documents;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code polynash design}. */
@Command(
        name = "design",
        description = "Choose the parameters of a game, such as a tariff, that make the best equilibrium.",
        sortOptions = false,
        footer = {"", "Ctrl-C ends the search with the best choice so far. The exit code is 1 if no choice is allowed."
        })
public final class DesignCommand implements Callable<Integer> {

    private final Console console;

    @Parameters(paramLabel = "CONFIG", description = "A config with choose, and minimize or maximize.")
    private Path file = Path.of("");

    @Option(names = "--output-dir", paramLabel = "DIR", description = "Write here instead of to the config's output.")
    private @Nullable Path folder;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "How many games to solve at once. Default: one for each core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    public DesignCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        BatchConsole screen = new BatchConsole(console);
        DesignRun design = Console.isStandard(file)
                ? new DesignRun(Documents.read(console.open(file), Console.name(file)), Path.of("design"), folder)
                : new DesignRun(Documents.read(file), file, folder);
        try {
            Findings findings = design.run(threads, screen::show);
            screen.show(findings);
            return findings.unsettled() == 0 ? ExitCode.OK : ExitCode.NO_EQUILIBRIUM;
        } catch (InterruptedException stopped) {
            console.note("Interrupted before the choice was written.");
            return ExitCode.NO_EQUILIBRIUM;
        }
    }
}
