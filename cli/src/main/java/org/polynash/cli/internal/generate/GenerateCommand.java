package org.polynash.cli.internal.generate;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.GameFamily;
import org.polynash.analysis.internal.generate.Family;
import org.polynash.cli.internal.console.Console;
import org.polynash.cli.internal.console.ExitCode;
import org.polynash.cli.internal.solve.OptionValues;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code polynash generate}. */
@Command(
        name = "generate",
        description = "Write a seeded, made-up game as JSON.",
        sortOptions = false,
        footer = {
            "",
            "Families:",
            "  charging   vehicles with windows and caps, and an affine price for each slot",
            "  quartic    the same windows, each player with quartic costs of its own",
            "  queues     tenants on M/M/1 servers at about 60%% load",
            "  markets    firms with plants and capacities, in markets with concave prices",
            "  capped     mixed costs with ties and constants, caps, minimums and tight demands",
            "  identical  identical vehicles that may use every slot",
            "  flat       charging, with every third slot at a constant price",
            "  owners     charging, with half of the vehicles steered by three owners",
            "  feeders    owners, with a limit on each slot and on each garage of 20 vehicles"
        })
public final class GenerateCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "FAMILY", description = "One of the families below.")
    private String family = "";

    @Option(names = "--players", paramLabel = "N", description = "Players or firms. Default: ${DEFAULT-VALUE}.")
    private int players = Family.DEFAULT_PLAYERS;

    @Option(names = "--resources", paramLabel = "M", description = "Resources or markets. Default: ${DEFAULT-VALUE}.")
    private int resources = Family.DEFAULT_RESOURCES;

    @Option(
            names = "--seed",
            paramLabel = "S",
            description = "The same seed gives the same game. Default: ${DEFAULT-VALUE}.")
    private long seed = Family.DEFAULT_SEED;

    @Option(
            names = "--round",
            paramLabel = "STEP",
            converter = OptionValues.ToNumber.class,
            description = "Make demands, caps and limits multiples of this, so that it can be the packet size.")
    private @Nullable BigFraction step;

    @Option(
            names = "--conduct",
            paramLabel = "THETA",
            converter = OptionValues.ToNumber.class,
            description = "Every player's conduct, from 0 for a price taker to 1, the default.")
    private BigFraction conduct = BigFraction.ONE;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write here instead of to standard output.")
    private @Nullable Path output;

    public GenerateCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        GameFamily drawn = GameFamily.named(family).withConduct(conduct);
        GameFamily chosen = step == null ? drawn : drawn.roundedTo(step);
        console.write(output, out -> chosen.write(players, resources, seed, out));
        return ExitCode.OK;
    }
}
