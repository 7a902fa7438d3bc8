package org.polynash.analysis.internal.importer;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.table.Cells;
import org.polynash.analysis.internal.table.Column;
import org.polynash.analysis.internal.table.DecimalMark;
import org.polynash.analysis.internal.table.Field;
import org.polynash.analysis.internal.table.NumberColumn;
import org.polynash.analysis.internal.table.Row;
import org.polynash.analysis.internal.table.Table;

/** Hands out the columns of a table of generators, each to one field at most, and tells the user what was chosen. */
final class FleetColumns {
    private final Table table;
    private final @Nullable DecimalMark mark;
    private final Set<Column> used = new HashSet<>();
    private final List<String> choices = new ArrayList<>();
    private final Map<NumberColumn, CostColumn> costs = new HashMap<>();
    private final Map<Column, Integer> blanks = new LinkedHashMap<>();

    FleetColumns(Table table, @Nullable DecimalMark mark) {
        this.table = table;
        this.mark = mark;
    }

    Table table() {
        return table;
    }

    void choose(String what, @Nullable Column column, String description) {
        used.add(column);
        choices.add(what + " = " + description);
    }

    /** Takes the column that the user named, or else the free one whose name fits. */
    Optional<NumberColumn> take(Field field, @Nullable String given) {
        Optional<Column> found = field.find(table, given, column -> isFree(column) && column.holdsNumbers())
                .or(() -> field.find(table, null, this::isFree));
        choose(field.what(), found.orElse(null), found.map(Column::toString).orElse("none"));
        return found.map(column -> NumberColumn.of(column, field.what(), mark));
    }

    /** As {@link #take}, for money whose unit must be understood. */
    Optional<NumberColumn> takeCost(
            Field field, @Nullable String given, CostColumn.Basis basis, Optional<Unit> capacity) {
        Optional<NumberColumn> found = take(field, given);
        found.ifPresent(numbers -> costs.put(numbers, CostColumn.of(numbers, basis, capacity)));
        return found;
    }

    /** A cell of a column of money, converted, for a unit of some capacity. */
    BigDecimal cost(NumberColumn numbers, BigDecimal amount, BigDecimal capacity) {
        return Objects.requireNonNull(costs.get(numbers)).convert(amount, capacity);
    }

    /** The same where the capacity plays no part. */
    BigDecimal cost(NumberColumn numbers, Row row) {
        return cost(numbers, numbers.amount(row), BigDecimal.ONE);
    }

    /** Whether a field is named by the user, or fits a free column of numbers. */
    boolean has(Field field, @Nullable String given) {
        return given != null
                || !field.matches(table, column -> isFree(column) && column.holdsNumbers())
                        .isEmpty();
    }

    boolean isFree(Column column) {
        return !used.contains(column);
    }

    List<Column> unused() {
        return table.columns().stream()
                .filter(column -> isFree(column) && !column.name().isEmpty())
                .toList();
    }

    /** A cell of a column that need not be there, or that a unit such as a wind farm has nothing to put in. A "NaN" is still an error. */
    BigDecimal orZero(Optional<NumberColumn> column, Row row, BiFunction<NumberColumn, Row, BigDecimal> read) {
        if (column.isPresent() && column.get().column().raw(row).isBlank()) {
            blanks.merge(column.get().column(), 1, Integer::sum);
            return BigDecimal.ZERO;
        }
        return column.map(numbers -> read.apply(numbers, row)).orElse(BigDecimal.ZERO);
    }

    void reportChoices() {
        table.note(String.join(", ", choices));
        if (!unused().isEmpty()) {
            table.note("not used: " + Cells.list(unused()));
        }
    }

    void reportBlanks() {
        blanks.forEach((column, count) ->
                table.note("took " + Figures.count(count, "empty cell") + " in " + column + " as 0"));
    }
}
