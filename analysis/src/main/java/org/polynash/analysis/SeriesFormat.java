package org.polynash.analysis;

import org.polynash.analysis.internal.table.Cells;
import org.polynash.analysis.internal.importer.Unit;
import org.polynash.analysis.internal.importer.SeriesOptions;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.InvalidGameException;
/** What a measured series, such as a base load, does not say about itself. Nothing need be set. */
public final class SeriesFormat {
 private static final int MAX_SHIFT_HOURS = 1_000_000;

 final SeriesOptions options = new SeriesOptions();

/** The column of values, by name or by number from 1. */
public SeriesFormat column(String column) { options.column = column; return this; }

/** The column of times, or those of date and time with a comma between them. */
public SeriesFormat time(String column) { options.time = column; return this; }

/** W, kW, MW or GW; or Wh, kWh, MWh or GWh for each reading. */
public SeriesFormat unit(String unit) { options.unit = Cells.choice(Unit.class, unit); return this; }

/** Multiplies each value, after its unit is converted. */
public SeriesFormat scale(Number factor) { options.scale = Numbers.positive(factor, "the scale"); return this; }

/** Adds so many hours to each time. */
public SeriesFormat shift(Number hours) { if (Math.abs(Numbers.toDouble(Numbers.exact(hours))) > MAX_SHIFT_HOURS) { throw new InvalidGameException("the shift is past the limit of " + MAX_SHIFT_HOURS + " hours."); }
options.shift = Numbers.exact(hours); return this; }

}