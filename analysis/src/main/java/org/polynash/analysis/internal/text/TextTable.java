package org.polynash.analysis.internal.text;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.polynash.analysis.internal.report.DataTable;
import org.polynash.analysis.internal.report.Listing;
import org.polynash.analysis.internal.report.TextRenderer;

/** Renders a {@link Listing} through a {@link DataTable}. */
final class TextTable {
    private TextTable() {}

    /** A blank line and the table; nothing if it has no rows. */
    static String of(Listing listing) {
        DataTable<Integer> table = DataTable.of(
                        IntStream.range(0, listing.measure().length).boxed().toList())
                .rankedBy(listing.measureName(), index -> listing.measure()[index]);
        for (int j = 0; j < listing.headers().size(); j++) {
            int column = j;
            Function<Integer, String> cell = index -> listing.row().apply(index).get(column);
            if (listing.alignments().charAt(j) == 'r') {
                table.figure(listing.headers().get(j), cell);
            } else {
                table.text(listing.headers().get(j), cell);
            }
        }
        return (table.rows().isEmpty() ? "" : "\n") + TextRenderer.render(table);
    }
}
