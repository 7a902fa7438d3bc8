package org.polynash.analysis.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Curves over a numeric axis, each with points of its own in any order. Curves of one name, such as a solver's seeds,
 * share a colour and an entry in the legend. A point that is not finite is left out.
 */
public final class LineChart extends Chart {
    private final List<Series> curves = new ArrayList<>();
    private final List<Series> limits = new ArrayList<>();
    private boolean logX;
    private boolean logY;
    private boolean fromZero;
    private boolean time;

    public LineChart(String title, String xName, String yName) {
        super(title, xName, yName);
    }

    /** A chart whose x values are {@link #seconds}. A step spans a slot, and the last is as long as the one before. */
    public static LineChart overTime(String title, String yName) {
        LineChart chart = new LineChart(title, "Time", yName);
        chart.time = true;
        return chart;
    }

    /** The x value of a time, which every reader sees as written here, whatever their zone. */
    public static double seconds(LocalDateTime time) {
        return (double) time.toEpochSecond(ZoneOffset.UTC);
    }

    /** Makes the vertical axis reach zero, so that heights can be compared. */
    public LineChart fromZero() {
        fromZero = true;
        return this;
    }

    /** Makes the horizontal axis logarithmic. Zero and less are drawn at its low end, and a note says so. */
    public LineChart logX() {
        logX = true;
        return this;
    }

    /** Makes the vertical axis logarithmic. Zero and less are drawn at its low end, and a note says so. */
    public LineChart logY() {
        logY = true;
        return this;
    }

    /** Points joined by straight lines. */
    public LineChart line(String name, double[] x, double[] y) {
        return add(new Series(name, Series.Style.LINE, x, y));
    }

    /** A dashed line without marks, for a bound or a target. */
    public LineChart dashed(String name, double[] x, double[] y) {
        return add(new Series(name, Series.Style.DASHED, x, y));
    }

    /** A value that holds until the next point, as the best so far does. */
    public LineChart steps(String name, double[] x, double[] y) {
        return add(new Series(name, Series.Style.STEPS, x, y));
    }

    /** Marks that are not joined. */
    public LineChart points(String name, double[] x, double[] y) {
        return add(new Series(name, Series.Style.POINTS, x, y));
    }

    /** A shaded range, such as an interval around the line of the same name. */
    public LineChart band(String name, double[] x, double[] low, double[] high) {
        return add(new Series(name, Series.Style.BAND, x, high, low));
    }

    /** A dashed level across the whole chart, over the curves. */
    public LineChart limit(String name, double value) {
        if (Double.isFinite(value)) {
            limits.add(new Series(name, Series.Style.LIMIT, new double[] {0}, new double[] {value}));
        }
        return this;
    }

    /** The curves as a file of their own, where these names have the first colours. */
    String svg(List<String> reserved) {
        return new SvgRenderer(curves, logX, logY, fromZero).render(title(), xName, yName, curves, reserved);
    }

    private LineChart add(Series series) {
        curves.add(series.at(IntStream.range(0, series.x().length)
                .filter(point -> Double.isFinite(series.x()[point])
                        && Double.isFinite(series.y()[point])
                        && Double.isFinite(series.low()[point]))
                .boxed()
                .sorted(Comparator.comparingDouble(point -> series.x()[point]))
                .mapToInt(Integer::intValue)
                .toArray()));
        return this;
    }

    @Override
    int length() {
        return curves.stream().mapToInt(curve -> curve.x().length).max().orElse(0);
    }

    @Override
    void write(JsonGenerator json, int run) throws IOException {
        json.writeBooleanField("logX", logX);
        json.writeBooleanField("logY", logY);
        json.writeBooleanField("fromZero", fromZero && !logY);
        json.writeBooleanField("time", time);
        json.writeArrayFieldStart("series");
        for (Series curve : curves) {
            // Each curve is thinned in proportion to its length, so that a short one keeps its shape.
            int own = (int) Math.max(1, ((long) run * curve.x().length + length() - 1) / Math.max(1, length()));
            Series kept = curve.at(Series.outline(List.of(curve.y(), curve.low()), own));
            start(json, kept);
            numbers(json, "x", kept.x());
            if (kept.style() == Series.Style.BAND) {
                numbers(json, "low", kept.low());
            }
            json.writeEndObject();
        }
        for (Series limit : limits) {
            start(json, limit);
            numbers(json, "x", new double[0]);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    @Override
    List<String> notes() {
        return (logX && reachesZero(Series::x)) || (logY && reachesZero(Series::low))
                ? List.of("A logarithmic axis has no place for zero or less, so such values are drawn at its low end.")
                : List.of();
    }

    private boolean reachesZero(Function<Series, double[]> axis) {
        return curves.stream().map(axis).flatMapToDouble(Arrays::stream).anyMatch(value -> value <= 0);
    }
}
