package org.polynash.analysis.internal.importer;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.table.Table;
import org.polynash.cli.internal.console.Console;
import org.polynash.cli.internal.console.ExitCode;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.cost.Polynomial;
import org.polynash.model.internal.number.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The {@code import charging} command. */
@Command(
        name = "charging",
        description = "Make a game of charging records: a player for each record, and a resource for each time slot.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class ChargingCommand implements Callable<Integer> {
    /** With any rising line the equilibrium is the same, so these two numbers only set the scale of the costs. */
    private static final String DEFAULT_PRICE = "0.1 + 0.0001x";

    private final Console console;

    @Option(
            names = "--power",
            required = true,
            paramLabel = "KW",
            converter = Exact.class,
            description = "What a charger gives, in kW.")
    BigFraction power = BigFraction.ONE;

    @Option(
            names = "--slot",
            paramLabel = "LENGTH",
            converter = SlotLength.class,
            description = "The length of a slot: whole minutes that divide a day. Default: 15m.")
    int slotSeconds = 900;

    @Option(
            names = "--price",
            paramLabel = "COST",
            description =
                    "The price of a kWh, as a polynomial in the total load x in kW. Default: " + DEFAULT_PRICE + ".")
    String price = DEFAULT_PRICE;

    @Option(names = "--overlay", description = "Lay all records over one day, wrapping at midnight.")
    boolean overlay;

    @Option(
            names = "--baseline",
            paramLabel = "FILE.csv",
            description = "Also write the profile in which every car charges on arrival.")
    @Nullable
    Path baseline;

    @Mixin
    RecordOptions records = new RecordOptions();

    @Mixin
    BaseLoadOptions base = new BaseLoadOptions();

    @Mixin
    TableOptions input = new TableOptions();

    ChargingCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        requireSensibleFlags();
        Polynomial curve = TableOptions.price(price);
        Table table = TableOptions.read(console, input.file, RecordColumns.vocabulary(records));
        List<Visit> visits = Records.read(table, records, input.decimal, power);
        Slots slots = new Slots(table, visits, slotSeconds, overlay);
        slots.clockNote()
                .ifPresent(note -> table.note(note + (records.zone == null ? "; --zone sets another clock" : "")));
        if (overlay) {
            noteDays(table, visits);
        }
        List<BigDecimal> background = base.file == null
                ? Collections.nCopies(slots.count(), BigDecimal.ZERO)
                : new BaseLoad(TableOptions.read(console, base.file, BaseLoad.vocabulary(base)), slots, records)
                        .background(base, input.decimal);
        ChargingGame game = new ChargingGame(visits, slots, power, curve, background);
        game.requireConvexPrice();
        console.note("game: " + Figures.count(visits.size(), "player") + " on " + Figures.count(slots.count(), "slot")
                + " of " + slotSeconds / 60 + " min, loads in kWh; a kWh costs " + curve + " at a total load of x kW");
        if (baseline != null) {
            console.write(baseline, game::writeBaseline);
        }
        input.write(
                console, writer -> game.writeTo(writer, input.title(overlay ? "Charging over one day" : "Charging")));
        return ExitCode.OK;
    }

    private void requireSensibleFlags() {
        Numbers.positive(power, "--power");
        if (base.lacksFile()) {
            throw new InvalidGameException("the flags that start with --base- need --base-load TABLE.csv.");
        }
        if (records.from != null && records.to != null && records.from.isAfter(records.to)) {
            throw new InvalidGameException("--from " + records.from + " is after --to " + records.to + ".");
        }
        if (baseline != null
                && Console.isStandard(baseline)
                && (input.output == null || Console.isStandard(input.output))) {
            throw new InvalidGameException(
                    "the baseline and the game cannot both go to standard output. Maybe give --output.");
        }
        TableOptions.requireWritable(input.output, input.file, base.file, baseline);
        TableOptions.requireWritable(baseline, input.file, base.file);
    }

    private static void noteDays(Table table, List<Visit> visits) {
        Set<LocalDate> days = visits.stream()
                .map(visit -> visit.arrival().local().toLocalDate())
                .collect(Collectors.toSet());
        table.note("stacked " + Figures.count(days.size(), "day") + " with arrivals, from " + Collections.min(days)
                + " to " + Collections.max(days) + (days.size() > 1 ? "; their loads are added, not averaged" : ""));
    }

    /** A number that is short enough for whatever is made of it to fit a game file. */
    static final class Exact implements ITypeConverter<BigFraction> {
        private static final int MAX_DIGITS = 20;

        @Override
        public BigFraction convert(String text) {
            try {
                return Numbers.parse(text, MAX_DIGITS);
            } catch (InvalidGameException fault) {
                throw new TypeConversionException(String.valueOf(fault.getMessage()));
            }
        }
    }

    static final class SlotLength implements ITypeConverter<Integer> {
        private static final Pattern LENGTH = Pattern.compile("(\\d{1,5}(?:\\.\\d{1,4})?) ?(s|m|min|h|d)");

        @Override
        public Integer convert(String text) {
            Matcher length = LENGTH.matcher(text.strip().toLowerCase(Locale.ROOT));
            if (length.matches()) {
                int unit =
                        switch (length.group(2)) {
                            case "s" -> 1;
                            case "h" -> 3600;
                            case "d" -> Slots.DAY;
                            default -> 60;
                        };
                double seconds = new BigDecimal(length.group(1))
                        .multiply(BigDecimal.valueOf(unit))
                        .doubleValue();
                if (seconds > 0 && seconds % 60 == 0 && Slots.DAY % seconds == 0) {
                    return (int) seconds;
                }
            }
            throw new TypeConversionException(Numbers.quote(text)
                    + " is not a length in whole minutes that divides a day. Maybe write it like 15m or 1h.");
        }
    }
}
