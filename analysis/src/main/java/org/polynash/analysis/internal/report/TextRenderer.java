package org.polynash.analysis.internal.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Renders a table for a terminal. Control characters are spelled out, and long cells are cut. */
public final class TextRenderer {
    private static final int MOST_RANKED_ROWS = 30;
    private static final int ROWS_WHEN_CUT = 10;
    private static final int MAX_CELL_WIDTH = 40;
    private static final int MAX_LAST_CELL_WIDTH = 100;

    private TextRenderer() {}

    /** Whether rows are left out, which happens only to a ranked table. */
    public static boolean cuts(DataTable<?> table) {
        return table.rankName().isPresent() && table.rows().size() > MOST_RANKED_ROWS;
    }

    /** The headings and the rows, a line each, and a line that counts any rows left out. */
    public static String render(DataTable<?> table) {
        int rows = cuts(table) ? ROWS_WHEN_CUT : table.rows().size();
        if (rows == 0) {
            return "";
        }
        List<DataTable.ShownColumn> shown = table.shown(rows);
        List<List<String>> columns = shown.stream()
                .map(column -> padded(
                        column, column.equals(shown.get(shown.size() - 1)) ? MAX_LAST_CELL_WIDTH : MAX_CELL_WIDTH))
                .toList();
        StringBuilder text = new StringBuilder();
        for (int line = 0; line <= rows; line++) {
            text.append(joined(columns, line).stripTrailing()).append('\n');
        }
        if (cuts(table)) {
            text.append("... and " + Figures.count(table.rows().size() - rows) + " more, of no higher "
                    + table.rankName().orElseThrow() + "\n");
        }
        return text.toString();
    }

    private static String joined(List<List<String>> columns, int line) {
        return columns.stream().map(cells -> cells.get(line)).collect(Collectors.joining("  "));
    }

    /** The heading and the cells, all of one width. */
    private static List<String> padded(DataTable.ShownColumn column, int maxWidth) {
        List<String> cells = Stream.concat(Stream.of(column.heading()), column.cells().stream())
                .map(cell -> clip(Figures.printable(cell), maxWidth))
                .toList();
        int widest = cells.stream().mapToInt(TextRenderer::width).max().orElseThrow();
        return cells.stream()
                .map(cell -> {
                    String padding = " ".repeat(widest - width(cell));
                    return column.numeric() ? padding + cell : cell + padding;
                })
                .toList();
    }

    /** Cuts the middle out of long text, since ids often differ only at their ends. */
    private static String clip(String text, int most) {
        int length = text.codePointCount(0, text.length());
        return length <= most
                ? text
                : text.substring(0, text.offsetByCodePoints(0, most / 2 - 3)) + "..."
                        + text.substring(text.offsetByCodePoints(0, length - most / 2));
    }

    /** The columns that a terminal gives to text: none to a combining accent, two to East Asian letters and emoji. */
    private static int width(String text) {
        return text.codePoints()
                .map(c -> {
                    boolean wide = (c >= 0x2e80 && c <= 0xd7a3) || (c >= 0xff01 && c <= 0xff60) || c >= 0x1f300;
                    return Character.getType(c) == Character.NON_SPACING_MARK ? 0 : wide ? 2 : 1;
                })
                .sum();
    }
}
