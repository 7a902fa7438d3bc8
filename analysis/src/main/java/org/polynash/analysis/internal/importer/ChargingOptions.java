package org.polynash.analysis.internal.importer;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.option.Option;
import org.polynash.analysis.internal.option.Options;
import org.polynash.analysis.internal.table.Dates;
import org.polynash.analysis.internal.table.Source;
import org.polynash.analysis.internal.table.TableOptions;
import org.polynash.analysis.internal.text.Settings;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.cost.Polynomial;
import org.polynash.model.internal.cost.PolynomialParser;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.number.Numbers;

/** How to read charging records, which to keep, and what game to make of them. */
public final class ChargingOptions extends Options {
    private static final Pattern NUMBER = Pattern.compile("[+-]?[\\d.,/]++(?:[eE][+-]?\\d++)?(?: ?[kM]?W)?");

    public Consumer<String> notes = note -> {};

    /** Finds the table that an option's text names. */
    public Function<String, Source> sources = name -> Source.of(Path.of(name));

    // The values that a study reads. Only the options below write them.
    public int slotSeconds = 900;
    public @Nullable Polynomial price;
    public boolean overlay;
    public @Nullable BigFraction limit;
    public @Nullable Source siteLimits;
    public @Nullable Source baseLoad;
    public @Nullable Source tariff;
    public final Map<Grouping, String> groupings = new EnumMap<>(Grouping.class);

    final TableOptions tables = include("", new TableOptions());
    public final Option<BigFraction> power = number("power", "KW")
            .help("What a charger gives, in kW. Required, unless every record has its own.")
            .check(kilowatts -> Numbers.positive(kilowatts, "the power"))
            .byDefault(BigFraction.ZERO);
    public final Option<Duration> slot = option("slot", "LENGTH", Settings::duration)
            .help("Whole minutes that divide a day. Default: 15m.")
            .onSet(length -> slotSeconds = secondsOfSlot(length));
    public final Option<Polynomial> priceOption = option("price", "COST", PolynomialParser::parse)
            .help("A kWh's price at the total load x in kW. Default: 0.1 + 0.0001x, or 0.0001x beside a tariff.")
            .onSet(polynomial -> price = polynomial);
    public final Option<Boolean> overlayOption = toggle("overlay")
            .help("Lay all records over one day, wrapping at midnight.")
            .onSet(on -> overlay = on);
    public final Option<FeederLimit> limitOption = option("limit", "KW|TABLE", text -> parseLimit(text, "the limit"))
            .help(
                    "The most load or export in any slot, base load included; in a study with --site, also a table of site,limit.")
            .onSet(given -> {
                limit = given.kilowatts();
                siteLimits = given.table();
            });
    public final Option<String> feeder = column("feeder")
            .help("The column of feeders, each with a limit.")
            .onSet(column -> groupings.put(Grouping.FEEDER, column));
    public final Option<FeederLimit> feederLimit = option(
                    "feeder-limit", "KW|TABLE", text -> parseLimit(text, "the feeders' limit"))
            .help("The most that a feeder's cars may draw, or a table of feeder,limit.");
    final Option<String> feederSheet = text("feeder-sheet", "SHEET").help("That table's sheet, if it is a workbook.");
    public final Option<String> owner = column("owner")
            .help("The column of aggregators. An empty cell has no owner.")
            .onSet(column -> groupings.put(Grouping.OWNER, column));
    public final Option<BigFraction> conduct = number("conduct", "THETA")
            .help("From 0 for price takers to the default of 1 for Nash players.")
            .check(theta -> Role.conduct(theta, "the game", "conduct"))
            .byDefault(BigFraction.ONE);
    public final Option<Map.Entry<String, String>> where = option("where", "COL=VALUE", ChargingOptions::parseCondition)
            .help("Keep only matching records. May be repeated.")
            .repeatable();
    public final Option<LocalDate> from = option("from", "DATE", Dates::day)
            .help("Keep arrivals from this day on.")
            .byDefault(LocalDate.MIN);
    public final Option<LocalDate> to = option("to", "DATE", Dates::day)
            .help("Keep arrivals up to the end of this day.")
            .byDefault(LocalDate.MAX);
    public final Option<Boolean> skipBadRows =
            toggle("skip-bad-rows").help("Leave out incomplete and backward records.");
    public final Option<Boolean> trimDemand =
            toggle("trim-demand").help("Cut a record's energy down to what its stay allows.");
    public final Option<String> id = column("id").help("The column of ids, by name or number.");
    public final Option<String> arrival =
            text("arrival", "COL[,COL]").help("The column of arrivals, or of their date and time.");
    public final Option<String> departure = text("departure", "COL[,COL]").help("The same for departures.");
    public final Option<String> duration =
            column("duration").help("The column of the stays' lengths, in place of departures.");
    public final Option<String> energy =
            text("energy", "COL[,COL]").help("The column of energy, or the meter's values at start and end.");
    public final Option<Unit> energyUnit =
            choice("energy-unit", "Wh|kWh|MWh", Unit.class).help("Its unit. Default: as named, or kWh.");
    public final Option<String> powerColumn =
            column("power-column").help("The column of each record's own power. --power fills its gaps.");
    public final Option<Unit> powerUnit =
            choice("power-unit", "W|kW|MW", Unit.class).help("Its unit. Default: as named, or kW.");
    public final Option<ZoneId> zone =
            option("zone", "ZONE", Dates::zone).help("The site's time zone, such as Europe/Oslo.");
    public final Option<Source> baseLoadOption = option("base-load", "TABLE", this::source)
            .help("A measured series of other load.")
            .onSet(table -> baseLoad = table);
    public SeriesOptions base = include("base-", new SeriesOptions());
    public final Option<Source> tariffOption = option("tariff", "TABLE", this::source)
            .help("Prices over time, or rows of from,to,price by time of day. Added to --price.")
            .onSet(table -> tariff = table);
    public SeriesOptions prices = include("tariff-", SeriesOptions.ofPrices());

    public final Option<Source> solar =
            option("solar", "TABLE", this::source).help("A measured series of generation, taken off the base load.");
    public SeriesOptions generation = include("solar-", new SeriesOptions());
    public final StorageOptions storage = include("", new StorageOptions());
    public final Option<BigFraction> demandCharge = number("demand-charge", "RATE")
            .help("In a study, the price of each kW of a month's peak. No car reacts to it.")
            .check(rate -> Numbers.nonNegative(rate, "the demand charge"));

    /** The most kW of a feeder or a site: either one number for all, or a table with one for each. */
    public record FeederLimit(
            @Nullable BigFraction kilowatts, @Nullable Source table) {
        public static FeederLimit of(Number kilowatts) {
            return new FeederLimit(Numbers.nonNegative(kilowatts, "the feeders' limit"), null);
        }

        public static FeederLimit of(Source table) {
            return new FeederLimit(null, table);
        }
    }

    private Source source(String name) {
        return sources.apply(name);
    }

    private FeederLimit parseLimit(String text, String what) {
        return NUMBER.matcher(text).matches()
                ? new FeederLimit(Numbers.nonNegative(parseNumber(text), what), null)
                : FeederLimit.of(source(text));
    }

    private static Map.Entry<String, String> parseCondition(String text) {
        int equals = text.indexOf('=');
        if (equals < 1) {
            throw new InvalidGameException(Numbers.quote(text) + " is not COL=VALUE.");
        }
        return Map.entry(text.substring(0, equals), text.substring(equals + 1));
    }

    private static int secondsOfSlot(Duration length) {
        long seconds = length.toSeconds();
        if (seconds <= 0
                || !length.equals(Duration.ofSeconds(seconds))
                || seconds % 60 != 0
                || Duration.ofDays(1).toSeconds() % seconds != 0) {
            throw new InvalidGameException(
                    "a slot must be a length in whole minutes that divides a day, like 15m or 1h.");
        }
        return (int) seconds;
    }

    boolean selects(LocalDate day) {
        return !day.isBefore(from.get()) && !day.isAfter(to.get());
    }

    /**
     * The part of a kWh's price that depends on the load in kW. Every rising line gives the same equilibrium, so the
     * default only sets the scale of the costs; beside a tariff it only breaks ties.
     */
    public Polynomial price() {
        return price != null ? price : PolynomialParser.parse(tariff == null ? "0.1 + 0.0001x" : "0.0001x");
    }

    /** The name of the game that is made of these records. */
    public String title(Source records) {
        return records.title(overlay ? "Charging over one day" : "Charging");
    }

    public boolean hasLimits() {
        return limitOption.isGiven() || feeder.isGiven();
    }

    /** Refuses settings that do not go together. */
    void check() {
        if (baseLoad == null && base.anyGiven()) {
            throw new InvalidGameException("the flags that start with --base- need --base-load TABLE.");
        }
        if (!solar.isGiven() && generation.anyGiven()) {
            throw new InvalidGameException("the flags that start with --solar- need --solar TABLE.");
        }
        storage.check();
        if (tariff == null && prices.anyGiven()) {
            throw new InvalidGameException("the flags that start with --tariff- need --tariff TABLE.");
        }
        if (!powerColumn.isGiven() && !power.isGiven()) {
            throw new InvalidGameException(
                    "the chargers' power is missing. Maybe give --power KW, or --power-column COL.");
        }
        if (from.get().isAfter(to.get())) {
            throw new InvalidGameException("--from " + from.get() + " is after --to " + to.get() + ".");
        }
        if (feeder.isGiven() != feederLimit.isGiven()) {
            throw new InvalidGameException("--feeder COL and --feeder-limit need each other.");
        }
    }
}
