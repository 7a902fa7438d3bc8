package org.polynash.analysis.internal.report;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One named curve of a chart. A value that is not finite is a gap.
 *
 * @param low the lower edge of a band, whose upper edge is {@code y}; for any other curve, {@code y} again
 */
@SuppressWarnings("ArrayRecordComponent") // Curves are never compared, and their arrays stay in this package.
record Series(String name, Style style, double[] x, double[] y, double[] low) {
    /** How a curve is drawn; {@code charts.js} knows each by its name in lower case. */
    enum Style {
        LINE,
        DASHED,
        STEPS,
        POINTS,
        BAND,
        LIMIT,
        BASE,
        STACK,
        BESIDE,
        LEVEL
    }

    Series {
        if (x.length != y.length || x.length != low.length) {
            throw new IllegalArgumentException(name + " has " + y.length + " values for " + x.length + " places.");
        }
    }

    Series(String name, Style style, double[] x, double[] y) {
        this(name, style, x, y, y);
    }

    /** The curve at some of its points. */
    Series at(int[] points) {
        return new Series(name, style, pick(x, points), pick(y, points), pick(low, points));
    }

    private static double[] pick(double[] values, int[] points) {
        return Arrays.stream(points).mapToDouble(point -> values[point]).toArray();
    }

    /** The points that keep the outline of each of several curves over the same places, in order. */
    static int[] outline(List<double[]> curves, int run) {
        return curves.stream()
                .flatMapToInt(values -> outline(values, run))
                .sorted()
                .distinct()
                .toArray();
    }

    /** Min-max decimation: keeps a curve's ends, and the highest and the lowest of each run of neighbours. */
    private static IntStream outline(double[] values, int run) {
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
