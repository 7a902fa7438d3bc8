package org.polynash.analysis.internal.importer;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.table.Cells;
import org.polynash.analysis.internal.table.Column;
import org.polynash.analysis.internal.table.Row;

/** Gives each row of a table an id of its own: its cell, or its position if that is empty, with #2 on a repeat. */
final class Names {
    private final @Nullable Column column;
    private final Map<String, Integer> uses = new HashMap<>();
    private int renamed;

    Names(@Nullable Column column) {
        this.column = column;
    }

    /** The id of a row, at a position counted from 1. */
    String next(Row row, int position) {
        String cell = column == null ? "" : Cells.name(column.raw(row));
        String stem = cell.isEmpty() ? String.valueOf(position) : cell;
        String id = stem;
        while (uses.containsKey(id)) {
            id = stem + "#" + uses.merge(stem, 1, Integer::sum);
        }
        uses.put(id, 1);
        renamed += id.equals(cell) ? 0 : 1;
        return id;
    }

    /** Where the ids come from, for the note on columns. */
    String source() {
        return column == null ? "the row's position" : column.toString();
    }

    void report() {
        if (column != null && renamed > 0) {
            column.table()
                    .note(
                            Figures.count(renamed, "id") + " in " + column
                                    + " repeated or empty; a repeat gets #2, #3 and so on, and an empty one its row's position");
        }
    }
}
