package org.polynash.cli.internal.importer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.importer.ChargingGame;
import org.polynash.analysis.internal.importer.ChargingOptions;
import org.polynash.analysis.internal.table.Source;
import org.polynash.cli.internal.console.Console;
import org.polynash.cli.internal.console.ExitCode;
import org.polynash.model.InvalidGameException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code import charging} command. */
@Command(
        name = "charging",
        description = "Make a game of charging records: a player for each record, and a resource for each time slot.")
final class ChargingCommand extends ImportCommand {
    private final ChargingOptions options = new ChargingOptions();
    private final List<Path> otherFiles = new ArrayList<>();

    @Option(names = "--baseline", paramLabel = "FILE.csv", description = "Also write the loads of charging on arrival.")
    @Nullable
    Path baseline;

    private ChargingCommand(Console console) {
        super(console);
        options.notes = console::note;
        options.sources = name -> {
            otherFiles.add(Path.of(name));
            return console.table(Path.of(name));
        };
    }

    static CommandLine of(Console console) {
        ChargingCommand command = new ChargingCommand(console);
        return Flags.addTo(command, command.options);
    }

    @Override
    public Integer call() {
        if (baseline != null && Console.isStandard(baseline) && (output == null || Console.isStandard(output))) {
            throw new InvalidGameException(
                    "the baseline and the game cannot both go to standard output. Maybe give --output.");
        }
        otherFiles.add(file);
        if (baseline != null) {
            requireWritable(baseline, otherFiles);
            otherFiles.add(baseline);
        }
        requireWritable(output, otherFiles);
        Source records = console.table(file);
        StringBuilder onArrival = new StringBuilder();
        ChargingGame game = ChargingGame.read(records, options, baseline == null ? null : onArrival);
        console.write(output, out -> game.write(options.title(records), out));
        if (baseline != null) {
            console.write(baseline, out -> out.append(onArrival));
        }
        return ExitCode.OK;
    }
}
