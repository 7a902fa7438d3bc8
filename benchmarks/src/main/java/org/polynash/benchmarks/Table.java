package org.polynash.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;
import java.util.stream.Collectors;

/** Prints a Markdown table row by row, and words its figures. */
final class Table {
    private Table() {}

    static void start(String title, String... columns) {
        System.out.println("\n### " + title + "\n");
        row((Object[]) columns);
        row(Collections.nCopies(columns.length, "---").toArray());
    }

    static void row(Object... cells) {
        System.out.println(Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
    }

    static String digits(double value) {
        return BigDecimal.valueOf(value).round(new MathContext(3)).toPlainString();
    }

    static String time(double seconds) {
        return seconds < 1 ? digits(seconds * 1000) + " ms" : digits(seconds) + " s";
    }

    static String times(double ratio) {
        return digits(ratio) + "×";
    }

    static String memory(double megabytes) {
        return megabytes < 1000 ? Math.round(megabytes) + " MB" : digits(megabytes / 1000) + " GB";
    }

    static String regret(double regret) {
        return String.format(Locale.ROOT, "%.0e", regret);
    }
}
