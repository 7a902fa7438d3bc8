package org.polynash.analysis.internal.importer;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.table.Clock;
import org.polynash.analysis.internal.table.DateOrder;
import org.polynash.analysis.internal.table.Dates;
import org.polynash.analysis.internal.table.Row;
import org.polynash.analysis.internal.table.Source;
import org.polynash.analysis.internal.table.Stamp;
import org.polynash.analysis.internal.table.Table;
import org.polynash.analysis.internal.table.Zones;
import org.polynash.model.InvalidFileException;

/** Reads when each record's stay starts and how long it really lasts, across midnight and clock changes. */
final class Stays {
    private final Table table;
    private final Function<Row, Stamp> arrivals;
    private final Function<Row, Stamp> departures;
    private final Clock arrivalClock;
    private final Clock departureClock;
    private final boolean sharesDate;
    private final @Nullable ToLongFunction<Row> durations;
    private int overnight;
    private int doubtful;

    Stays(RecordColumns columns, Source source, @Nullable ZoneId site) {
        table = columns.arrival().date().table();
        DateOrder order = Dates.order(List.of(columns.arrival(), columns.departure()), source.order());
        arrivals = columns.arrival().reader(order);
        departures = columns.departure().reader(order);
        // Where only one of the two headers names a zone, it is that of both.
        Optional<ZoneId> first = columns.arrival().zone(site);
        Optional<ZoneId> second = columns.departure().zone(site);
        arrivalClock = new Clock(first.or(() -> second).orElse(site), site);
        departureClock = new Clock(second.or(() -> first).orElse(site), site);
        durations = columns.duration() == null ? null : Durations.reader(columns.duration(), source);
        sharesDate = columns.departure().sharesDateWith(columns.arrival());
        first.or(() -> second)
                .ifPresent(zone ->
                        table.note("times without an offset are in " + Zones.name(zone) + ", as the table says"));
    }

    /** The site's zone: the user's, or else the one that the table names. */
    Optional<ZoneId> zone() {
        return Optional.ofNullable(arrivalClock.site() != null ? arrivalClock.site() : arrivalClock.written());
    }

    Stamp arrival(Row row) {
        return arrivalClock.first(arrivals.apply(row));
    }

    /**
     * The seconds of a stay. A departure in the hour that comes twice is in its first pass, unless that is too short.
     *
     * @param needed the seconds that the record's energy takes
     */
    long seconds(Row row, Stamp arrival, double needed) {
        if (durations != null) {
            return durations.applyAsLong(row);
        }
        Stamp departure = departures.apply(row);
        long[] lengths = lengths(arrival, departure);
        if (sharesDate && lengths[lengths.length - 1] < 0) {
            overnight++;
            lengths = lengths(arrival, departure.plusSeconds(Slots.DAY));
        }
        long longest = lengths[lengths.length - 1];
        if (longest < 0) {
            throw table.fault(
                    row.line(),
                    "the record ends " + span(-longest) + " before it starts."
                            + (longest > -3600
                                            && arrival.offset() == null
                                            && arrival.local().getHour() < 4
                                    ? " Maybe give --zone if the clocks went back."
                                    : ""));
        }
        doubtful += lengths.length > 1 && lengths[0] >= needed ? 1 : 0;
        return lengths[0] >= needed ? lengths[0] : longest;
    }

    private long[] lengths(Stamp arrival, Stamp departure) {
        List<Stamp> moments = departureClock.moments(departure);
        return (moments.isEmpty() ? List.of(departureClock.first(departure)) : moments)
                .stream().mapToLong(arrival::secondsUntil).toArray();
    }

    /** Whether a car that came earlier is still there at the start of a day, as far as its departure can be read. */
    boolean lastsInto(Row row, Stamp arrival, LocalDate day) {
        try {
            Stamp departure = departureClock
                    .first(departures.apply(row))
                    .plusSeconds(durations == null ? 0 : durations.applyAsLong(row));
            boolean nextDay = sharesDate && arrival.secondsUntil(departure) < 0;
            return departure.local().plusDays(nextDay ? 1 : 0).isAfter(day.atStartOfDay());
        } catch (InvalidFileException unreadable) {
            return false;
        }
    }

    void report() {
        if (overnight > 0) {
            table.note("took " + Figures.count(overnight, "departure")
                    + " at an earlier time of day than the arrival to be on the next day");
        }
        if (doubtful > 0) {
            table.note("took " + Figures.count(doubtful, "departure")
                    + " in the hour that comes twice to be in its first pass");
        }
    }

    static String span(long seconds) {
        return seconds < 7200 ? Figures.of(seconds / 60.0) + " min" : Figures.of(seconds / 3600.0) + " h";
    }
}
