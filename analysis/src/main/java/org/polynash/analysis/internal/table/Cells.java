package org.polynash.analysis.internal.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The forms in which the text of cells is compared and shown. */
public final class Cells {
    private static final int MOST_LISTED = 30;
    private static final Set<String> MISSING = Set.of(
            "",
            "na",
            "n/a",
            "n/e",
            "n.a.",
            "#n/a",
            "nan",
            "nat",
            "null",
            "none",
            "unavailable",
            "unknown",
            "-",
            "--",
            "?",
            "\\n",
            "\u2013",
            "\u2014");
    private static final Pattern NOT_A_LETTER_OR_DIGIT = Pattern.compile("[^\\p{L}\\p{N}]+");

    private static final Pattern BETWEEN_WORDS =
            Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll}{2})");

    private Cells() {}

    /** A name without the spaces around it, and with its accents in one form. */
    public static String name(String cell) {
        return Normalizer.normalize(cell, Normalizer.Form.NFC)
                .replace('\u00A0', ' ')
                .strip();
    }

    /** A value in ordinary characters: no full-width digits, no-break spaces or typographic minus. */
    static String plain(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) > '~') {
                return Normalizer.normalize(cell, Normalizer.Form.NFKC)
                        .replace('\u2212', '-')
                        .strip();
            }
        }
        return cell.strip();
    }

    /** What is the same in all spellings of a name that differ in case, width, spacing or a last period. */
    public static String spelling(String cell) {
        return plain(cell).toLowerCase(Locale.ROOT).replaceAll("\\s+", " ").replaceFirst("\\.$", "");
    }

    /** A column's name in small letters and digits alone: {@code Price (EUR/kWh)} becomes {@code priceeurperkwh}. */
    static String key(String header) {
        String spelled = Normalizer.normalize(header, Normalizer.Form.NFKD).replace("/", "per");
        return NOT_A_LETTER_OR_DIGIT.matcher(spelled).replaceAll("").toLowerCase(Locale.ROOT);
    }

    /** The words of a name, in small letters without accents: {@code periodEnd_UTC} becomes {@code period end utc}. */
    static String words(String header) {
        String bare = Normalizer.normalize(header, Normalizer.Form.NFKD).replaceAll("\\p{M}", "");
        return BETWEEN_WORDS.matcher(bare).replaceAll(" ").strip().toLowerCase(Locale.ROOT);
    }

    /** The first few items for a message, with commas between them. */
    public static String list(List<?> items) {
        return items.stream()
                .limit(MOST_LISTED)
                .map(String::valueOf)
                .collect(Collectors.joining(", ", "", items.size() > MOST_LISTED ? ", ..." : ""));
    }

    static boolean isMissing(String plain) {
        return plain.length() <= "unavailable".length() && MISSING.contains(plain.toLowerCase(Locale.ROOT));
    }

    /** Whether a cell is a number, a date or a time, as no column's name is. */
    static boolean isValue(String plain) {
        return DecimalMark.isNumber(plain) || DateText.parse(plain).isPresent();
    }
}
