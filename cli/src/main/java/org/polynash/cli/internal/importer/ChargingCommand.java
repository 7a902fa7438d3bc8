package org.polynash.cli.internal.importer;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.ChargingImport;
import org.polynash.cli.internal.console.Console;
import org.polynash.cli.internal.console.ExitCode;
import org.polynash.model.InvalidGameException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code import charging} command. */
@Command(
        name = "charging",
        description = "Make a game of charging records: a player for each record, and a resource for each time slot.")
final class ChargingCommand extends ImportCommand {
    private final ChargingFlags charging;

    @Option(names = "--baseline", paramLabel = "FILE.csv", description = "Also write the loads of charging on arrival.")
    @Nullable
    Path baseline;

    ChargingCommand(Console console) {
        super(console);
        charging = new ChargingFlags(flags, console);
    }

    @Override
    public Integer call() {
        if (baseline != null && Console.isStandard(baseline) && (output == null || Console.isStandard(output))) {
            throw new InvalidGameException(
                    "the baseline and the game cannot both go to standard output. Maybe give --output.");
        }
        requireWritable(output, charging.tablesAnd(file, baseline));
        requireWritable(baseline, charging.tablesAnd(file));
        ChargingImport records = charging.toImport(file);
        StringBuilder onArrival = new StringBuilder();
        console.write(output, out -> records.write(flags.source(file), out, baseline == null ? null : onArrival));
        if (baseline != null) {
            console.write(baseline, out -> out.append(onArrival));
        }
        return ExitCode.OK;
    }
}
