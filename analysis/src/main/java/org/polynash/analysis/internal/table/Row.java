package org.polynash.analysis.internal.table;

import java.util.List;

/** A row of a table, with the line on which it starts. */
public final class Row {
    private final int line;
    private final List<String> cells;

    Row(int line, List<String> cells) {
        this.line = line;
        this.cells = cells;
    }

    public int line() {
        return line;
    }

    List<String> cells() {
        return cells;
    }

    /** A cell as it was saved; a short row ends in empty cells. */
    String raw(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** The cells that hold something, tidied. */
    List<String> filled() {
        return cells.stream().map(Cells::plain).filter(cell -> !cell.isEmpty()).toList();
    }
}
