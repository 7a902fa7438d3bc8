package org.polynash.analysis;

import java.time.ZoneId;
import org.polynash.analysis.internal.importer.SeriesOptions;
import org.polynash.model.internal.number.Numbers;

/** What a measured series, such as a base load or a tariff, does not say about itself. Nothing need be set. */
public final class SeriesFormat {
    final SeriesOptions options = new SeriesOptions();

    /** The column of values, by name or by number from 1. */
    public SeriesFormat column(String column) {
        options.column.set(column);
        return this;
    }

    /** The column of times, or those of date and time with a comma between them. */
    public SeriesFormat time(String column) {
        options.time.set(column);
        return this;
    }

    /** W, kW, MW or GW; or Wh, kWh, MWh or GWh for each reading. For a tariff, the energy that a price is for. */
    public SeriesFormat unit(String unit) {
        options.unit.parse(unit);
        return this;
    }

    /** The zone of the times that have no offset, in place of the header's or the site's. */
    public SeriesFormat zone(ZoneId zone) {
        options.zone.set(zone);
        return this;
    }

    /** Whether each time marks the {@code start} or the {@code end} of its reading. */
    public SeriesFormat stamps(String edge) {
        options.stamps.parse(edge);
        return this;
    }

    /** Whether the values are a meter's running total. */
    public SeriesFormat cumulative(boolean cumulative) {
        options.cumulative.set(cumulative);
        return this;
    }

    /** Makes each reading last until the next, so that a longer gap is not taken for missing rows. */
    public SeriesFormat hold() {
        options.hold.set(true);
        return this;
    }

    /** The sheet of a workbook, by name or by number from 1. */
    public SeriesFormat sheet(String sheet) {
        options.sheet.set(sheet);
        return this;
    }

    /** Multiplies each value, after its unit is converted. */
    public SeriesFormat scale(Number factor) {
        options.scale.set(Numbers.exact(factor));
        return this;
    }

    /** Adds so many hours to each time. */
    public SeriesFormat shift(Number hours) {
        options.shift.set(Numbers.exact(hours));
        return this;
    }
}
