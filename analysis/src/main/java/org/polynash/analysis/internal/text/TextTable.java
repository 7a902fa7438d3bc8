package org.polynash.analysis.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.polynash.analysis.internal.report.DataTable;
import org.polynash.analysis.internal.report.Listing;
import org.polynash.analysis.internal.report.TextRenderer;

/** Renders rows of ready-made cells through a {@link DataTable}. */
public final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();
    private final DataTable<List<String>> table = DataTable.of(rows);

    /** Starts a table, with {@code l} or {@code r} in {@code alignments} for each column. */
    public TextTable(String alignments, String... header) {
        addColumns(table, alignments, List.of(header), row -> row);
    }

    /** A blank line and the table; nothing if it has no rows. */
    static String of(Listing listing) {
        DataTable<Integer> table = DataTable.of(
                IntStream.range(0, listing.measure().length).boxed().toList());
        addColumns(table, listing.alignments(), listing.headers(), listing.row()::apply);
        table.rankedBy(listing.measureName(), index -> listing.measure()[index]);
        return (table.rows().isEmpty() ? "" : "\n") + TextRenderer.render(table);
    }

    private static <R> void addColumns(
            DataTable<R> table, String alignments, List<String> headings, Function<R, List<String>> cells) {
        for (int j = 0; j < headings.size(); j++) {
            int column = j;
            Function<R, String> cell = row -> cells.apply(row).get(column);
            if (alignments.charAt(j) == 'r') {
                table.figure(headings.get(j), cell);
            } else {
                table.text(headings.get(j), cell);
            }
        }
    }

    public TextTable row(String... cells) {
        rows.add(List.of(cells));
        return this;
    }

    @Override
    public String toString() {
        return TextRenderer.render(table);
    }
}
