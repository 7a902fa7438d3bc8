package org.polynash.analysis.internal.report;

import java.math.BigDecimal;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.internal.document.SurrogateEscapes;
import org.polynash.model.internal.number.Rounding;

/** Numbers and names as a reader wants them, whatever the locale. */
public final class Figures {
    /** What stands for a figure that does not exist. */
    public static final String NONE = "–";

    private static final int DIGITS = 6;
    private static final int BRIEF_DIGITS = 3;
    private static final int LONGEST_TERM = 10_000;
    private static final Pattern UNPRINTABLE =
            Pattern.compile("[\\p{Cc}\\p{Cs}\\x{2028}-\\x{202e}\\x{2066}-\\x{2069}]");

    private Figures() {}

    /** Six significant digits, but all the digits of a whole part below 10<sup>12</sup>: {@code 1,234.57}. */
    public static String of(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? NONE : value > 0 ? "> 1e308" : "< -1e308";
        }
        return of(BigDecimal.valueOf(value));
    }

    /** The same for a number that may be beyond doubles. */
    public static String of(BigDecimal value) {
        double size = Math.abs(value.doubleValue());
        return exact(
                size >= 1e6 && size < 1e12
                        ? Rounding.NEAREST.toPlaces(value, 0)
                        : Rounding.NEAREST.toDigits(value, DIGITS));
    }

    /** A fraction such as {@code 2/3}, if a short one agrees with the value to 15 digits and no short decimal does. */
    public static String fraction(double value) {
        if (Math.abs(value) > 1.0 / LONGEST_TERM
                && Math.abs(value) < LONGEST_TERM
                && !agree(Rounding.NEAREST.toDigits(value, DIGITS).doubleValue(), value)) {
            for (int denominator = 2;
                    denominator < LONGEST_TERM && Math.abs(value * denominator) < 10 * LONGEST_TERM;
                    denominator++) {
                long numerator = Math.round(value * denominator);
                if (agree((double) numerator / denominator, value)) {
                    return numerator + "/" + denominator;
                }
            }
        }
        return of(value);
    }

    private static boolean agree(double left, double right) {
        return Math.abs(left - right) <= 1e-15 * Math.abs(right);
    }

    public static String of(OptionalDouble value) {
        return of(value.orElse(Double.NaN));
    }

    /** Six significant digits of a number that may be too small for a double. */
    public static String of(BigFraction value) {
        return exact(Rounding.NEAREST.toDigits(value, DIGITS));
    }

    /** An upper bound, rounded up to three digits so that it stays one. */
    public static String bound(BigDecimal value) {
        return exact(Rounding.UP.toDigits(value, BRIEF_DIGITS));
    }

    /** A lower bound, rounded down to three digits so that it stays one. */
    public static String lowerBound(BigDecimal value) {
        return exact(Rounding.DOWN.toDigits(value, BRIEF_DIGITS));
    }

    /** Three significant digits of a finite measurement, such as a time. */
    public static String rough(double value) {
        return exact(Rounding.NEAREST.toDigits(value, BRIEF_DIGITS));
    }

    /** Every digit of a decimal, with an exponent where it is very large or very small. */
    public static String exact(BigDecimal value) {
        BigDecimal plain = value.stripTrailingZeros();
        int exponent = plain.precision() - plain.scale() - 1;
        if (exponent < -4 || exponent >= 12) {
            return plain.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
        }
        DecimalFormat format = new DecimalFormat("#,##0", DecimalFormatSymbols.getInstance(Locale.ROOT));
        format.setMaximumFractionDigits(Math.max(0, plain.scale()));
        return format.format(plain);
    }

    public static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** The nearest whole number, as for an HHI. */
    public static String whole(double value) {
        return Double.isNaN(value) ? NONE : count(Math.round(value));
    }

    /** A count with its noun, such as {@code 1 player} or {@code 3,340 players}. */
    public static String count(long count, String noun) {
        return count(count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** A share as a percentage of three digits: 0.03704 is {@code 3.7%}. */
    public static String percent(double share) {
        return Double.isFinite(share)
                ? exact(Rounding.NEAREST.toDigits(share, BRIEF_DIGITS).movePointRight(2)) + "%"
                : NONE;
    }

    /** A user's text with its control characters spelled out, so that it cannot move the cursor or reorder a line. */
    public static String printable(String text) {
        return UNPRINTABLE
                .matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(
                        SurrogateEscapes.escape(found.group().charAt(0))));
    }

    public static String capitalised(String sentence) {
        return sentence.substring(0, 1).toUpperCase(Locale.ROOT) + sentence.substring(1);
    }

    /** Text of at most so many characters, cut between characters and never inside one. */
    public static String clip(String text, int most) {
        return text.length() <= most || text.codePointCount(0, text.length()) <= most
                ? text
                : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
    }
}
