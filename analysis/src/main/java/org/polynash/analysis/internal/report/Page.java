package org.polynash.analysis.internal.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Builds one HTML page that needs no other file and no network. Every argument is plain text and is escaped here, so
 * no caller writes markup.
 *
 * <pre>{@code
 * String html = new Page("Heuristics", "3 games, 5 seeds")
 *         .heading("Regret against time")
 *         .chart(new LineChart("charging", "Seconds", "Regret bound").logY().steps("tabu", seconds, regrets))
 *         .table(DataTable.of(runs).text("Solver", Run::solver).count("Steps", Run::steps))
 *         .html();
 * }</pre>
 */
public final class Page {
    /** A table shows this many rows, and says how many it leaves out. */
    public static final int MAX_ROWS = 1000;

    private final String title;
    private final StringBuilder body = new StringBuilder();
    private final int headerLength;
    private final List<LineChart> lineCharts = new ArrayList<>();
    private List<String> reserved = List.of();

    /** How a callout is coloured. Its words must say the same, for readers who see no colour. */
    public enum Tone {
        GOOD,
        WARNING,
        BAD
    }

    /** A headline number, with its name above and a remark, which may be empty, below. */
    public record Tile(String name, String value, String remark) {}

    public Page(String title, String subtitle) {
        this.title = Figures.clip(title, HtmlRenderer.MAX_CELL);
        body.append("<header>");
        element("h1", "", this.title);
        element("p", "note", subtitle);
        body.append("</header>\n");
        headerLength = body.length();
    }

    public Page heading(String text) {
        return element("h2", "", text);
    }

    public Page paragraph(String text) {
        return element("p", "", text);
    }

    /** A paragraph in small print. */
    public Page note(String text) {
        return element("p", "note", text);
    }

    public Page list(List<String> items) {
        body.append("<ul>");
        items.forEach(item -> element("li", "", item));
        body.append("</ul>\n");
        return this;
    }

    /** Gives each of these names one colour in all the charts that follow, whichever of the others a chart has. */
    public Page colours(List<String> names) {
        reserved = List.copyOf(names);
        return this;
    }

    /** A part that stays folded under its summary until the reader opens it, or prints the page. */
    public Page details(String summary, Consumer<Page> content) {
        body.append("<details>");
        element("summary", "", summary);
        content.accept(this);
        body.append("</details>\n");
        return this;
    }

    /** A box that the reader must not miss. */
    public Page callout(Tone tone, String headline, String text) {
        body.append("<div class=\"callout ")
                .append(tone.name().toLowerCase(Locale.ROOT))
                .append("\">");
        element("strong", "", headline);
        element("span", "", text);
        body.append("</div>\n");
        return this;
    }

    /** A row of headline numbers. */
    public Page tiles(List<Tile> tiles) {
        body.append("<div class=\"tiles\">");
        for (Tile tile : tiles) {
            body.append("<div>");
            element("span", "name", tile.name());
            element("span", "value", tile.value());
            element("span", "remark", tile.remark());
            body.append("</div>");
        }
        body.append("</div>\n");
        return this;
    }

    /** Adds all that another page has below its header. */
    public Page append(Page other) {
        body.append(other.body, other.headerLength, other.body.length());
        return this;
    }

    public Page table(DataTable<?> table) {
        body.append(HtmlRenderer.render(table));
        return this;
    }

    public Page chart(Chart chart) {
        Chart.Drawing drawing = chart.draw(reserved);
        if (chart instanceof LineChart lines) {
            lineCharts.add(lines);
        }
        body.append("<figure>");
        element("figcaption", "", chart.title());
        // Only a "<" can end a script element, and in JSON it stands only in strings, where it has an escape.
        body.append("<script type=\"application/json\">")
                .append(drawing.json().replace("<", "\\u003c"))
                .append("</script><noscript>This chart needs JavaScript.</noscript>");
        drawing.notes().forEach(this::note);
        body.append("</figure>\n");
        return this;
    }

    private Page element(String tag, String style, String text) {
        body.append(HtmlRenderer.element(tag, style, text));
        return this;
    }

    /** Each line chart as SVG, under a file name made of its title, and a number if that recurs. */
    public Map<String, String> pictures() {
        Map<String, Integer> seen = new HashMap<>();
        Map<String, String> pictures = new LinkedHashMap<>();
        for (LineChart chart : lineCharts) {
            String stem = Figures.clip(chart.title(), 60)
                    .replace("ε", "epsilon")
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^a-z0-9]+", "-")
                    .replaceAll("^-|-$", "");
            int number = seen.merge(stem, 1, Integer::sum);
            pictures.put(stem + (number == 1 ? "" : "." + number) + ".svg", chart.svg(reserved));
        }
        return pictures;
    }

    /** The whole document, to be saved as UTF-8. */
    public String html() {
        return """
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" \
                content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
                %s
                <style>%s</style>
                </head>
                <body>
                <main>
                %s<footer>%s Charts by uPlot, under the MIT licence.</footer>
                </main>
                <script>%s</script>
                </body>
                </html>
                """.formatted(
                        HtmlRenderer.element("title", "", title),
                        Assets.style(),
                        body,
                        HtmlRenderer.escaped(Provenance.sentence()),
                        Assets.script());
    }
}
