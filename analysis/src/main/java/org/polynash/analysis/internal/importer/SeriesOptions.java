package org.polynash.analysis.internal.importer;

import java.time.ZoneId;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.option.Option;
import org.polynash.analysis.internal.option.Options;
import org.polynash.analysis.internal.table.Dates;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Numbers;

/** How to read a measured series. What is not given, the table must settle. */
public final class SeriesOptions extends Options {
    private static final int MAX_SHIFT_HOURS = 1_000_000;

    public final Option<String> column = column("column").help("The series' column of values.");
    public final Option<String> time = text("time", "COL[,COL]").help("Its column of times, or of dates and times.");
    public final Option<Unit> unit = choice("unit", "UNIT", Unit.class)
            .help("W, kW, MW or GW; or Wh to GWh for each reading. Default: as named.");
    public final Option<BigFraction> scale = number("scale", "S")
            .help("Multiply its values by this, after converting the unit.")
            .check(factor -> Numbers.positive(factor, "the scale"))
            .byDefault(BigFraction.ONE);
    public final Option<BigFraction> shift = number("shift", "HOURS")
            .help("Add this many hours to its times, as in -6.")
            .check(SeriesOptions::requireSmallShift)
            .byDefault(BigFraction.ZERO);
    public final Option<Edge> stamps = choice("stamps", "start|end", Edge.class)
            .help("Which end of a reading its time marks. Default: as named, or start.");
    public final Option<ZoneId> zone =
            option("zone", "ZONE", Dates::zone).help("The zone of its times. Default: as named, or the site's.");
    public final Option<Boolean> hold = toggle("hold").help("Each reading lasts until the next, however far.");
    public final Option<String> sheet = text("sheet", "SHEET").help("Its sheet, if it is a workbook.");
    public final Option<Boolean> cumulative =
            toggle("cumulative").help("Its values are a meter's running total; with =false they are not.");

    /** The options of a series of prices. By default they are those of a series of loads. */
    static SeriesOptions ofPrices() {
        SeriesOptions prices = new SeriesOptions();
        prices.unit.help("kWh or MWh: what a price is for. Default: as named, or kWh.");
        prices.omit(prices.cumulative);
        return prices;
    }

    private static BigFraction requireSmallShift(BigFraction hours) {
        if (Math.abs(Numbers.toDouble(hours)) > MAX_SHIFT_HOURS) {
            throw new InvalidGameException("the shift is past the limit of " + MAX_SHIFT_HOURS + " hours.");
        }
        return hours;
    }

    /** The end of its interval that a stamp marks. */
    public enum Edge {
        START,
        END
    }
}
