package org.polynash.analysis;

import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.importer.ChargingGame;
import org.polynash.analysis.internal.importer.ChargingOptions;
import org.polynash.model.Game;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Numbers;

/**
 * Makes a game of charging records: a player for each record and a resource for each time slot, with loads in kWh.
 * Columns are found by name and content, unless they are given, by name or by number from 1. The methods mirror the
 * flags of {@code polynash import charging}, which errors name.
 *
 * <pre>{@code
 * Game game = new ChargingImport().power(7.4).slot(Duration.ofHours(1)).read(TableSource.of(Path.of("records.csv")));
 * }</pre>
 */
public final class ChargingImport {
    final ChargingOptions options = new ChargingOptions();

    /** What a charger gives, in kW. It is required, unless every record has a {@linkplain #powerColumn power of its own}. */
    public ChargingImport power(Number kilowatts) {
        options.power.set(Numbers.exact(kilowatts));
        return this;
    }

    /** The length of a slot, in whole minutes that divide a day. The default is 15 minutes. */
    public ChargingImport slot(Duration length) {
        options.slot.set(length);
        return this;
    }

    /** The price of a kWh, as a polynomial in the total load x in kW. The default is {@code 0.1 + 0.0001x}, or {@code 0.0001x} beside a tariff. */
    public ChargingImport price(String polynomial) {
        options.priceOption.parse(polynomial);
        return this;
    }

    /** Lays all records over one day, wrapping at midnight. */
    public ChargingImport overlay() {
        options.overlayOption.set(true);
        return this;
    }

    /** Leaves out records that are incomplete or end before they start. */
    public ChargingImport skipBadRows() {
        options.skipBadRows.set(true);
        return this;
    }

    /** Cuts a record's energy down to what its stay allows. */
    public ChargingImport trimDemand() {
        options.trimDemand.set(true);
        return this;
    }

    public ChargingImport id(String column) {
        options.id.set(column);
        return this;
    }

    /** The column of arrivals, or those of their date and time with a comma between them. */
    public ChargingImport arrival(String column) {
        options.arrival.set(column);
        return this;
    }

    public ChargingImport departure(String column) {
        options.departure.set(column);
        return this;
    }

    /** The column of energies, or those of the meter's values at the start and at the end with a comma between them. */
    public ChargingImport energy(String column) {
        options.energy.set(column);
        return this;
    }

    /** Wh, kWh or MWh, where the column's name does not say. */
    public ChargingImport energyUnit(String unit) {
        options.energyUnit.parse(unit);
        return this;
    }

    /** The site's time zone, to which times with an offset are moved. */
    public ChargingImport zone(ZoneId zone) {
        options.zone.set(zone);
        return this;
    }

    /** Keeps arrivals from this day on. */
    public ChargingImport from(LocalDate day) {
        options.from.set(day);
        return this;
    }

    /** Keeps arrivals up to the end of this day. */
    public ChargingImport to(LocalDate day) {
        options.to.set(day);
        return this;
    }

    /** Adds a measured series of other load as background. */
    public ChargingImport baseLoad(TableSource table, SeriesFormat format) {
        options.baseLoadOption.set(table.source);
        options.base = format.options;
        return this;
    }

    /** Takes a measured series of generation off the base load. A limit then holds for exports too. */
    public ChargingImport solar(TableSource table, SeriesFormat format) {
        options.solar.set(table.source);
        options.generation = format.options;
        return this;
    }

    /** Gives each site a battery, which is half full at the start and at the end. */
    public ChargingImport battery(Number kilowattHours, Number kilowatts) {
        options.storage.battery.set(Numbers.exact(kilowattHours));
        options.storage.batteryPower.set(Numbers.exact(kilowatts));
        return this;
    }

    /** Lets each car feed back, to so many kWh below what it came with. */
    public ChargingImport v2g(Number kilowattHours) {
        options.storage.v2g.set(Numbers.exact(kilowattHours));
        return this;
    }

    /** The share of what a battery or a car discharges that reaches the site. The default is 0.9. */
    public ChargingImport efficiency(Number share) {
        options.storage.efficiency.set(Numbers.exact(share));
        return this;
    }

    /** The cost of discharging a kWh. The default is 0. */
    public ChargingImport wear(Number price) {
        options.storage.wear.set(Numbers.exact(price));
        return this;
    }

    /** The price of each kW of a month's peak, which a {@link ChargingStudy} bills. No car reacts to it. */
    public ChargingImport demandCharge(Number rate) {
        options.demandCharge.set(Numbers.exact(rate));
        return this;
    }

    /** Adds prices over time, or by the time of day, to the price of a kWh. */
    public ChargingImport tariff(TableSource table, SeriesFormat format) {
        options.tariffOption.set(table.source);
        options.prices = format.options;
        return this;
    }

    /** Keeps only the records with this value in a column. Several values for one column are alternatives. */
    public ChargingImport where(String column, String value) {
        options.where.set(Map.entry(column, value));
        return this;
    }

    /** The column of each record's own power. The {@linkplain #power common power} fills its gaps. */
    public ChargingImport powerColumn(String column) {
        options.powerColumn.set(column);
        return this;
    }

    /** W, kW or MW, where the column of powers does not say. */
    public ChargingImport powerUnit(String unit) {
        options.powerUnit.parse(unit);
        return this;
    }

    /** The most kW in any slot, base load included. */
    public ChargingImport limit(Number kilowatts) {
        options.limitOption.set(new ChargingOptions.FeederLimit(Numbers.nonNegative(kilowatts, "the limit"), null));
        return this;
    }

    /** The same from a table of {@code site,limit}, for a study by site. */
    public ChargingImport siteLimits(TableSource table) {
        options.limitOption.set(ChargingOptions.FeederLimit.of(table.source));
        return this;
    }

    /** The column that says on which feeder each record is. It needs a {@link #feederLimit}. */
    public ChargingImport feeder(String column) {
        options.feeder.set(column);
        return this;
    }

    /** The most kW that the cars of any one feeder may draw in a slot. */
    public ChargingImport feederLimit(Number kilowatts) {
        options.feederLimit.set(ChargingOptions.FeederLimit.of(kilowatts));
        return this;
    }

    /** The same, from a table with the columns {@code feeder} and {@code limit}. */
    public ChargingImport feederLimit(TableSource table) {
        options.feederLimit.set(ChargingOptions.FeederLimit.of(table.source));
        return this;
    }

    /** The column of aggregators, each of which minimises the sum of its cars' bills. An empty cell has no owner. */
    public ChargingImport owner(String column) {
        options.owner.set(column);
        return this;
    }

    /** The share of its own effect on the price that a car or an owner takes into account, from 0 to the default of 1. */
    public ChargingImport conduct(Number conduct) {
        options.conduct.set(Numbers.exact(conduct));
        return this;
    }

    /** Hears which columns were chosen, and all that was skipped or changed. */
    public ChargingImport notes(Consumer<String> notes) {
        options.notes = notes;
        return this;
    }

    /** The game. Bad input is an {@link InvalidFileException} or an {@link InvalidGameException}. */
    public Game read(TableSource records) {
        return ChargingGame.read(records.source, options, null).priced(options.title(records.source), true, true);
    }

    /** The game, after writing as CSV the profile in which every car charges at full power on arrival. */
    public Game read(TableSource records, Appendable baseline) {
        return ChargingGame.read(records.source, options, baseline).priced(options.title(records.source), true, true);
    }

    /**
     * Writes the game's file, in less time and memory than {@link #read} takes. Bad input leaves the outputs untouched.
     *
     * @param baseline where the profile of charging on arrival goes, if it is wanted
     */
    public void write(TableSource records, Writer game, @Nullable Appendable baseline) throws IOException {
        ChargingGame.read(records.source, options, baseline).write(options.title(records.source), game);
    }
}
