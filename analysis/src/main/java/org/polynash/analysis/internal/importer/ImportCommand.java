package org.polynash.analysis.internal.importer;

import org.polynash.cli.internal.console.Console;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code import} command, which only holds one subcommand for each kind of table. */
@Command(
        name = "import",
        description = "Turn a table of charging records or generators into a game file.",
        synopsisSubcommandLabel = "KIND",
        commandListHeading = "%nKinds of table:%n")
public final class ImportCommand {
    private ImportCommand() {}

    public static CommandLine create(Console console) {
        return new CommandLine(new ImportCommand())
                .addSubcommand(new ChargingCommand(console))
                .addSubcommand(new GeneratorsCommand(console));
    }
}
