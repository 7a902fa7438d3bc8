package org.polynash.cli.internal.importer;

import java.util.List;
import org.polynash.analysis.internal.importer.FleetMarket;
import org.polynash.analysis.internal.importer.FleetOptions;
import org.polynash.cli.internal.console.Console;
import org.polynash.cli.internal.console.ExitCode;
import org.polynash.model.GameFiles;
import org.polynash.model.Oligopoly;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code import generators} command. */
@Command(name = "generators", description = "Make an oligopoly of a table of generators and a demand curve.")
final class GeneratorsCommand extends ImportCommand {
    private final FleetOptions options = new FleetOptions();

    private GeneratorsCommand(Console console) {
        super(console);
        options.notes = console::note;
    }

    static CommandLine of(Console console) {
        GeneratorsCommand command = new GeneratorsCommand(console);
        return Flags.addTo(command, command.options);
    }

    @Override
    public Integer call() {
        requireWritable(output, List.of(file));
        Oligopoly game = FleetMarket.read(console.table(file), options, options.price.get());
        console.write(output, out -> GameFiles.write(game, out));
        return ExitCode.OK;
    }
}
