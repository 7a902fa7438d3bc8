package org.polynash.analysis.internal.importer;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.polynash.analysis.internal.table.Cells;
import org.polynash.analysis.internal.table.Column;
import org.polynash.analysis.internal.table.Field;
import org.polynash.analysis.internal.table.Row;
import org.polynash.analysis.internal.table.Table;
import org.polynash.model.internal.number.Numbers;

/** The values of a column as names of groups. Those that differ only in case, spacing or a last period are one. */
final class Groups {
    private final Column column;
    private final Map<String, String> bySpelling = new HashMap<>();
    private final Map<String, Optional<String>> byCell = new HashMap<>();

    Groups(Table table, String what, String given) {
        column = Field.of(what, "--" + what).named(table, given);
    }

    Column column() {
        return column;
    }

    /** A row's group, under the first of its spellings. A cell that is empty, or says so, has none. */
    Optional<String> of(Row row) {
        return byCell.computeIfAbsent(
                column.raw(row),
                cell -> column.isMissing(row)
                        ? Optional.empty()
                        : Optional.of(bySpelling.computeIfAbsent(Cells.spelling(cell), spelling -> Cells.name(cell))));
    }

    void report() {
        if (bySpelling.isEmpty()) {
            column.table().warn("column " + column + " is empty in every record.");
        }
        byCell.entrySet().stream()
                .filter(cell -> cell.getValue()
                        .filter(name -> !name.equals(Cells.name(cell.getKey())))
                        .isPresent())
                .min(Map.Entry.comparingByKey())
                .ifPresent(cell -> column.table()
                        .note("in " + column + ", spellings such as " + Numbers.quote(cell.getKey()) + " and "
                                + Numbers.quote(cell.getValue().orElseThrow()) + " count as one"));
    }
}
