package org.polynash.cli.internal.study;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.Findings;
import org.polynash.analysis.StudyOptions;
import org.polynash.analysis.internal.text.Settings;
import org.polynash.cli.internal.batch.BatchConsole;
import org.polynash.cli.internal.console.Console;
import org.polynash.cli.internal.console.ExitCode;
import org.polynash.cli.internal.solve.SolverOptions;
import org.polynash.model.InvalidGameException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code polynash study}, and what its subcommands share: the solver, the output folder and the progress. */
@Command(sortOptions = false, abbreviateSynopsis = true)
public abstract class StudyCommand implements Callable<Integer> {
    protected final Console console;

    @Spec
    private @Nullable CommandSpec spec;

    @Option(
            names = "--output-dir",
            paramLabel = "DIR",
            description = "Where the tables and report.html go. Default: ${DEFAULT-VALUE}.")
    private Path folder = StudyOptions.defaults().output();

    @Option(
            names = "--save-games",
            description = "Save each game and its result in the output's folder games, for verify.")
    private boolean savesGames;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "How many games to solve at once. Default: one for each core.")
    private int threads = StudyOptions.defaults().threads();

    @Option(names = "--solver", paramLabel = "NAME", description = "A solver's name, or an OptaPlanner config in XML.")
    private String solver = "default";

    @Mixin
    private SolverOptions solving = new SolverOptions();

    protected StudyCommand(Console console) {
        this.console = console;
    }

    /** The parent command, with a subcommand for each kind of study. */
    public static CommandLine create(Console console) {
        CommandSpec kinds = CommandSpec.create().name("study");
        kinds.usageMessage()
                .description("Solve the scenarios of a table day by day or hour by hour, and report on them.")
                .synopsisSubcommandLabel("KIND")
                .commandListHeading("%nKinds of study:%n");
        CommandLine line = new CommandLine(kinds);
        line.addSubcommand(ChargingStudyCommand.command(console));

        line.addSubcommand(MarketCommand.of(console));
        return line;
    }

    /** Reads the tables and runs the study. */
    protected abstract Findings run(StudyOptions options) throws InterruptedException;

    @Override
    public final Integer call() {
        if (!solving.parameters().isEmpty()) {
            throw new InvalidGameException("--set is for the parameters of a game file, and a study reads none.");
        }
        BatchConsole screen = new BatchConsole(console);
        StudyOptions options = StudyOptions.defaults()
                .withSolver(Settings.withSolver(solving.polynash(), solver))
                .withOutput(folder)
                .withThreads(threads)
                .withSavedGames(savesGames)
                .withInputs(namedFiles())
                .withProgress(screen::show);
        try {
            Findings findings = run(options);
            screen.show(findings);
            return findings.unsettled() == 0 ? ExitCode.OK : ExitCode.NO_EQUILIBRIUM;
        } catch (InterruptedException stopped) {
            console.note("Interrupted. No table was written, since a part of the period would pass for the whole.");
            return ExitCode.NO_EQUILIBRIUM;
        }
    }

    /** Every argument that could be a file, so that no subcommand can forget to protect one. */
    private List<Path> namedFiles() {
        return Objects.requireNonNull(spec).args().stream()
                .flatMap(argument -> argument.stringValues().stream())
                .flatMap(StudyCommand::asPath)
                .toList();
    }

    private static Stream<Path> asPath(String text) {
        try {
            return Stream.of(Path.of(text));
        } catch (InvalidPathException noFile) {
            return Stream.empty();
        }
    }
}
