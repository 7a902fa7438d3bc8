package org.polynash.analysis.internal.table;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;

/** The two ways to write a decimal. Either may group thousands with the other's mark, a space or an apostrophe. */
public enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    private static final int MAX_LENGTH = 400;

    private final char mark;
    private final Pattern form;

    DecimalMark(char mark, char other) {
        this.mark = mark;
        String whole = "(?:[1-9]\\d{0,2}(?:[" + other + " '\u2019]\\d{3})++|\\d++)";
        form = Pattern.compile(
                "[+-]?(?:" + whole + "(?:[" + mark + "]\\d*+)?|[" + mark + "]\\d++)(?:[eE][+-]?\\d{1,3})?");
    }

    static boolean isNumber(String plain) {
        return POINT.fits(plain) || COMMA.fits(plain);
    }

    /** The mark that a number has to be read with, unless both or neither fit it. */
    static Optional<DecimalMark> shownBy(String plain) {
        boolean point = POINT.fits(plain);
        return point == COMMA.fits(plain) ? Optional.empty() : Optional.of(point ? POINT : COMMA);
    }

    /** Whether the two marks give different values, as for 1,234. */
    static boolean isAmbiguous(String plain) {
        return (plain.indexOf('.') >= 0 || plain.indexOf(',') >= 0) && POINT.fits(plain) && COMMA.fits(plain);
    }

    private boolean fits(String plain) {
        return plain.length() <= MAX_LENGTH && form.matcher(plain).matches();
    }

    /** The value under this mark or, if only the other one fits, under that. */
    Optional<BigDecimal> parse(String plain) {
        DecimalMark fitting = fits(plain) ? this : shownBy(plain).orElse(null);
        if (fitting == null) {
            return Optional.empty();
        }
        StringBuilder digits = new StringBuilder();
        for (int i = 0; i < plain.length(); i++) {
            char next = plain.charAt(i);
            if (next == fitting.mark) {
                digits.append('.');
            } else if (Character.isLetterOrDigit(next) || next == '-') {
                digits.append(next);
            }
        }
        return Optional.of(new BigDecimal(digits.toString()));
    }
}
