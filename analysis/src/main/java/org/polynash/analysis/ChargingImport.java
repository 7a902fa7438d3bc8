package org.polynash.analysis;

import org.polynash.model.internal.cost.PolynomialParser;
import org.polynash.analysis.internal.importer.ChargingOptions;
import org.polynash.analysis.internal.table.Cells;
import java.time.ZoneId;
import org.polynash.model.Game;
import java.time.Duration;
import org.polynash.analysis.internal.importer.Unit;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.InvalidGameException;
import java.util.function.Consumer;
import java.time.LocalDate;
import org.polynash.analysis.internal.importer.ChargingGame;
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

/** What a charger gives, in kW. It is required. */
public ChargingImport power(Number kilowatts) { options.power = Numbers.positive(kilowatts, "the power"); return this; }

/** The length of a slot, in whole minutes that divide a day. The default is 15 minutes. */
public ChargingImport slot(Duration length) { long seconds = length.toSeconds();
if (seconds <= 0 || length.getNano() != 0 || seconds % 60 != 0 || Duration.ofDays(1).toSeconds() % seconds != 0) { throw new InvalidGameException("a slot must be a length in whole minutes that divides a day, like 15m or 1h."); }
options.slotSeconds = (int) seconds; return this; }

/** The price of a kWh, as a polynomial in the total load x in kW. The default is {@code 0.1 + 0.0001x}. */
public ChargingImport price(String polynomial) { options.price = PolynomialParser.parse(polynomial); return this; }

/** Lays all records over one day, wrapping at midnight. */
public ChargingImport overlay() { options.overlay = true; return this; }

/** Leaves out records that are incomplete or end before they start. */
public ChargingImport skipBadRows() { options.skipBadRows = true; return this; }

/** Cuts a record's energy down to what its stay allows. */
public ChargingImport trimDemand() { options.trimDemand = true; return this; }

public ChargingImport id(String column) { options.id = column; return this; }

/** The column of arrivals, or those of their date and time with a comma between them. */
public ChargingImport arrival(String column) { options.arrival = column; return this; }

public ChargingImport departure(String column) { options.departure = column; return this; }

public ChargingImport energy(String column) { options.energy = column; return this; }

/** Wh, kWh or MWh, where the column's name does not say. */
public ChargingImport energyUnit(String unit) { options.energyUnit = Cells.choice(Unit.class, unit); return this; }

/** The site's time zone, to which times with an offset are moved. */
public ChargingImport zone(ZoneId zone) { options.zone = zone; return this; }

/** Keeps arrivals from this day on. */
public ChargingImport from(LocalDate day) { options.from = day; return this; }

/** Keeps arrivals up to the end of this day. */
public ChargingImport to(LocalDate day) { options.to = day; return this; }

/** Adds a measured series of other load as background. */
public ChargingImport baseLoad(TableSource table, SeriesFormat format) { options.baseLoad = table.source; options.base = format.options; return this; }

/** Hears which columns were chosen, and all that was skipped or changed. */
public ChargingImport notes(Consumer<String> notes) { options.notes = notes; return this; }

/** The game. Bad input is an {@link InvalidFileException} or an {@link InvalidGameException}. */
public Game read(TableSource records) { return ChargingGame.read(records.source, options).game(title(records)); }

/** The game, after writing as CSV the profile in which every car charges at full power on arrival. */
public Game read(TableSource records, Appendable baseline) {
 ChargingGame game = ChargingGame.read(records.source, options);
 game.writeBaseline(baseline);
 return game.game(title(records));
}

private String title(TableSource records) { return records.title(options.overlay ? "Charging over one day" : "Charging"); }
}