package org.polynash.analysis.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.table.CsvWriter;

/** Renders a table's values as CSV that a spreadsheet opens safely. The caller flushes and closes the output. */
public final class CsvRenderer {
    private CsvRenderer() {}

    /** Writes the headings and all rows. */
    public static <R> void render(DataTable<R> table, Appendable out) {
        table.rows().forEach(open(table, out));
    }

    /** Writes the headings, and returns what writes a row, for a table that is too long to keep. */
    public static <R> Consumer<R> open(DataTable<R> table, Appendable out) {
        CsvWriter csv = new CsvWriter(out, table.headings());
        return row -> {
            List<@Nullable Object> cells = new ArrayList<>();
            table.columns().forEach(column -> cells.add(column.value().of(row)));
            csv.row(cells);
        };
    }
}
