package org.polynash.cli.internal.importer;

import org.polynash.analysis.GeneratorImport;
import org.polynash.cli.internal.console.Console;
import org.polynash.cli.internal.console.ExitCode;
import org.polynash.model.Cost;
import org.polynash.model.GameFiles;
import org.polynash.model.Oligopoly;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code import generators} command. */
@Command(name = "generators", description = "Make an oligopoly of a table of generators and a demand curve.")
final class GeneratorsCommand extends ImportCommand {
    private final GeneratorImport units;

    @Option(
            names = "--price",
            required = true,
            paramLabel = "PRICE",
            description = "The price as a polynomial in the total output x, such as \"200 - 0.5x\".")
    String price = "";

    GeneratorsCommand(Console console) {
        super(console);
        units = GeneratorFlags.addTo(flags, console);
        flags.repeated("--merge", "A,B", "Join two or more firms as A+B. May be repeated.", units::merge);
        flags.number("--emission-cap", "CAP", "Limit the sum of emission rate times output.", units::emissionCap);
        flags.value("--emission-rate", "COL", "The column of emission rates.", units::emissionRate);
    }

    @Override
    public Integer call() {
        requireWritable(output, file);
        Oligopoly game = units.read(flags.source(file), Cost.parse(price));
        console.write(output, out -> GameFiles.write(game, out));
        return ExitCode.OK;
    }
}
