package org.polynash.benchmarks;

import java.math.BigDecimal;
import java.util.Locale;
import org.polynash.model.internal.number.Rounding;

/** Words a measurement for a table, to three digits. */
final class Measurements {
    private static final int DIGITS = 3;

    private Measurements() {}

    static String digits(double value) {
        BigDecimal rounded = Rounding.NEAREST.toDigits(value, DIGITS);
        // Trailing zeros stay, since 1.50 s and 1.5 s claim different precision.
        return rounded.setScale(rounded.scale() + DIGITS - rounded.precision()).toPlainString();
    }

    static String time(double seconds) {
        return seconds < 1 ? digits(seconds * 1000) + " ms" : digits(seconds) + " s";
    }

    /** A time with a small error in brackets. */
    static String time(double seconds, double error) {
        return String.format(Locale.ROOT, "%s (%.0e)", time(seconds), error);
    }

    static String times(double ratio) {
        return digits(ratio) + "×";
    }

    static String memory(double megabytes) {
        return megabytes < 1000 ? Math.round(megabytes) + " MB" : digits(megabytes / 1000) + " GB";
    }
}
