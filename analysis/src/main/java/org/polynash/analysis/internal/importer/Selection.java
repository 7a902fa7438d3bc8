package org.polynash.analysis.internal.importer;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.polynash.analysis.internal.table.Cells;
import org.polynash.analysis.internal.table.Column;
import org.polynash.analysis.internal.table.Field;
import org.polynash.analysis.internal.table.Row;
import org.polynash.analysis.internal.table.Table;
import org.polynash.model.internal.number.Numbers;

/** The rows that {@code --where} keeps: those that have, in each column that it names, one of the values given for it. */
final class Selection {
    private final Map<Column, Set<String>> wanted = new LinkedHashMap<>();
    private final Map<String, String> spellings = new HashMap<>();

    /** Refuses a value that no row has, since a slip would otherwise lose records unseen. */
    Selection(Table table, List<Map.Entry<String, String>> conditions) {
        for (Map.Entry<String, String> condition : conditions) {
            Column column = Field.of("condition", "--where").named(table, condition.getKey());
            String value = Cells.spelling(condition.getValue());
            wanted.computeIfAbsent(column, any -> new HashSet<>()).add(value);
            List<String> present =
                    table.rows().stream().map(column::plain).distinct().sorted().toList();
            if (present.stream().noneMatch(cell -> Cells.spelling(cell).equals(value))) {
                throw table.fault(
                        0,
                        "no record has " + Numbers.quote(condition.getValue()) + " in column " + column
                                + ", as --where asks. Its values are "
                                + Cells.list(
                                        present.stream().map(Numbers::quote).toList()) + ".");
            }
        }
    }

    boolean keeps(Row row) {
        return wanted.entrySet().stream()
                .allMatch(values -> values.getValue()
                        .contains(spellings.computeIfAbsent(values.getKey().raw(row), Cells::spelling)));
    }
}
