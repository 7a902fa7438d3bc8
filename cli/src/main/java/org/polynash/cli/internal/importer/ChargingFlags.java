package org.polynash.cli.internal.importer;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.ChargingImport;
import org.polynash.analysis.SeriesFormat;
import org.polynash.analysis.TableSource;
import org.polynash.analysis.internal.table.Dates;
import org.polynash.analysis.internal.text.Settings;
import org.polynash.cli.internal.console.Console;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Numbers;

/** The flags that {@code import charging} and {@code study charging} share. */
public final class ChargingFlags {
    private static final Pattern NUMBER = Pattern.compile("[+-]?[\\d.,/]++(?:[eE][+-]?\\d++)?(?: ?[kM]?W)?");

    private final ImportFlags flags;
    private final ChargingImport records = new ChargingImport();
    private final SeriesFormat base = new SeriesFormat();
    private final SeriesFormat prices = new SeriesFormat();
    private @Nullable Path baseLoad;
    private @Nullable Path tariff;
    private @Nullable Path feederLimits;
    private @Nullable String feederSheet;

    public ChargingFlags(ImportFlags flags, Console console) {
        this.flags = flags;
        records.notes(console::note);
        addGame();
        addRecords();
        flags.value("--base-load", "TABLE", "A measured series of other load.", text -> baseLoad = Path.of(text));
        flags.series("--base", base);
        flags.value(
                "--tariff",
                "TABLE",
                "Prices over time, or rows of from,to,price by time of day. Added to --price.",
                text -> tariff = Path.of(text));
        flags.prices("--tariff", prices);
    }

    private void addGame() {
        flags.number(
                "--power",
                "KW",
                "What a charger gives, in kW. Required, unless every record has its own.",
                records::power);
        flags.value(
                "--slot",
                "LENGTH",
                "Whole minutes that divide a day. Default: 15m.",
                text -> records.slot(Settings.duration(text)));
        flags.value(
                "--price",
                "COST",
                "A kWh's price at the total load x in kW. Default: 0.1 + 0.0001x, or 0.0001x beside a tariff.",
                records::price);
        flags.toggle("--overlay", "Lay all records over one day, wrapping at midnight.", records::overlay);
        flags.number("--limit", "KW", "The most load in any slot, base load included.", records::limit);
        flags.value("--feeder", "COL", "The column of feeders, each with a limit.", records::feeder);
        flags.value(
                "--feeder-limit",
                "KW|TABLE",
                "The most that a feeder's cars may draw, or a table of feeder,limit.",
                text -> {
                    if (NUMBER.matcher(text).matches()) {
                        records.feederLimit(Numbers.parse(text, 20));
                    } else {
                        feederLimits = Path.of(text);
                    }
                });
        flags.value("--feeder-sheet", "SHEET", "That table's sheet, if it is a workbook.", text -> feederSheet = text);
        flags.value("--owner", "COL", "The column of aggregators. An empty cell has no owner.", records::owner);
        flags.number(
                "--conduct",
                "THETA",
                "From 0 for price takers to the default of 1 for Nash players.",
                records::conduct);
    }

    private void addRecords() {
        flags.repeated("--where", "COL=VALUE", "Keep only matching records. May be repeated.", this::where);
        flags.value("--from", "DATE", "Keep arrivals from this day on.", text -> records.from(Dates.day(text)));
        flags.value("--to", "DATE", "Keep arrivals up to the end of this day.", text -> records.to(Dates.day(text)));
        flags.toggle("--skip-bad-rows", "Leave out incomplete and backward records.", records::skipBadRows);
        flags.toggle("--trim-demand", "Cut a record's energy down to what its stay allows.", records::trimDemand);
        flags.value("--id", "COL", "The column of ids, by name or number.", records::id);
        flags.value("--arrival", "COL[,COL]", "The column of arrivals, or of their date and time.", records::arrival);
        flags.value("--departure", "COL[,COL]", "The same for departures.", records::departure);
        flags.value(
                "--energy",
                "COL[,COL]",
                "The column of energy, or the meter's values at start and end.",
                records::energy);
        flags.value("--energy-unit", "Wh|kWh|MWh", "Its unit. Default: as named, or kWh.", records::energyUnit);
        flags.value(
                "--power-column",
                "COL",
                "The column of each record's own power. --power fills its gaps.",
                records::powerColumn);
        flags.value("--power-unit", "W|kW|MW", "Its unit. Default: as named, or kW.", records::powerUnit);
        flags.value(
                "--zone", "ZONE", "The site's time zone, such as Europe/Oslo.", text -> records.zone(Dates.zone(text)));
    }

    private void where(String condition) {
        int equals = condition.indexOf('=');
        if (equals < 1) {
            throw new InvalidGameException(Numbers.quote(condition) + " is not COL=VALUE.");
        }
        records.where(condition.substring(0, equals), condition.substring(equals + 1));
    }

    /** The import that the flags describe, for the records in a file. */
    public ChargingImport toImport(Path file) {
        requireTable(baseLoad, "--base-", "--base-load");
        requireTable(tariff, "--tariff-", "--tariff");
        if (baseLoad != null) {
            records.baseLoad(flags.beside(file, baseLoad), base);
        }
        if (tariff != null) {
            records.tariff(flags.beside(file, tariff), prices);
        }
        if (feederLimits != null) {
            TableSource limits = flags.beside(file, feederLimits);
            records.feederLimit(feederSheet == null ? limits : limits.withSheet(feederSheet));
        }
        return records;
    }

    private void requireTable(@Nullable Path table, String prefix, String flag) {
        if (table == null && flags.anyGiven(prefix)) {
            throw new InvalidGameException("the flags that start with " + prefix + " need " + flag + " TABLE.");
        }
    }

    /** The other tables that the import reads, and these files. */
    @Nullable
    Path[] tablesAnd(@Nullable Path... files) {
        return Stream.concat(Stream.of(baseLoad, tariff, feederLimits), Arrays.stream(files))
                .toArray(Path[]::new);
    }
}
