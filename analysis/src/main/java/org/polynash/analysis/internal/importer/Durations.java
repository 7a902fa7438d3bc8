package org.polynash.analysis.internal.importer;

import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.polynash.analysis.internal.table.Column;
import org.polynash.analysis.internal.table.NumberColumn;
import org.polynash.analysis.internal.table.Row;
import org.polynash.analysis.internal.table.Source;

/** A column of lengths of time: hours, minutes and perhaps seconds between colons, or numbers whose unit the name gives. */
final class Durations {

    private static final Pattern CLOCK = Pattern.compile("(\\d{1,4}):([0-5]\\d)(?::([0-5]\\d)(?:\\.\\d+)?)?");
    private static final Map<String, Integer> UNITS =
            Map.of("h|hrs?|hours?", 3600, "mins?|minutes?", 60, "s|secs?|seconds?", 1);

    private Durations() {}

    /** What reads a row's seconds. */
    static ToLongFunction<Row> reader(Column column, Source source) {
        if (column.isMostly(cell -> CLOCK.matcher(cell).matches())) {
            return row -> {
                Matcher clock = CLOCK.matcher(column.plain(row));
                if (!clock.matches() || (clock.group(3) == null && column.says("mm ss"))) {
                    throw column.fault(row, "is not a duration in hours and minutes, such as 2:30.");
                }
                return 3600L * Integer.parseInt(clock.group(1))
                        + 60L * Integer.parseInt(clock.group(2))
                        + (clock.group(3) == null ? 0 : Integer.parseInt(clock.group(3)));
            };
        }
        List<Integer> named = UNITS.entrySet().stream()
                .filter(unit -> column.says(unit.getKey()))
                .map(Map.Entry::getValue)
                .toList();
        if (named.size() != 1) {
            throw column.table().fault("column " + column + " has no unit of time. Maybe add h, min or s to its name.");
        }
        NumberColumn numbers = NumberColumn.of(column, "duration", source.mark());
        return row -> Math.round(Math.min(numbers.nonNegative(row).doubleValue() * named.get(0), Integer.MAX_VALUE));
    }
}
