package org.polynash.analysis.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Values of named things, such as resources: bars where they are few, and a filled outline where they are many. Every
 * array has one value for each name, and a value that is not finite is a gap.
 */
public final class CategoryChart extends Chart {
    /** About as many points as a page is wide enough to show apart. */
    private static final int DENSE = 400;

    private final List<String> names;
    private final double[] places;
    private final List<Series> curves = new ArrayList<>();
    private final List<double[]> heights = new ArrayList<>();
    private final double[] top;

    public CategoryChart(String title, String xName, String yName, List<String> names) {
        super(title, xName, yName);
        this.names = List.copyOf(names);
        places = IntStream.range(0, names.size()).asDoubleStream().toArray();
        top = new double[places.length];
    }

    /** A grey layer for what is given, such as background load, on top of the layers so far. */
    public CategoryChart base(String name, double[] values) {
        return layer(new Series(name, Series.Style.BASE, places, values.clone()));
    }

    /** A coloured layer on top of the layers so far, even where they are negative. A single one makes a bar chart. */
    public CategoryChart stack(String name, double[] values) {
        return layer(new Series(name, Series.Style.STACK, places, values.clone()));
    }

    /** A line that marks values to compare the stack with. Without a stack, the axis need not reach zero. */
    public CategoryChart level(String name, double[] values) {
        return unstacked(new Series(name, Series.Style.LEVEL, places, values.clone()));
    }

    /** A dashed line for what the values must not pass. */
    public CategoryChart limit(String name, double[] values) {
        return unstacked(new Series(name, Series.Style.LIMIT, places, values.clone()));
    }

    /** Bars from zero that stand beside those of the other such calls, in a chart without a stack. */
    public CategoryChart beside(String name, double[] values) {
        return unstacked(new Series(name, Series.Style.BESIDE, places, values.clone()));
    }

    private CategoryChart unstacked(Series series) {
        curves.add(series);
        heights.add(series.y());
        return this;
    }

    private CategoryChart layer(Series series) {
        curves.add(series);
        Arrays.setAll(top, place -> top[place] + (Double.isFinite(series.y()[place]) ? series.y()[place] : 0));
        heights.add(top.clone());
        return this;
    }

    @Override
    int length() {
        return places.length;
    }

    @Override
    List<String> notes() {
        return places.length > DENSE
                ? List.of("Where points are too dense to tell apart, the chart shows the highest. Drag to zoom in.")
                : List.of();
    }

    @Override
    void write(JsonGenerator json, int run) throws IOException {
        int[] kept = Series.outline(heights, run);
        json.writeArrayFieldStart("names");
        for (int place : kept) {
            json.writeString(name(names.get(place)));
        }
        json.writeEndArray();
        numbers(json, "x", Arrays.stream(kept).asDoubleStream().toArray());
        json.writeArrayFieldStart("series");
        for (Series curve : curves) {
            start(json, curve.at(kept));
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
