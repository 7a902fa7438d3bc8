package org.polynash.analysis.internal.table;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the time zone that a header or a cell names. */
public final class Zones {
    private static final Pattern REGION = Pattern.compile("[A-Z][A-Za-z]++(?:/[A-Z][\\w+-]*+)++");
    private static final Pattern OFFSET = Pattern.compile("(?i)(?:utc|gmt|^) ?([+-])(\\d\\d?)(?::?([0-5]\\d))?(?!\\d)");
    private static final Pattern UTC = Pattern.compile("\\b(?:\\w*utc|utc\\w*|\\w*gmt|zulu)\\b");

    /** Each clock's region and standard offset in hours, and its short names in winter, in summer and all year. */
    private static final List<Abbreviated> ABBREVIATED = List.of(
            new Abbreviated("Europe/Brussels", 1, "cet|mez", "cest|mesz", "cest|mesz"),
            new Abbreviated("Europe/Helsinki", 2, "eet", "eest", "eest"),
            new Abbreviated("Europe/London", 0, "wet", "west|bst", "bst"),
            new Abbreviated("America/New_York", -5, "est", "edt", "edt|ept|et"),
            new Abbreviated("America/Chicago", -6, "cst", "cdt", "cdt|cpt|ct"),
            new Abbreviated("America/Denver", -7, "mst", "mdt", "mdt|mpt"),
            new Abbreviated("America/Los_Angeles", -8, "pst", "pdt", "pdt|ppt|pt"),
            new Abbreviated("Australia/Sydney", 10, "aest", "aedt", "aedt"));

    private record Abbreviated(String region, int hours, String winter, String summer, String allYear) {
        /** Some of the names are also words, such as "est" for an estimate, and these count only in capitals. */
        boolean isIn(String name, String words, String names) {
            return Arrays.stream(words.split(" ", -1))
                    .filter(word -> word.matches(names))
                    .anyMatch(word -> !word.matches("est|wet|.t") || name.contains(word.toUpperCase(Locale.ROOT)));
        }
    }

    private Zones() {}

    /** The offset for which a short name after a time stands, such as {@code cest}. */
    static Optional<ZoneOffset> offset(String word) {
        if (word.equals("z") || word.equals("utc") || word.equals("gmt")) {
            return Optional.of(ZoneOffset.UTC);
        }
        return ABBREVIATED.stream()
                .filter(zone -> word.matches(zone.winter() + "|" + zone.summer()))
                .findFirst()
                .map(zone -> ZoneOffset.ofHours(zone.hours() + (word.matches(zone.winter()) ? 0 : 1)));
    }

    /** The zone that a cell of its own gives to the times of its row. It must be nothing but a zone: "GMT Standard Time" is not GMT. */
    static Optional<ZoneId> ofCell(String plain) {
        return offset(plain.toLowerCase(Locale.ROOT))
                .<ZoneId>map(offset -> offset)
                .or(() -> REGION.matcher(plain).matches()
                                || OFFSET.matcher(plain).matches()
                                || plain.matches("[A-Za-z]{2,4}(/[A-Za-z]{3,4})?")
                        ? in(plain, null)
                        : Optional.empty());
    }

    /**
     * The zone in a name, such as {@code start_utc} or {@code Time (CET/CEST)}. Exports that say only CET mostly mean
     * the clock that changes in summer, so that is taken, unless the site has that standard time: then it is the site's.
     */
    static Optional<ZoneId> in(String name, @Nullable ZoneId site) {
        Optional<ZoneId> region = REGION.matcher(name)
                .results()
                .map(MatchResult::group)
                .filter(id -> ZoneId.getAvailableZoneIds().contains(id))
                .findFirst()
                .map(ZoneId::of);
        if (region.isPresent()) {
            return region;
        }
        String words = Cells.words(name);
        for (Abbreviated zone : ABBREVIATED) {
            if (zone.isIn(name, words, zone.allYear())) {
                return Optional.of(ZoneId.of(zone.region()));
            }
        }
        Matcher offset = OFFSET.matcher(name);
        if (offset.find() && Integer.parseInt(offset.group(2)) < 18) {
            int minutes = 60 * Integer.parseInt(offset.group(2))
                    + (offset.group(3) == null ? 0 : Integer.parseInt(offset.group(3)));
            return Optional.of(ZoneOffset.ofTotalSeconds((offset.group(1).equals("-") ? -60 : 60) * minutes));
        }
        for (Abbreviated zone : ABBREVIATED) {
            if (zone.isIn(name, words, zone.winter())) {
                boolean sites = site != null
                        && site.getRules()
                                .getStandardOffset(Instant.ofEpochSecond(1_700_000_000))
                                .equals(ZoneOffset.ofHours(zone.hours()));
                return Optional.ofNullable(sites ? site : ZoneId.of(zone.region()));
            }
        }
        return UTC.matcher(words).find() ? Optional.of(ZoneOffset.UTC) : Optional.empty();
    }

    /** A zone as messages call it. */
    public static String name(ZoneId zone) {
        return zone instanceof ZoneOffset offset ? "UTC" + (offset.getTotalSeconds() == 0 ? "" : offset) : zone.getId();
    }
}
