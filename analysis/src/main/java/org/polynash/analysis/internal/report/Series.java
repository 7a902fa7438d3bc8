package org.polynash.analysis.internal.report;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** One named curve of a chart. A value that is not finite is a gap. */
@SuppressWarnings("ArrayRecordComponent") // Curves are never compared, and their arrays stay in this package.
record Series(String name, Style style, double[] x, double[] y) {
    /** How a curve is drawn; {@code charts.js} knows each by its name in lower case. */
    enum Style {
        LINE,
        DASHED,
        STEPS,
        POINTS,
        BASE,
        STACK,
        LEVEL
    }

    Series {
        if (x.length != y.length) {
            throw new IllegalArgumentException(name + " has " + y.length + " values for " + x.length + " places.");
        }
    }

    /** The curve at some of its points. */
    Series at(int[] points) {
        return new Series(
                name,
                style,
                Arrays.stream(points).mapToDouble(point -> x[point]).toArray(),
                Arrays.stream(points).mapToDouble(point -> y[point]).toArray());
    }

    /** The points that keep a curve's outline: its ends, and the highest and the lowest of each run of neighbours. */
    static IntStream outline(double[] values, int run) {
        BitSet kept = new BitSet();
        for (int start = 0; start < values.length; start += run) {
            int highest = start;
            int lowest = start;
            for (int point = start + 1; point < Math.min(values.length, start + run); point++) {
                highest = values[point] > values[highest] || Double.isNaN(values[highest]) ? point : highest;
                lowest = values[point] < values[lowest] || Double.isNaN(values[lowest]) ? point : lowest;
            }
            kept.set(highest);
            kept.set(lowest);
        }
        if (values.length > 0) {
            kept.set(0);
            kept.set(values.length - 1);
        }
        return kept.stream();
    }
}
