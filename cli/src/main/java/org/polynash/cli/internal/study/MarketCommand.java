package org.polynash.cli.internal.study;

import java.nio.file.Path;
import org.polynash.analysis.Findings;
import org.polynash.analysis.MarketStudy;
import org.polynash.analysis.SeriesFormat;
import org.polynash.analysis.StudyOptions;
import org.polynash.cli.internal.console.Console;
import org.polynash.cli.internal.importer.GeneratorFlags;
import org.polynash.cli.internal.importer.ImportFlags;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Numbers;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code study market} command. */
@Command(name = "market", description = "Measure market power, hour by hour, and what a merger does to it.")
final class MarketCommand extends StudyCommand {
    private final ImportFlags flags;
    private final MarketStudy study;

    @Parameters(index = "0", paramLabel = "UNITS", description = "The table of generators, or - for standard input.")
    private Path units = Path.of("-");

    @Option(
            names = "--demand",
            required = true,
            paramLabel = "LOAD",
            description = "The load series. Each reading is a game.")
    private Path demand = Path.of("-");

    private MarketCommand(Console console) {
        super(console);
        flags = new ImportFlags(console);
        SeriesFormat loads = new SeriesFormat();
        study = new MarketStudy(GeneratorFlags.addTo(flags, console), loads);
        flags.number("--elasticity", "E", "Of demand at each load, such as 0.2. Required.", study::elasticity);
        flags.number(
                "--reference-price",
                "P",
                "The price at which buyers want the load. Default: the competitive one.",
                study::referencePrice);
        flags.repeated("--merge", "A,B", "Add a scenario with these firms joined. May be repeated.", study::merge);
        flags.repeated(
                "--divest", "UNIT=OWNER", "Add one in which this unit is then sold. May be repeated.", this::divest);
        flags.repeated("--fringe", "OWNER", "Make a firm a price taker. May be repeated.", study::fringe);
        flags.number(
                "--contracts", "SHARE", "Sell this share of each firm's competitive output forward.", study::contracts);
        flags.number("--price-cap", "P", "Cap the price in every scenario.", study::priceCap);
        flags.series("--demand", loads);
    }

    static CommandLine of(Console console) {
        MarketCommand command = new MarketCommand(console);
        return command.flags.addTo(command);
    }

    private void divest(String sale) {
        int sign = sale.indexOf('=');
        if (sign < 0) {
            throw new InvalidGameException(Numbers.quote(sale) + " must name a unit and its buyer, as in UNIT=OWNER.");
        }
        study.divest(sale.substring(0, sign), sale.substring(sign + 1));
    }

    @Override
    protected Findings run(StudyOptions options) throws InterruptedException {
        if (Console.isStandard(units) && Console.isStandard(demand)) {
            throw new InvalidGameException("only one table can come from standard input.");
        }
        return study.run(flags.source(units), flags.beside(units, demand), options);
    }
}
