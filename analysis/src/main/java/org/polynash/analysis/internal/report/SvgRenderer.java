package org.polynash.analysis.internal.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Renders a line chart as a picture for a paper: an SVG file of its own, with the legend on the right. */
final class SvgRenderer {

    // The edges of the plot, and the room for the legend.
    private static final int LEFT = 70;
    private static final int RIGHT = 500;
    private static final int TOP = 34;
    private static final int BOTTOM = 314;
    private static final int LEGEND = 260;

    private static final int MOST_TICKS = 8;

    /** Okabe and Ito's colours, which readers with any colour vision tell apart. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#999999");

    private static final List<String> DASHES = List.of("none", "9 3", "2 3", "9 3 2 3");

    /** A range of values, or of their logarithms, that ends at ticks, and the pixels that it spans. */
    private record Axis(double low, double high, double tick, boolean log, int from, int to) {

        static Axis of(DoubleStream values, boolean log, int from, int to) {
            DoubleSummaryStatistics range = values.map(value -> log ? Math.log10(value) : value)
                    .filter(Double::isFinite)
                    .summaryStatistics();
            double low = range.getCount() == 0 ? 0 : range.getMin();
            double span = range.getMax() > low ? range.getMax() - low : 1;
            double least = Math.max(log ? 1 : 0, span / MOST_TICKS);
            double decade = Math.pow(10, Math.floor(Math.log10(least)));
            double tick = DoubleStream.of(1, 2, 5, 10)
                    .map(factor -> factor * decade)
                    .filter(size -> size >= least)
                    .findFirst()
                    .orElse(10 * decade);
            return new Axis(Math.floor(low / tick) * tick, Math.ceil((low + span) / tick) * tick, tick, log, from, to);
        }

        double pixel(double value) {
            return from + (to - from) * ((log ? value > 0 ? Math.log10(value) : low : value) - low) / (high - low);
        }

        DoubleStream ticks() {
            return LongStream.rangeClosed(Math.round(low / tick), Math.round(high / tick))
                    .mapToDouble(k -> log ? Math.pow(10, k * tick) : k * tick);
        }
    }

    private final StringBuilder svg = new StringBuilder();
    private final Axis x;
    private final Axis y;

    SvgRenderer(List<Series> curves, boolean logX, boolean logY, boolean fromZero) {
        x = Axis.of(curves.stream().map(Series::x).flatMapToDouble(Arrays::stream), logX, LEFT, RIGHT);
        y = Axis.of(
                DoubleStream.concat(
                        curves.stream()
                                .flatMap(curve -> Stream.of(curve.y(), curve.low()))
                                .flatMapToDouble(Arrays::stream),
                        fromZero ? DoubleStream.of(0) : DoubleStream.empty()),
                logY,
                BOTTOM,
                TOP);
    }

    /** Draws the curves, where the reserved names have the first colours. */
    String render(String title, String xName, String yName, List<Series> curves, List<String> reserved) {
        List<String> shown = curves.stream().map(Series::name).distinct().toList();
        List<String> names =
                Stream.concat(reserved.stream(), shown.stream()).distinct().toList();
        int height = Math.max(BOTTOM + 46, TOP + 18 * shown.size());
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' font-family='sans-serif' font-size='12'>",
                RIGHT + LEGEND, height);
        text(LEFT, 18, "font-weight='bold'", title);
        x.ticks().forEach(tick -> {
            add("<path d='M%.1f %dV%d' stroke='#ddd'/>", x.pixel(tick), TOP, BOTTOM);
            text(x.pixel(tick), BOTTOM + 16, "text-anchor='middle'", Figures.of(tick));
        });
        y.ticks().forEach(tick -> {
            add("<path d='M%d %.1fH%d' stroke='#ddd'/>", LEFT, y.pixel(tick), RIGHT);
            text(LEFT - 6, y.pixel(tick) + 4, "text-anchor='end'", Figures.of(tick));
        });
        text((LEFT + RIGHT) / 2.0, BOTTOM + 38, "text-anchor='middle'", xName);
        text(-(TOP + BOTTOM) / 2.0, 14, "text-anchor='middle' transform='rotate(-90)'", yName);
        curves.forEach(curve -> draw(curve, names.indexOf(curve.name())));
        for (int line = 0; line < shown.size(); line++) {
            add("<path d='M%d %dh26' %s/>", RIGHT + 14, TOP + 6 + 18 * line, stroke(names.indexOf(shown.get(line))));
            text(RIGHT + 46, TOP + 10 + 18 * line, "", Figures.clip(shown.get(line), 36));
        }
        return svg.append("</svg>\n").toString();
    }

    private static String colour(int number) {
        return COLOURS.get(number % COLOURS.size());
    }

    /** Dashes tell curves apart in print, too. */
    private static String stroke(int number) {
        return "fill='none' stroke-width='1.8' stroke='" + colour(number) + "' stroke-dasharray='"
                + DASHES.get((number + number / COLOURS.size()) % DASHES.size()) + "'";
    }

    private void draw(Series curve, int number) {
        StringBuilder path = new StringBuilder();
        for (int k = 0; k < curve.x().length; k++) {
            String form = k == 0 ? "M%.1f %.1f" : curve.style() == Series.Style.STEPS ? "H%.1fV%.1f" : "L%.1f %.1f";
            path.append(String.format(Locale.ROOT, form, x.pixel(curve.x()[k]), y.pixel(curve.y()[k])));
            if (curve.style() == Series.Style.POINTS || curve.style() == Series.Style.LINE) {
                add(
                        "<circle cx='%.1f' cy='%.1f' r='2.5' fill='%s'/>",
                        x.pixel(curve.x()[k]), y.pixel(curve.y()[k]), colour(number));
            }
        }
        if (curve.style() == Series.Style.BAND) {
            for (int k = curve.x().length - 1; k >= 0; k--) {
                path.append(String.format(Locale.ROOT, "L%.1f %.1f", x.pixel(curve.x()[k]), y.pixel(curve.low()[k])));
            }
            add("<path d='%s' fill='%s' fill-opacity='0.15'/>", path, colour(number));
        } else if (curve.style() != Series.Style.POINTS) {
            add("<path d='%s' %s/>", path, stroke(number));
        }
    }

    private void text(double left, double baseline, String attributes, String text) {
        add(
                "<text x='%.1f' y='%.1f' %s>%s</text>",
                left, baseline, attributes, HtmlRenderer.escaped(Figures.printable(text)));
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
