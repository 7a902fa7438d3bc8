package org.polynash.analysis.internal.importer;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.table.Column;
import org.polynash.analysis.internal.table.Dates;
import org.polynash.analysis.internal.table.Field;
import org.polynash.analysis.internal.table.Table;
import org.polynash.analysis.internal.table.TimeColumn;

/** The ids and times of a table of charging records, found by name and content unless flags name them. A table without departures has durations, and its departures stand at the arrivals. */
record RecordColumns(
        @Nullable Column id,
        TimeColumn arrival,
        TimeColumn departure,
        @Nullable Column duration) {
    private static final Field ID = Field.of(
            "id", "--id", "^(charg(e|ing))?(session|transaction|record|event|cdr)(id|no|nr|number)?$", "^(id|uuid)$");
    private static final Field ARRIVAL = Field.of(
            "arrival",
            "--arrival",
            "arriv|plug(ged)?in|(?<!dis)connect|ankunft",
            "start|begin|debut|ini[cz]io|^alku",
            "created|^from|^von$|^fra$|^van$|^desde$");
    private static final Field DEPARTURE = Field.of(
            "departure",
            "--departure",
            "depart|plug(ged)?out|unplug|disconnect|abfahrt",
            "(?<!week|cal)end|stop|finish|^fi[nm]|fi[nm]$|fine$|slut|^eind|^loppu",
            "^to(date|time)?$|until|^(bis|till?|tot|hasta)$");

    private static final Field DURATION = Field.of(
            "duration",
            "--duration",
            "(connect|plug|park|dwell|stay|session|total).*(duration|dauer|length)|dwell",
            "duration|dauer");

    /** Words for a time that is not the car's. */
    private static final String BOOKKEEPING =
            "creat\\w*|updat\\w*|modif\\w*|export\\w*|import\\w*|ingest\\w*|invoic\\w*|bill\\w*|paid|payment|settle\\w*|receiv\\w*|process\\w*|sync\\w*|report\\w*|utc|gmt|local";

    static Predicate<String> vocabulary(ChargingOptions options) {
        return Field.vocabulary(
                List.of(ID, ARRIVAL, DEPARTURE, Energies.FIELD),
                options.id.orNull(),
                options.arrival.orNull(),
                options.departure.orNull(),
                options.energy.orNull());
    }

    static RecordColumns find(Table table, ChargingOptions options) {
        Optional<TimeColumn> arrival = TimeColumn.find(table, ARRIVAL, options.arrival.orNull());
        Optional<TimeColumn> departure = arrival.filter(any -> !options.departure.isGiven())
                .flatMap(TimeColumn::rangeEnd)
                .or(() -> TimeColumn.find(table, DEPARTURE, options.departure.orNull()));
        Column id = options.id.isGiven()
                ? ID.named(table, options.id.get())
                : ID.matches(table, column -> true).stream().findFirst().orElse(null);
        Optional<Column> duration = arrival.isPresent() && (options.duration.isGiven() || departure.isEmpty())
                ? DURATION.find(
                        table,
                        options.duration.orNull(),
                        column -> column.isMostly(cell -> Character.isDigit(cell.charAt(0))))
                : Optional.empty();
        if (duration.isPresent()) {
            return new RecordColumns(id, arrival.orElseThrow(), arrival.orElseThrow(), duration.get()).inUse();
        }
        List<TimeColumn> times = arrival.isEmpty() && departure.isEmpty()
                ? byContent(table)
                : List.of(
                        arrival.orElseThrow(() -> ARRIVAL.missing(table)),
                        departure.orElseThrow(() -> DEPARTURE.missing(table)));
        if (times.get(0).date().equals(times.get(1).date())
                && Objects.equals(times.get(0).time(), times.get(1).time())) {
            throw table.fault(
                    times.get(0) + " cannot be both arrival and departure. Maybe give --arrival and --departure.");
        }

        RecordColumns columns = new RecordColumns(id, times.get(0), times.get(1), null).inUse();
        if (!options.departure.isGiven()) {
            columns.requireLastTime(table);
        }
        return columns;
    }

    private RecordColumns inUse() {
        Stream.of(Stream.ofNullable(id), arrival.columns(), departure.columns(), Stream.ofNullable(duration))
                .flatMap(columns -> columns)
                .forEach(arrival.date().table()::use);
        return this;
    }

    /** Charging may end long before the car is unplugged, so a later time than an "end" may be the departure. */
    private void requireLastTime(Table table) {
        for (Column other :
                DEPARTURE.names().get(0).matcher(departure.date().key()).find() ? List.<Column>of() : table.unused()) {
            if (TimeColumn.holdsStamps(other)
                    && departure.time() == null
                    && !other.says(BOOKKEEPING)
                    && !Dates.mostlyBefore(other, departure.date())) {
                throw table.overlooked(
                        other,
                        "its times are later than those of " + departure,
                        "name the time of unplugging with --departure");
            }
        }
    }

    /** Where no name is known but just two columns hold moments, the one that is mostly earlier is the arrival. */
    private static List<TimeColumn> byContent(Table table) {
        List<Column> found =
                table.columns().stream().filter(TimeColumn::holdsStamps).toList();
        if (found.size() != 2) {
            throw ARRIVAL.missing(table);
        }
        boolean inOrder = Dates.mostlyBefore(found.get(0), found.get(1));
        return List.of(
                new TimeColumn(ARRIVAL.what(), found.get(inOrder ? 0 : 1), null),
                new TimeColumn(DEPARTURE.what(), found.get(inOrder ? 1 : 0), null));
    }
}
