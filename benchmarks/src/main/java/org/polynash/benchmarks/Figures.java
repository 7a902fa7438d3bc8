package org.polynash.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Words a measurement for a table, to three digits. */
final class Figures {
    private Figures() {}

    static String digits(double value) {
        return BigDecimal.valueOf(value).round(new MathContext(3)).toPlainString();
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
