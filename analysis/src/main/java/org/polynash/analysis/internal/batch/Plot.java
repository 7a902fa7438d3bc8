package org.polynash.analysis.internal.batch;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.polynash.analysis.internal.report.LineChart;
import org.polynash.analysis.internal.report.Page;

/** A chart that is filled one point at a time, and takes no more curves than a reader can tell apart. */
final class Plot {
    private static final int MAX_NAMES = 8;
    private static final int MAX_CURVES_OF_A_NAME = 10;

    /** How a curve is drawn. */
    enum Stroke {
        LINE,
        DASHED,
        POINTS
    }

    private record Curve(Stroke stroke, DoubleStream.Builder x, DoubleStream.Builder y) {}

    private final LineChart chart;
    private final Map<String, Map<Long, Curve>> curves = new LinkedHashMap<>();
    private boolean crowded;

    Plot(LineChart chart) {
        this.chart = chart;
    }

    /** Adds a point to the curve of this name and seed. Curves of one name share a colour. */
    void add(String name, long seed, Stroke stroke, double x, double y) {
        Map<Long, Curve> named = curves.size() < MAX_NAMES
                ? curves.computeIfAbsent(name, key -> new LinkedHashMap<>())
                : curves.get(name);
        if (named == null || (named.size() == MAX_CURVES_OF_A_NAME && !named.containsKey(seed))) {
            crowded = true;
            return;
        }
        Curve curve =
                named.computeIfAbsent(seed, key -> new Curve(stroke, DoubleStream.builder(), DoubleStream.builder()));
        curve.x().add(x);
        curve.y().add(y);
    }

    /** Ends the plot. Dashed curves come last, so that a solver has one colour in all charts. */
    void drawOn(Page page) {
        for (Stroke stroke : List.of(Stroke.LINE, Stroke.POINTS, Stroke.DASHED)) {
            curves.forEach((name, named) -> named.values().stream()
                    .filter(curve -> curve.stroke() == stroke)
                    .forEach(curve -> draw(name, curve)));
        }
        page.chart(chart);
        if (crowded) {
            page.note("Only the first curves are drawn. results.csv has them all.");
        }
    }

    private LineChart draw(String name, Curve curve) {
        double[] x = curve.x().build().toArray();
        double[] y = curve.y().build().toArray();
        return switch (curve.stroke()) {
            case LINE -> chart.line(name, x, y);
            case DASHED -> chart.dashed(name, x, y);
            case POINTS -> chart.points(name, x, y);
        };
    }
}
