package org.polynash.cli.internal.importer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.output.AtomicFile;
import org.polynash.cli.internal.console.Console;
import org.polynash.model.InvalidFileException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code import} command, and what its subcommands share: the table, and where the game goes. */
@Command(sortOptions = false, abbreviateSynopsis = true)
public abstract class ImportCommand implements Callable<Integer> {
    final Console console;

    @Parameters(index = "0", paramLabel = "TABLE", description = "The table, as CSV or .xlsx, or - for standard input.")
    Path file = Path.of("-");

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the game here, as JSON, which is also YAML.")
    @Nullable
    Path output;

    ImportCommand(Console console) {
        this.console = console;
    }

    public static CommandLine create(Console console) {
        CommandSpec kinds = CommandSpec.create().name("import");
        kinds.usageMessage()
                .description("Turn a table of charging records or generators into a game file.")
                .synopsisSubcommandLabel("KIND")
                .commandListHeading("%nKinds of table:%n");
        return new CommandLine(kinds)
                .addSubcommand(ChargingCommand.of(console))
                .addSubcommand(GeneratorsCommand.of(console));
    }

    /** Refuses, before anything is written, an output that cannot be written or would replace one of the others. */
    static void requireWritable(@Nullable Path output, List<Path> others) {
        if (output == null || Console.isStandard(output)) {
            return;
        }
        for (Path other : others) {
            if (isSame(output, other)) {
                throw new InvalidFileException(
                        output.toString(), 0, "the import also reads or writes this file. Maybe choose another name.");
            }
        }
        AtomicFile.requireWritable(output);
    }

    private static boolean isSame(Path one, Path other) {
        try {
            return Files.isSameFile(
                    one.toAbsolutePath().normalize(), other.toAbsolutePath().normalize());
        } catch (IOException oneIsNew) {
            return false;
        }
    }
}
