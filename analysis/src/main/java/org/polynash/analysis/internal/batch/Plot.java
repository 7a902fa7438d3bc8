package org.polynash.analysis.internal.batch;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.polynash.analysis.internal.report.LineChart;
import org.polynash.analysis.internal.report.Page;

/** A chart that is filled one point at a time, and takes no more curves than a reader can tell apart. */
final class Plot {
    private static final int MAX_NAMES = 8;

    /** How a curve is drawn, from the back to the front. */
    enum Stroke {
        BAND,
        LINE,
        POINTS,
        DASHED
    }

    private record CurvePoint(double x, double low, double y) {}

    private final LineChart chart;
    private final Map<String, Map<Stroke, List<CurvePoint>>> curves = new LinkedHashMap<>();
    private boolean crowded;

    Plot(LineChart chart) {
        this.chart = chart;
    }

    /** A curve's name, with where it lies along what the chart does not show. */
    static String label(String name, String others) {
        return others.isEmpty() ? name : name + " (" + others + ")";
    }

    /** Adds a point to the curve of this name, unless it has no value. */
    void add(String name, Stroke stroke, double x, double y) {
        add(name, stroke, new CurvePoint(x, y, y));
    }

    /** Adds to the shaded range around the curve of this name. */
    void addBand(String name, double x, double low, double high) {
        add(name, Stroke.BAND, new CurvePoint(x, low, high));
    }

    private void add(String name, Stroke stroke, CurvePoint point) {
        if (!Double.isFinite(point.x()) || !Double.isFinite(point.y())) {
            return;
        }
        if (curves.size() == MAX_NAMES && !curves.containsKey(name)) {
            crowded = true;
            return;
        }
        curves.computeIfAbsent(name, first -> new EnumMap<>(Stroke.class))
                .computeIfAbsent(stroke, first -> new ArrayList<>())
                .add(point);
    }

    boolean isEmpty() {
        return curves.isEmpty();
    }

    /** Ends the plot. One without points is left out. */
    void drawOn(Page page) {
        if (isEmpty()) {
            return;
        }
        for (Stroke stroke : Stroke.values()) {
            curves.forEach((name, strokes) -> draw(name, stroke, strokes.getOrDefault(stroke, List.of())));
        }
        page.chart(chart);
        if (crowded) {
            page.note("Only the first curves are drawn. The tables have them all.");
        }
    }

    private LineChart draw(String name, Stroke stroke, List<CurvePoint> points) {
        double[] x = points.stream().mapToDouble(CurvePoint::x).toArray();
        double[] y = points.stream().mapToDouble(CurvePoint::y).toArray();
        return points.isEmpty()
                ? chart
                : switch (stroke) {
                    case BAND ->
                        chart.band(
                                name,
                                x,
                                points.stream().mapToDouble(CurvePoint::low).toArray(),
                                y);
                    case LINE -> chart.line(name, x, y);
                    case DASHED -> chart.dashed(name, x, y);
                    case POINTS -> chart.points(name, x, y);
                };
    }
}
