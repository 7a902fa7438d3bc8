package org.polynash.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.polynash.analysis.internal.text.Classpath;
import org.polynash.cli.internal.batch.DesignCommand;
import org.polynash.cli.internal.batch.RunCommand;
import org.polynash.cli.internal.benchmark.BenchmarkCommand;
import org.polynash.cli.internal.compare.CompareCommand;
import org.polynash.cli.internal.console.Console;
import org.polynash.cli.internal.console.ExitCode;
import org.polynash.cli.internal.console.Faults;
import org.polynash.cli.internal.console.Shutdown;
import org.polynash.cli.internal.console.StandardOutput;
import org.polynash.cli.internal.generate.GenerateCommand;
import org.polynash.cli.internal.importer.Flags;
import org.polynash.cli.internal.importer.ImportCommand;
import org.polynash.cli.internal.solve.SolveCommand;
import org.polynash.cli.internal.solve.VerifyCommand;
import org.polynash.cli.internal.study.StudyCommand;
import org.polynash.model.internal.document.Spelling;
import org.polynash.model.internal.number.Numbers;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code polynash} command. */
public final class Main {
    private Main() {}

    /** Each subcommand by name. Only the one that is named is built, since picocli takes its time over each. */
    private static Map<String, Function<Console, Object>> subcommands() {
        Map<String, Function<Console, Object>> commands = new LinkedHashMap<>();
        commands.put("solve", console -> Flags.addTo(new SolveCommand(console), console.encodings()));
        commands.put("verify", console -> Flags.addTo(new VerifyCommand(console), console.encodings()));
        commands.put("import", ImportCommand::create);
        commands.put("study", StudyCommand::create);
        commands.put("compare", console -> Flags.addTo(new CompareCommand(console), console.encodings().game));
        commands.put("run", RunCommand::new);
        commands.put("design", DesignCommand::new);
        commands.put("generate", GenerateCommand::new);
        commands.put("benchmark", BenchmarkCommand::new);
        return commands;
    }

    public static void main(String[] args) {
        PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);
        // Java cannot ask whether standard error alone is a terminal, so the launcher says.
        Console console = new Console(System.in, new StandardOutput(), err, Boolean.getBoolean("polynash.terminal"));
        Shutdown.exitAfter(console, () -> run(args, console));
    }

    /** Runs a command on these streams, without ending the process, and returns its exit code. */
    public static int run(String[] args, InputStream in, PrintStream out, PrintStream err) {
        return run(args, new Console(in, out, err, false));
    }

    private static int run(String[] args, Console console) {
        if (args.length > 0 && args[0].equals("help")) {
            return run(
                    Stream.concat(Arrays.stream(args).skip(1), Stream.of("--help"))
                            .toArray(String[]::new),
                    console);
        }
        return Faults.guard(console, () -> {
            CommandLine line = commandLine(args.length == 0 ? "" : args[0], console);
            if (args.length == 0) {
                line.usage(line.getErr());
                return ExitCode.BAD_INPUT;
            }
            // --classpath changes the thread's class loader, which this restores.
            return new Classpath(List.of()).during(() -> line.execute(args));
        });
    }

    private static CommandLine commandLine(String first, Console console) {
        // Without this picocli looks for Groovy and for converters of SQL types, on every start.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.sql.*");
        CommandLine line = new CommandLine(new Root());
        Map<String, Function<Console, Object>> commands = subcommands();
        commands.forEach((name, command) -> {
            if (name.equals(first) || !commands.containsKey(first)) {
                line.addSubcommand(name, command.apply(console));
            }
        });
        return line.setOut(new PrintWriter(console.out(), true, StandardCharsets.UTF_8))
                .setErr(new PrintWriter(console.err(), true, StandardCharsets.UTF_8))
                .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(30)
                .setParameterExceptionHandler((fault, args) -> misuse(console, fault))
                .setExecutionExceptionHandler((fault, command, parsed) -> Faults.report(console, fault));
    }

    private static int misuse(Console console, ParameterException fault) {
        String command = fault.getCommandLine().getCommandSpec().qualifiedName();
        String cause = String.valueOf(fault.getMessage());
        String hint = "";
        if (fault instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0);
            CommandSpec spec = fault.getCommandLine().getCommandSpec();
            if (unmatched.isUnknownOption()) {
                cause = "unknown option " + Numbers.quote(word);
                hint = optionHint(word.split("=", 2)[0], spec, console);
            } else {
                cause = (spec.subcommands().isEmpty() ? "unexpected argument " : "unknown command ")
                        + Numbers.quote(word);
                hint = Spelling.guess(word, spec.subcommands().keySet());
            }
        }
        console.note(command + ": " + cause + (cause.endsWith(".") ? "" : ".") + hint + " See " + command + " --help.");
        return ExitCode.BAD_INPUT;
    }

    /** The option that was probably meant, or else the commands that do have this one. */
    private static String optionHint(String option, CommandSpec command, Console console) {
        String guess = Spelling.guess(option, command.optionsMap().keySet());
        if (!guess.isEmpty()) {
            return guess;
        }
        String others = withSubcommands(commandLine("", console))
                .filter(other -> other.optionsMap().containsKey(option))
                .map(CommandSpec::qualifiedName)
                .collect(Collectors.joining(", "));
        return others.isEmpty() ? "" : " It belongs to " + others + ".";
    }

    private static Stream<CommandSpec> withSubcommands(CommandLine command) {
        return Stream.concat(
                Stream.of(command.getCommandSpec()),
                command.getSubcommands().values().stream().flatMap(Main::withSubcommands));
    }

    @Command(
            name = "polynash",
            description = "Finds and proves Nash equilibria of polymatroid congestion games and Cournot oligopolies.",
            synopsisSubcommandLabel = "COMMAND",
            commandListHeading = "%nCommands:%n",
            footer = {"", "Run polynash COMMAND --help for a command's options. A file named - is standard input."},
            exitCodeListHeading = "%nExit codes:%n",
            exitCodeList = {
                "0:a certified equilibrium, or a command that finished",
                "1:no equilibrium: the search was stopped, or verify rejects the profile",
                "2:bad input or usage, or shared limits that leave no room",
                "3:an internal fault"
            },
            versionProvider = Version.class)
    static final class Root {
        @CommandLine.Option(
                names = {"-h", "--help"},
                usageHelp = true,
                scope = ScopeType.INHERIT,
                description = "Show this help.")
        boolean help;

        @CommandLine.Option(
                names = {"-V", "--version"},
                versionHelp = true,
                description = "Show the version.")
        boolean version;
    }

    /** The version in the jar's manifest. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "polynash "
                        + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }
}
