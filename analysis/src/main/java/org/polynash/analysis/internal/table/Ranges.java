package org.polynash.analysis.internal.table;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes apart cells that hold two times, such as {@code 15.01.2024 00:00 - 15.01.2024 01:00} or {@code 22:00-06:00}. */
final class Ranges {
    private static final int MAX_LENGTH = 200;
    private static final Pattern JOINT = Pattern.compile("(?i) ?[-\u2013\u2014~/] ?| (?:to|bis|til|tot) ");
    private static final Pattern OFFSET = Pattern.compile(".*\\d ?-\\d\\d?:\\d\\d");
    private static final Pattern ISO = Pattern.compile("\\dT\\d|\\d:\\d\\d:\\d");

    private static final Pattern HOURS = Pattern.compile("([01]\\d|2[0-3]) ?[-\u2013] ?([01]\\d|2[0-4])");

    private Ranges() {}

    /** Whether a column holds ranges. The end of {@code 2024-01-15 00:00-01:00} is an offset from UTC unless it varies as the starts do. */
    static boolean areIn(Column column) {
        if (!column.isMostly(cell -> split(cell).isPresent())) {
            return false;
        }
        List<String> doubtful = column.sample().stream()
                .filter(cell -> OFFSET.matcher(cell).matches()
                        && DateText.parse(cell).filter(DateText::hasDate).isPresent())
                .toList();
        long ends = doubtful.stream()
                .filter(cell -> !ISO.matcher(cell).find())
                .map(cell -> part(cell, 1))
                .distinct()
                .count();
        long starts = doubtful.stream()
                .map(cell -> part(cell, 0).replaceFirst(".*[ T]", ""))
                .distinct()
                .count();
        return 2 * doubtful.size() <= column.sample().size() || (ends > 1 && starts > 1 && 2 * ends > starts);
    }

    /** The start, for 0, or the end, for 1. A cell that is no range is left as its start. */
    static String part(String plain, int which) {
        return split(plain).map(parts -> parts.get(which)).orElse(which == 0 ? plain : "");
    }

    private static Optional<List<String>> split(String plain) {
        Matcher hours = HOURS.matcher(plain);
        // Only one hour apart, since names of chargers look much the same.
        if (hours.matches() && (Integer.parseInt(hours.group(1)) + 1) % 24 == Integer.parseInt(hours.group(2)) % 24) {
            return Optional.of(List.of(hours.group(1) + ":00", hours.group(2) + ":00"));
        }
        int colon = plain.indexOf(':');
        if (colon < 0 || colon == plain.lastIndexOf(':') || plain.length() > MAX_LENGTH) {
            return Optional.empty();
        }
        return JOINT.matcher(plain)
                .region(colon, plain.length())
                .results()
                .map(joint -> List.of(plain.substring(0, joint.start()), plain.substring(joint.end())))
                .filter(parts -> isTime(parts.get(1)) && isTime(parts.get(0)))
                .findFirst();
    }

    private static boolean isTime(String text) {
        return DateText.parse(text).filter(parsed -> parsed.second() != null).isPresent();
    }
}
