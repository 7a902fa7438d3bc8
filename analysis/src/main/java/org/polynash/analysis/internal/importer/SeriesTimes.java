package org.polynash.analysis.internal.importer;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.table.Column;
import org.polynash.analysis.internal.table.Field;
import org.polynash.analysis.internal.table.Table;
import org.polynash.analysis.internal.table.TimeColumn;

/**
 * The columns that say when a series' readings were taken.
 *
 * @param stamps the starts of the readings or, where there is only one stamp, whichever end it marks
 * @param ends the ends, where the table gives both
 * @param daily whether the table has times of day alone, which hold on every day
 * @param numbered whether the times are whole hours, such as 1 to 24
 */
record SeriesTimes(TimeColumn stamps, @Nullable TimeColumn ends, boolean daily, boolean numbered) {
    private static final String START_WORDS =
            "start\\w*|\\w*start|from|\\w*begin\\w*|\\w*anfang\\w*|von|ab|fra|van|debut|desde|ini[cz]io|alku\\w*|hb";
    private static final String END_WORDS =
            "(?:hour|interval+|period(?:en)?|time|date|zeit(?:raum)?)?end(?:ing|ed|s|e|time\\w*|dat\\w+|zeit\\w*)?"
                    + "|stop\\w*|eind\\w*|slut\\w*|loppu\\w*|he|to|until|till?|bis|tot|hasta|fine?|fim";
    private static final String HOUR_WORDS =
            "hours?|hr|he|hb|period|interval|block|stunde|uur|heure|hora|time|from|to|start|end|hourending";
    private static final Pattern WHOLE_HOUR = Pattern.compile("[01]?\\d|2[0-4]");
    private static final Pattern PERIOD = Pattern.compile("\\d{1,3}");
    private static final Set<Integer> PERIODS_IN_A_DAY = Set.of(48, 96, 288);
    private static final int LONGEST_DAY = 25;
    private static final Pattern END_IN_TITLE =
            Pattern.compile("(?i)(?:hour|interval)[- ]ending|end of (?:the |each )?(?:hour|interval)");
    private static final String FIRST_DAY = "1970-01-01";

    static Field field(String flag) {
        return Field.of(
                "time",
                flag + "-time",
                "start|from|begin|anfang|^von|von$|^fra$|^van$|debut|desde|ini[cz]io|^alku",
                "time|date|stamp|hour|period|interval|^mtu|zeit|datum|tid|utc",
                "^(to|end|bis|he)$");
    }

    static SeriesTimes find(Table table, @Nullable String given, String flag) {
        Field field = field(flag);
        TimeColumn found = given != null ? TimeColumn.find(table, field, given).orElseThrow() : guess(table, field);
        Column clock = Objects.requireNonNullElse(found.time(), found.date());
        boolean daily = found.time() == null && (TimeColumn.holdsTimes(clock) || holdsHours(clock));
        TimeColumn stamps = readable(found, daily);
        TimeColumn ends = stamps.rangeEnd()
                .or(() -> marksEnd(clock) ? Optional.empty() : ends(table, stamps, clock))
                .orElse(null);
        SeriesTimes times = new SeriesTimes(stamps, ends, daily, holdsHours(clock) || periodsInADay(clock) > 0);
        times.columns().stream().flatMap(TimeColumn::columns).forEach(table::use);
        return times;
    }

    /** Whole stamps, or else a column of times or hours with or without one of dates, or else dates alone. */
    private static TimeColumn guess(Table table, Field field) {
        Field any = new Field(
                field.what(),
                field.remedy(),
                Stream.concat(field.names().stream(), Stream.of(Pattern.compile("")))
                        .toList());
        return TimeColumn.find(table, any, null).orElseGet(() -> {
            Optional<Column> date = TimeColumn.match(table, any, TimeColumn::holdsDates);
            Optional<Column> clock = TimeColumn.match(table, any, TimeColumn::holdsTimes)
                    .or(() -> TimeColumn.match(
                            table,
                            any,
                            column -> column.says(HOUR_WORDS) && (holdsHours(column) || periodsInADay(column) > 0)));
            return new TimeColumn(
                    field.what(),
                    date.or(() -> clock).orElseThrow(() -> field.missing(table)),
                    date.isPresent() ? clock.orElse(null) : null);
        });
    }

    private static TimeColumn readable(TimeColumn found, boolean daily) {
        Column clock = daily ? found.date() : found.time();
        return clock == null
                ? found
                : new TimeColumn(found.what(), daily ? clock.view(cell -> FIRST_DAY) : found.date(), asTimes(clock));
    }

    /** The only column that calls itself an end and holds what the starts hold, with a date of its own if it has one. */
    private static Optional<TimeColumn> ends(Table table, TimeColumn starts, Column clock) {
        List<Column> named =
                table.timeColumns().stream().filter(SeriesTimes::marksEnd).toList();
        Predicate<Column> alike = holdsHours(clock)
                ? SeriesTimes::holdsHours
                : starts.time() != null
                        ? TimeColumn::holdsTimes
                        : TimeColumn.holdsStamps(clock) ? TimeColumn::holdsStamps : column -> false;
        List<Column> found = named.stream().filter(alike).toList();
        if (found.size() != 1) {
            return Optional.empty();
        }
        return Optional.of(
                starts.time() == null
                        ? new TimeColumn("end", found.get(0), null)
                        : new TimeColumn(
                                "end",
                                named.stream()
                                        .filter(TimeColumn::holdsDates)
                                        .findFirst()
                                        .orElse(starts.date()),
                                asTimes(found.get(0))));
    }

    private static boolean holdsHours(Column column) {
        return column.isMostly(cell -> WHOLE_HOUR.matcher(cell).matches());
    }

    /** The highest number in a column that counts periods shorter than an hour from 1, and otherwise 0. */
    private static int periodsInADay(Column column) {
        if (!column.isMostly(cell -> PERIOD.matcher(cell).matches())) {
            return 0;
        }
        int most = column.table().rows().stream()
                .map(column::plain)
                .filter(cell -> PERIOD.matcher(cell).matches())
                .mapToInt(Integer::parseInt)
                .max()
                .orElse(0);
        return most > LONGEST_DAY ? most : 0;
    }

    /** A numbered period is read as the time at which it ends. */
    private static Column periodsAsTimes(Column column, int periods) {
        List<String> cells = column.table().rows().stream().map(column::plain).toList();
        // A day on which the clocks go forward ends an hour's periods early.
        String shortDay = String.valueOf(periods - periods / 24);
        if (!PERIODS_IN_A_DAY.contains(periods)
                || cells.contains("0")
                || Collections.indexOfSubList(cells, List.of(shortDay, "1")) >= 0) {
            throw column.table()
                    .fault("column " + column + " numbers up to " + periods
                            + " periods, but not every day has 48, 96 or 288 of them from 1 on."
                            + " Maybe leave out the days on which the clocks change, or give times of day.");
        }
        int minutes = 24 * 60 / periods;
        return column.view(cell -> PERIOD.matcher(cell).matches()
                ? String.format(
                        Locale.ROOT,
                        "%02d:%02d",
                        Integer.parseInt(cell) * minutes / 60,
                        Integer.parseInt(cell) * minutes % 60)
                : cell);
    }

    private static Column asTimes(Column column) {
        int periods = periodsInADay(column);
        if (periods > 0) {
            return periodsAsTimes(column, periods);
        }
        return holdsHours(column)
                ? column.view(cell -> WHOLE_HOUR.matcher(cell).matches() ? cell + ":00" : cell)
                : column;
    }

    private static boolean marksEnd(Column column) {
        return column.says(END_WORDS) && !column.says(START_WORDS);
    }

    /** Which end of a reading the header, or else the title, says that the stamps mark. */
    Optional<SeriesOptions.Edge> namedEdge() {
        List<Column> columns = Stream.concat(Stream.ofNullable(stamps.time()), Stream.of(stamps.date()))
                .toList();
        if (ends != null || columns.stream().anyMatch(column -> column.says(START_WORDS))) {
            return Optional.of(SeriesOptions.Edge.START);
        }
        return (columns.stream().anyMatch(SeriesTimes::marksEnd)
                        || stamps.date().table().titleSays(END_IN_TITLE))
                ? Optional.of(SeriesOptions.Edge.END)
                : Optional.empty();
    }

    List<TimeColumn> columns() {
        return Stream.concat(Stream.of(stamps), Stream.ofNullable(ends)).toList();
    }

    /** Whether a column is one of these. */
    boolean uses(Column column) {
        return columns().stream()
                .flatMap(TimeColumn::columns)
                .anyMatch(own -> own.parts().contains(column.index()));
    }
}
