package org.polynash.analysis.internal.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Numbers;

/** Settles the order of day and month from all of a table's dates, since no single cell need show it. */
public final class Dates {
    private static final Pattern YEAR_FIRST = Pattern.compile("\\D*+\\d{4}");

    private Dates() {}

    /** The given order, or the one that fits more of the columns' dates than any order that reads them otherwise. */
    public static DateOrder order(List<TimeColumn> columns, @Nullable DateOrder given) {
        Table table = columns.get(0).date().table();
        Map<DateOrder, Integer> fits = new EnumMap<>(DateOrder.class);
        List<Doubt> doubts = new ArrayList<>();
        Set<Map<DateOrder, LocalDate>> seen = new HashSet<>();
        boolean shortYears = false;
        for (TimeColumn column : columns) {
            for (Row row : table.rows()) {
                String cell = column.date().plain(row);
                DateText text = DateText.parse(cell).orElse(null);
                shortYears |= text != null && text.shortYear();
                if (text != null && !isYearFirst(cell) && seen.add(text.readings())) {
                    text.readings().keySet().forEach(order -> fits.merge(order, 1, Integer::sum));
                    doubts.add(new Doubt(column.date(), row, text));
                }
            }
        }
        if (shortYears) {
            table.note("read years below 100 as years from 2000 on");
        }
        if (given != null || fits.isEmpty()) {
            return given != null ? given : DateOrder.YMD;
        }
        int most = Collections.max(fits.values());
        List<DateOrder> best = new ArrayList<>(fits.keySet().stream()
                .filter(order -> fits.getOrDefault(order, 0) == most)
                .toList());
        // A short year comes first only in dates with hyphens, unless nothing else fits.
        if (best.size() > 1 && doubts.stream().noneMatch(doubt -> doubt.cell().matches("\\d++-.*"))) {
            best.remove(DateOrder.YMD);
        }
        doubts.forEach(doubt -> doubt.requireOneReading(best));
        if (doubts.stream().anyMatch(doubt -> doubt.text().readings().size() < DateOrder.values().length)) {
            table.note("read dates as " + spell(best.get(0)));
        }
        return best.get(0);
    }

    /** Whether, in most of the first rows, one column's date and time come before another's. */
    public static boolean mostlyBefore(Column first, Column second) {
        int lead = 0;
        for (Row row :
                first.table().rows().stream().limit(HeaderGuess.SAMPLE_ROWS).toList()) {
            DateText one = DateText.parse(first.plain(row)).orElse(null);
            DateText other = DateText.parse(second.plain(row)).orElse(null);
            for (DateOrder order : DateOrder.values()) {
                LocalDate start = one == null ? null : one.readings().get(order);
                LocalDate end = other == null ? null : other.readings().get(order);
                if (one != null && other != null && start != null && end != null) {
                    lead += Integer.signum(TimeColumn.at(end, other)
                            .local()
                            .compareTo(TimeColumn.at(start, one).local()));
                }
            }
        }
        return lead >= 0;
    }

    /** A date on the command line, which must leave no doubt. */
    public static LocalDate day(String text) {
        return DateText.parse(Cells.plain(text))
                .filter(date -> date.second() == null)
                .flatMap(DateText::certainDate)
                .orElseThrow(() -> new InvalidGameException(
                        Numbers.quote(text) + " is not clearly one day. Maybe write it like 2024-01-31."));
    }

    public static ZoneId zone(String text) {
        try {
            return ZoneId.of(text);
        } catch (DateTimeException unknown) {
            throw new InvalidGameException(
                    Numbers.quote(text) + " is not a time zone. Maybe write it like Europe/Oslo or +01:00.");
        }
    }

    /** A date that starts with four digits reads the same in every table. */
    static boolean isYearFirst(String cell) {
        return YEAR_FIRST.matcher(cell).lookingAt();
    }

    static String spell(DateOrder order) {
        return switch (order) {
            case DMY -> "day, month, year";
            case MDY -> "month, day, year";
            case YMD -> "year, month, day";
        };
    }

    private record Doubt(Column column, Row row, DateText text) {
        String cell() {
            return column.plain(row);
        }

        void requireOneReading(List<DateOrder> orders) {
            if (orders.stream().map(text.readings()::get).distinct().count() > 1) {
                throw column.fault(
                        row,
                        "is ambiguous, and no other date settles the order of day and month. Maybe give "
                                + orders.stream()
                                        .map(order ->
                                                "--date-order " + order.name().toLowerCase(Locale.ROOT))
                                        .collect(Collectors.joining(" or "))
                                + ".");
            }
        }
    }
}
