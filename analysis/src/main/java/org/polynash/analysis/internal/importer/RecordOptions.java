package org.polynash.analysis.internal.importer;

import java.time.LocalDate;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.table.DateOrder;
import org.polynash.analysis.internal.table.Dates;
import org.polynash.analysis.internal.table.Stamp;
import org.polynash.model.internal.number.Numbers;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that say how to read a table of charging records, and which of them to keep. */
final class RecordOptions {
    @Option(names = "--id", paramLabel = "COL", description = "The column of ids, by name or number.")
    @Nullable
    String id;

    @Option(
            names = "--arrival",
            paramLabel = "COL[,COL]",
            description = "The column of arrivals, or those of their date and time.")
    @Nullable
    String arrival;

    @Option(names = "--departure", paramLabel = "COL[,COL]", description = "The same for departures.")
    @Nullable
    String departure;

    @Option(names = "--energy", paramLabel = "COL", description = "The column of energy.")
    @Nullable
    String energy;

    @Option(
            names = "--energy-unit",
            paramLabel = "Wh|kWh|MWh",
            description = "Its unit. Default: the one in the column's name, or kWh.")
    @Nullable
    Unit energyUnit;

    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy|ymd",
            description = "The order of day and month, where the dates leave it in doubt.")
    @Nullable
    DateOrder dateOrder;

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            converter = Zone.class,
            description = "The site's time zone, such as Europe/Oslo. Times with an offset are moved to it, and stays"
                    + " across a clock change get their true length.")
    @Nullable
    ZoneId zone;

    @Option(
            names = "--from",
            paramLabel = "DATE",
            converter = Day.class,
            description = "Keep arrivals from this day on.")
    @Nullable
    LocalDate from;

    @Option(
            names = "--to",
            paramLabel = "DATE",
            converter = Day.class,
            description = "Keep arrivals up to the end of this day.")
    @Nullable
    LocalDate to;

    @Option(names = "--skip-bad-rows", description = "Leave out records that are incomplete or end before they start.")
    boolean skipBadRows;

    @Option(names = "--trim-demand", description = "Cut a record's energy down to what its stay allows.")
    boolean trimDemand;

    boolean selects(LocalDate day) {
        return (from == null || !day.isBefore(from)) && (to == null || !day.isAfter(to));
    }

    /** A stamp on the site's clock, if the user said which that is. */
    Stamp onSite(Stamp stamp) {
        return zone == null ? stamp : stamp.in(zone);
    }

    static final class Day implements ITypeConverter<LocalDate> {
        @Override
        public LocalDate convert(String text) {
            return Dates.day(text)
                    .orElseThrow(() -> new TypeConversionException(
                            Numbers.quote(text) + " is not clearly one day. Maybe write it like 2024-01-31."));
        }
    }

    static final class Zone implements ITypeConverter<ZoneId> {
        @Override
        public ZoneId convert(String text) {
            try {
                return ZoneId.of(text);
            } catch (java.time.DateTimeException unknown) {
                throw new TypeConversionException(
                        Numbers.quote(text) + " is not a time zone. Maybe write it like Europe/Oslo or +01:00.");
            }
        }
    }
}
