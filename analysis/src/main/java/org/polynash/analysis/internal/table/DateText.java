package org.polynash.analysis.internal.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time of day, or both, as a cell spells them. One cell need not settle the order of day and month, so it
 * keeps every reading that the calendar allows.
 *
 * @param readings the date under each order that fits; empty for a time alone
 * @param second the second of the day, up to 24:00
 * @param shortYear whether the year was below 100, and was taken to be from 2000 on
 */
record DateText(
        Map<DateOrder, LocalDate> readings,
        @Nullable Integer second,
        @Nullable ZoneOffset offset,
        boolean shortYear) {
    private static final int MAX_LENGTH = 160;
    private static final Pattern WEEKDAY = Pattern.compile("(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*+[.,]* *+");
    private static final Pattern NUMERIC =
            Pattern.compile("(\\d{4}|\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d?)(?!\\d)\\.?");
    private static final Pattern DAY_FIRST =
            Pattern.compile("(\\d\\d?)(?:st|nd|rd|th)?[-/. ]*+([a-z]{3,9}+)[-/., ]*+(\\d{4}|\\d\\d)(?![\\d:])");
    private static final Pattern MONTH_FIRST =
            Pattern.compile("([a-z]{3,9}+)[-/. ]*+(\\d\\d?)(?:st|nd|rd|th)?[-/, ]++(\\d{4}|\\d\\d)(?![\\d:])");
    private static final Pattern COMPACT = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)t(\\d\\d)(\\d\\d)(\\d\\d)?(.*)");
    private static final Pattern WHOLE_HOUR = Pattern.compile("^(\\d{4}-\\d\\d-\\d\\dt\\d\\d)(z?)$");
    private static final Pattern JOINT = Pattern.compile("[ ,t_@]*+(?:(?:at|kl\\.?|-) )?");
    private static final Pattern TIME = Pattern.compile("(\\d\\d?)(?:([:.])(\\d\\d)(?:\\2(\\d\\d)(?:[.,]\\d++)?)?)?"
            + " *+(?:([ap])\\.?m\\.?)? *+(?:\\(?([a-z]{1,4}+)\\)?)?? *+(?:([+-])(\\d\\d?):?(\\d\\d)?)?");

    /** The zone's name after an offset, which JavaScript, Java and Go print, says nothing more. */
    private static final Pattern ZONE_NAME =
            Pattern.compile("(?<=[+-]\\d\\d:?\\d\\d|\\dz) ?(?:\\(.*\\)|\\[.*]|[a-z]{3,5})$");

    /** As in {@code jan 15 08:00:00 cet 2024}, the form of Unix's {@code date}. */
    private static final Pattern YEAR_LAST = Pattern.compile("([a-z]{3} ++\\d\\d?) (\\d\\d:.*) (\\d{4})");

    /** Reads a cell in plain characters. Parts of a second are dropped. */
    static Optional<DateText> parse(String plain) {
        if (plain.isEmpty() || plain.length() > MAX_LENGTH) {
            return Optional.empty();
        }
        String text = plain.toLowerCase(Locale.ROOT);
        Matcher weekday = WEEKDAY.matcher(text);
        text = weekday.lookingAt() ? text.substring(weekday.end()) : text;
        if (!Character.isDigit(plain.charAt(plain.length() - 1))) {
            text = ZONE_NAME.matcher(text).replaceFirst("");
        }
        Matcher yearLast = YEAR_LAST.matcher(text);
        text = yearLast.matches() ? yearLast.replaceFirst("$1 $3 $2") : text;
        text = WHOLE_HOUR.matcher(text).replaceFirst("$1:00$2");
        Matcher compact = COMPACT.matcher(text);
        if (compact.matches()) {
            text = compact.replaceFirst(compact.group(6) == null ? "$1-$2-$3 $4:$5$7" : "$1-$2-$3 $4:$5:$6$7");
        }
        Map<DateOrder, LocalDate> readings = new EnumMap<>(DateOrder.class);
        Matcher date = NUMERIC.matcher(text);
        int year;
        if (date.lookingAt()) {
            year = numeric(date, readings);
        } else if (date.usePattern(DAY_FIRST).lookingAt()) {
            year = named(date.group(3), date.group(2), date.group(1), readings);
        } else if (date.usePattern(MONTH_FIRST).lookingAt()) {
            year = named(date.group(3), date.group(1), date.group(2), readings);
        } else {
            // Alone, 7.30 is a number.
            return text.contains(":") || text.endsWith("m") ? withTime(readings, text, false) : Optional.empty();
        }
        if (readings.isEmpty()) {
            return Optional.empty();
        }
        String rest = JOINT.matcher(text.substring(date.end())).replaceFirst("");
        return rest.isEmpty()
                ? Optional.of(new DateText(readings, null, null, year < 100))
                : withTime(readings, rest, year < 100);
    }

    /** Adds the readings of three numbers, and returns the year as written. */
    private static int numeric(Matcher date, Map<DateOrder, LocalDate> readings) {
        int first = Integer.parseInt(date.group(1));
        int middle = Integer.parseInt(date.group(3));
        int last = Integer.parseInt(date.group(4));
        boolean longFirst = date.group(1).length() == 4;
        int lastDigits = date.group(4).length();
        if (lastDigits < 4 && date.group(1).length() > 1) {
            add(readings, DateOrder.YMD, first, middle, last);
        }
        if (!longFirst && lastDigits > 1) {
            add(readings, DateOrder.DMY, last, middle, first);
            add(readings, DateOrder.MDY, last, first, middle);
            // Dots mean that the day comes first, wherever they are in use.
            if (date.group(2).equals(".")) {
                readings.keySet().retainAll(Set.of(DateOrder.DMY));
            }
        }
        return longFirst ? first : last;
    }

    private static int named(String year, String name, String day, Map<DateOrder, LocalDate> readings) {
        for (Month month : Month.values()) {
            if (month.name().startsWith(name.toUpperCase(Locale.ROOT))) {
                add(readings, DateOrder.DMY, Integer.parseInt(year), month.getValue(), Integer.parseInt(day));
            }
        }
        // A month's name leaves no doubt, so it says nothing about the order of the other cells.
        LocalDate date = readings.get(DateOrder.DMY);
        if (date != null) {
            Arrays.stream(DateOrder.values()).forEach(order -> readings.put(order, date));
        }
        return Integer.parseInt(year);
    }

    private static void add(Map<DateOrder, LocalDate> readings, DateOrder order, int year, int month, int day) {
        if (month >= 1 && month <= 12) {
            LocalDate first = LocalDate.of(year < 100 ? year + 2000 : year, month, 1);
            if (day >= 1 && day <= first.lengthOfMonth()) {
                readings.put(order, first.withDayOfMonth(day));
            }
        }
    }

    private static Optional<DateText> withTime(Map<DateOrder, LocalDate> readings, String text, boolean shortYear) {
        Matcher time = TIME.matcher(text);
        if (!time.matches() || (time.group(3) == null && time.group(5) == null)) {
            return Optional.empty();
        }
        int hour = part(time, 1);
        if (time.group(5) != null) {
            if (hour > 12) {
                return Optional.empty();
            }
            hour = hour % 12 + (time.group(5).equals("p") ? 12 : 0);
        }
        int second = 3600 * hour + 60 * part(time, 3) + part(time, 4);
        if (part(time, 3) > 59 || part(time, 4) > 59 || second > 86_400) {
            return Optional.empty();
        }
        String zone = time.group(6) == null || time.group(6).matches("uhr|h|hrs") ? null : time.group(6);
        ZoneOffset named = zone == null ? null : Zones.offset(zone).orElse(null);
        if (zone != null && named == null) {
            return Optional.empty();
        }
        try {
            int sign = "-".equals(time.group(7)) ? -1 : 1;
            ZoneOffset offset = time.group(7) == null
                    ? named
                    : ZoneOffset.ofHoursMinutes(sign * part(time, 8), sign * part(time, 9));
            return Optional.of(new DateText(readings, second, offset, shortYear));
        } catch (DateTimeException noSuchOffset) {
            return Optional.empty();
        }
    }

    private static int part(Matcher time, int group) {
        return time.group(group) == null ? 0 : Integer.parseInt(time.group(group));
    }

    boolean hasDate() {
        return !readings.isEmpty();
    }

    /** The date, if every reading is the same day. */
    Optional<LocalDate> certainDate() {
        Set<LocalDate> dates = Set.copyOf(readings.values());
        return dates.size() == 1 ? dates.stream().findAny() : Optional.empty();
    }
}
