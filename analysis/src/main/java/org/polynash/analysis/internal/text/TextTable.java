package org.polynash.analysis.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.report.Listing;
import org.polynash.analysis.internal.report.Ranking;

/** A table in columns of plain text. Cells may hold anything: control characters are spelled out, and long text is cut. */
public final class TextTable {
    /** A listing of more rows than this shows only its highest. */
    static final int MOST_ROWS = 30;

    private static final int ROWS_WHEN_CUT = 10;
    private static final int MAX_CELL_WIDTH = 40;
    private static final int MAX_LAST_CELL_WIDTH = 100;

    private final String alignments;
    private final List<String[]> rows = new ArrayList<>();

    /**
     * Starts a table with its header.
     *
     * @param alignments {@code l} or {@code r} for each column
     */
    public TextTable(String alignments, String... header) {
        this.alignments = alignments;
        row(header);
    }

    /** A blank line and all rows in their order or, of many, those with the highest measure; nothing if there are none. */
    static String of(Listing listing) {
        int size = listing.measure().length;
        boolean many = size > MOST_ROWS;
        TextTable table = new TextTable(listing.alignments(), listing.headers().toArray(String[]::new));
        Ranking.top(listing.measure(), many ? ROWS_WHEN_CUT : size)
                .forEach(index -> table.row(listing.row().apply(index).toArray(String[]::new)));
        return (size == 0 ? "" : "\n" + table)
                + (many
                        ? "... and " + Figures.count(size - ROWS_WHEN_CUT) + " more, of no higher "
                                + listing.measureName() + "\n"
                        : "");
    }

    /** Adds a row, with one cell for each column. */
    public TextTable row(String... cells) {
        String[] row = new String[alignments.length()];
        Arrays.setAll(
                row,
                j -> clip(Figures.printable(cells[j]), j == row.length - 1 ? MAX_LAST_CELL_WIDTH : MAX_CELL_WIDTH));
        rows.add(row);
        return this;
    }

    /** The lines of the table. A column with nothing under its header is left out. */
    @Override
    public String toString() {
        int[] widths = new int[alignments.length()];
        Arrays.setAll(
                widths,
                j -> rows.stream().skip(1).allMatch(row -> row[j].isEmpty())
                        ? 0
                        : rows.stream().mapToInt(row -> width(row[j])).max().orElse(0));
        StringBuilder text = new StringBuilder();
        for (String[] row : rows) {
            StringJoiner line = new StringJoiner("  ");
            for (int j = 0; j < widths.length; j++) {
                if (widths[j] > 0) {
                    String padding = " ".repeat(widths[j] - width(row[j]));
                    line.add(alignments.charAt(j) == 'r' ? padding + row[j] : row[j] + padding);
                }
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }

    /** Cuts the middle out of long text, since ids often differ only at their ends. */
    private static String clip(String text, int most) {
        int length = text.codePointCount(0, text.length());
        return length <= most
                ? text
                : text.substring(0, text.offsetByCodePoints(0, most / 2 - 3)) + "..."
                        + text.substring(text.offsetByCodePoints(0, length - most / 2));
    }

    /** The columns that a terminal gives to text: none to an accent of its own, two to East Asian letters and emoji. */
    private static int width(String text) {
        int width = 0;
        for (int j = 0; j < text.length(); j += Character.charCount(text.codePointAt(j))) {
            int c = text.codePointAt(j);
            boolean wide = (c >= 0x2e80 && c <= 0xd7a3) || (c >= 0xff01 && c <= 0xff60) || c >= 0x1f300;
            width += Character.getType(c) == Character.NON_SPACING_MARK ? 0 : wide ? 2 : 1;
        }
        return width;
    }
}
