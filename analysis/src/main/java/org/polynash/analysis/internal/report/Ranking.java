package org.polynash.analysis.internal.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses what to show of a list that may be too long for a table or a bar chart. */
public final class Ranking {
    /** The most players or firms that each get a colour in a stack. */
    static final int COLOURS = 6;

    /** The most bars of a chart. */
    static final int BARS = 40;

    private static final int BINS = 24;
    private static final int PARTS = 3;

    private Ranking() {}

    /** All the indices in their order if there are few enough, and otherwise those of the largest values first. */
    public static List<Integer> top(double[] values, int most) {
        Stream<Integer> all = IntStream.range(0, values.length).boxed();
        return (values.length <= most ? all : all.sorted(Comparator.comparingDouble(index -> -values[index])))
                .limit(most)
                .toList();
    }

    /** The largest few amounts with their names, and a count of the others. */
    static String largest(Map<String, Double> amounts, String preposition, DoubleFunction<String> figure) {
        String first = amounts.entrySet().stream()
                .sorted(Comparator.comparingDouble(part -> -Math.abs(part.getValue())))
                .limit(PARTS)
                .map(part -> figure.apply(part.getValue()) + " " + preposition + " " + Figures.clip(part.getKey(), 30))
                .collect(Collectors.joining("; "));
        return amounts.size() > PARTS ? first + "; " + Figures.count(amounts.size() - PARTS) + " more" : first;
    }

    /** A bar for each actor if they are few, and otherwise a histogram. The name of the {@code axis} has the unit. */
    public static Chart chart(String actor, String quantity, String axis, List<String> names, double[] values) {
        if (values.length <= BARS) {
            return new CategoryChart(quantity + " of each " + actor.toLowerCase(Locale.ROOT), actor, axis, names)
                    .stack(quantity, values);
        }
        double[] finite =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        double least = finite.length == 0 ? 0 : finite[0];
        double most = finite.length == 0 ? 0 : finite[finite.length - 1];
        // Values that agree in the digits shown belong in one bin.
        double width = roundWidth(Math.max((most - least) / BINS, 1e-4 * Math.max(-least, most)));
        double first = Math.floor(least / width);
        double[] counts = new double[(int) (Math.floor(most / width) - first) + 1];
        Arrays.stream(finite).forEach(value -> counts[(int) (Math.floor(value / width) - first)]++);
        List<String> bins = IntStream.range(0, counts.length)
                .mapToObj(bin -> Figures.of((first + bin) * width) + " to " + Figures.of((first + bin + 1) * width))
                .toList();
        return new CategoryChart(actor + "s by " + quantity.toLowerCase(Locale.ROOT), axis, actor + "s", bins)
                .stack(actor + "s", counts);
    }

    /** The least of 1, 2 and 5 times a power of ten that is not below a width. */
    private static double roundWidth(double width) {
        if (width < Double.MIN_NORMAL) {
            return 1;
        }
        double power = StrictMath.pow(10, Math.floor(StrictMath.log10(width)));
        return power * (width <= power ? 1 : width <= 2 * power ? 2 : width <= 5 * power ? 5 : 10);
    }
}
