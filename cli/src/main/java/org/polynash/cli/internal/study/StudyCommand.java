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
import org.polynash.analysis.internal.design.Studies;
import org.polynash.analysis.internal.study.RunOptions;
import org.polynash.analysis.internal.study.Study;
import org.polynash.analysis.internal.text.Settings;
import org.polynash.cli.internal.batch.BatchConsole;
import org.polynash.cli.internal.console.Console;
import org.polynash.cli.internal.console.ExitCode;
import org.polynash.cli.internal.importer.Flags;
import org.polynash.cli.internal.solve.SolverOptions;
import org.polynash.model.InvalidGameException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code polynash study}, whose subcommands differ only in the options that their {@link Study} declares. */
@Command(sortOptions = false, abbreviateSynopsis = true)
public final class StudyCommand implements Callable<Integer> {
    private final Console console;
    private final Study study;
    private final RunOptions run = new RunOptions();

    @Spec
    private @Nullable CommandSpec spec;

    @Option(names = "--solver", paramLabel = "NAME", description = "A solver's name, or an OptaPlanner config in XML.")
    private String solver = "default";

    @Mixin
    private SolverOptions solving = new SolverOptions();

    private StudyCommand(Console console, Study study) {
        this.console = console;
        this.study = study;
    }

    /** The parent command, with a subcommand for each kind of study. */
    public static CommandLine create(Console console) {
        CommandSpec kinds = CommandSpec.create().name("study");
        kinds.usageMessage()
                .description("Solve the scenarios of a table day by day or hour by hour, and report on them.")
                .synopsisSubcommandLabel("KIND")
                .commandListHeading("%nKinds of study:%n");
        return new CommandLine(kinds)
                .addSubcommand("charging", charging(console))
                .addSubcommand("market", market(console));
    }

    private static CommandLine charging(Console console) {
        return new StudyCommand(console, Studies.charging(console::note, name -> console.table(Path.of(name))))
                .describe(
                        "Find the peaks, overloads and bills of charging records under each way of charging.",
                        "RECORDS",
                        "The table, as CSV or .xlsx, or - for standard input.");
    }

    private static CommandLine market(Console console) {
        return new StudyCommand(console, Studies.market(console::note, name -> console.table(Path.of(name))))
                .describe(
                        "Measure market power, hour by hour, and what a merger does to it.",
                        "UNITS",
                        "The table of generators, or - for standard input.");
    }

    private CommandLine describe(String description, String tableLabel, String tableHelp) {
        CommandLine line = Flags.addTo(this, run, study);
        line.getCommandSpec()
                .addPositional(PositionalParamSpec.builder()
                        .index("0")
                        .required(true)
                        .type(Path.class)
                        .paramLabel(tableLabel)
                        .description(tableHelp)
                        .build())
                .usageMessage()
                .description(description);
        return line;
    }

    @Override
    public Integer call() {
        if (!solving.parameters().isEmpty()) {
            throw new InvalidGameException("--set is for the parameters of a game file, and a study reads none.");
        }
        BatchConsole screen = new BatchConsole(console);
        StudyOptions options = StudyOptions.defaults()
                .withSolver(Settings.withSolver(solving.polynash(), solver))
                .withOutput(run.output.get())
                .withThreads(run.threads.get())
                .withSavedGames(run.savesGames.get())
                .withInputs(namedFiles())
                .withProgress(screen::show);
        try {
            Path table =
                    Objects.requireNonNull(spec).positionalParameters().get(0).getValue();
            Findings findings = study.run(console.table(table), options);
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
