package org.polynash.analysis.internal.importer;

import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.polynash.analysis.internal.table.Column;
import org.polynash.analysis.internal.table.Table;
import org.polynash.analysis.internal.table.TimeColumn;

/** Reads a table by the time of day whose rows hold on some days of the week, such as {@code Mon-Fri} or {@code weekend}. */
final class Weekdays {

    private static final Pattern RANGE = Pattern.compile("(\\p{L}+)(?:\\.?-(\\p{L}+))?\\.?");

    private Weekdays() {}

    /** Reads the table as one series or, if it has a column of days, as one for each day that has rows. */
    static TimeSeries read(
            Table table,
            SeriesOptions options,
            String flag,
            Consumer<String> notes,
            Function<Table, TimeSeries> reader) {
        Column days = table.columns().stream()
                .filter(column -> column.says("days?|weekdays?|dow|wochentage?")
                        ? !TimeColumn.holdsDates(column)
                                && column.isMostly(cell -> true)
                                && (!column.holdsNumbers() || column.isMostly(cell -> cell.matches("[0-7]")))
                        : column.isMostly(cell -> days(cell).isPresent()))
                .findFirst()
                .orElse(null);
        if (days == null
                || !SeriesTimes.find(table, options.time.orNull(), flag).daily()) {
            return reader.apply(table);
        }
        table.use(days);
        Map<DayOfWeek, TimeSeries> week = new EnumMap<>(DayOfWeek.class);
        for (DayOfWeek day : DayOfWeek.values()) {
            Table own = table.only(
                    row -> days(days.plain(row))
                            .orElseThrow(() -> days.fault(
                                    row, "names no days of the week. Maybe write them like Mon-Fri, or Sat+Sun."))
                            .contains(day),
                    week.isEmpty() ? notes : note -> {});
            if (!own.rows().isEmpty()) {
                week.put(day, reader.apply(own));
            }
        }
        table.note("days of the week = " + days);
        TimeSeries first = week.values().iterator().next();
        first.byWeekday.putAll(week);
        return first;
    }

    private static Optional<Set<DayOfWeek>> days(String cell) {
        String text = cell.toLowerCase(Locale.ROOT)
                .replaceAll(" ?[-\u2013] ?| to ", "-")
                .replaceAll("\\b(?:week|work(?:ing )?)days?\\b", "mon-fri")
                .replaceAll("\\bweekends?\\b", "sat-sun")
                .replaceAll("^(?:all|daily|(?:all|every) days?)$", "mon-sun");
        Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
        for (String part : text.split("(?:[,;+&/ ]|\\band\\b)+", -1)) {
            Matcher range = RANGE.matcher(part);
            Optional<DayOfWeek> from = range.matches() ? day(range.group(1)) : Optional.empty();
            Optional<DayOfWeek> to = from.isEmpty() || range.group(2) == null ? from : day(range.group(2));
            if (from.isEmpty() || to.isEmpty()) {
                return Optional.empty();
            }
            IntStream.rangeClosed(
                            0, Math.floorMod(to.get().getValue() - from.get().getValue(), 7))
                    .forEach(later -> days.add(from.get().plus(later)));
        }
        return Optional.of(days);
    }

    private static Optional<DayOfWeek> day(String word) {
        return Arrays.stream(DayOfWeek.values())
                .filter(day -> word.length() > 1 && day.name().startsWith(word.toUpperCase(Locale.ROOT)))
                .findFirst();
    }
}
