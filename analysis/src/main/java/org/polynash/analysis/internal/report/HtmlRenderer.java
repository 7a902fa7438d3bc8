package org.polynash.analysis.internal.report;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.polynash.model.internal.document.SurrogateEscapes;

/** Renders a table, or one element, as HTML. All text is escaped, and cut where it would swamp a page. */
final class HtmlRenderer {
    static final int MAX_CELL = 200;

    private static final int MAX_SENTENCE = 2000;
    private static final int MOST_RANKED_ROWS = 100;
    private static final int MOST_ROOMY_COLUMNS = 9;

    private HtmlRenderer() {}

    /** The table, and a note that counts any rows left out. */
    static String render(DataTable<?> table) {
        int size = table.rows().size();
        int rows = Math.min(size, table.rankName().isPresent() ? MOST_RANKED_ROWS : Page.MAX_ROWS);
        if (rows == 0) {
            return "";
        }
        List<DataTable.ShownColumn> columns = table.shown(rows);
        StringBuilder html = new StringBuilder(
                "<div class=\"table" + (columns.size() > MOST_ROOMY_COLUMNS ? " wide" : "") + "\"><table><thead>");
        html.append(row("th", columns, DataTable.ShownColumn::heading)).append("</thead><tbody>");
        for (int index = 0; index < rows; index++) {
            int row = index;
            html.append(row("td", columns, column -> column.cells().get(row)));
        }
        html.append("</tbody></table></div>\n");
        if (rows < size) {
            String note = table.rankName()
                    .map(name -> "The " + rows + " with the highest " + name + ", of " + Figures.count(size)
                            + ". The JSON result lists them all.")
                    .orElse("The first " + Figures.count(rows) + " of " + Figures.count(size) + " rows.");
            html.append(element("p", "note", note));
        }
        return html.toString();
    }

    private static String row(
            String tag, List<DataTable.ShownColumn> columns, Function<DataTable.ShownColumn, String> cell) {
        return columns.stream()
                .map(column -> element(tag, column.numeric() ? "n" : "", Figures.clip(cell.apply(column), MAX_CELL)))
                .collect(Collectors.joining("", "<tr>", "</tr>\n"));
    }

    /** An element around plain text, with a CSS class unless {@code style} is empty. */
    static String element(String tag, String style, String text) {
        return "<" + tag + (style.isEmpty() ? ">" : " class=\"" + style + "\">")
                + escaped(Figures.clip(text, MAX_SENTENCE)) + "</" + tag + ">";
    }

    static String escaped(String text) {
        return SurrogateEscapes.in(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }
}
