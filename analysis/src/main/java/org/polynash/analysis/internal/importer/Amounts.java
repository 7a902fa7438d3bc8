package org.polynash.analysis.internal.importer;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.table.Cells;
import org.polynash.analysis.internal.table.Column;
import org.polynash.analysis.internal.table.NumberColumn;
import org.polynash.analysis.internal.table.Row;
import org.polynash.analysis.internal.table.Source;
import org.polynash.model.InvalidFileException;

/** A column of powers or energies. Each row's unit is the one that the table gives it, unless the user gave one. */
final class Amounts {
    private final NumberColumn numbers;
    private final @Nullable Unit given;
    private final String flag;
    private final Set<Unit> labelled = EnumSet.noneOf(Unit.class);

    /**
     * Reads the units of a column.
     *
     * @param flag what gives the unit
     */
    Amounts(Column column, String what, Source source, @Nullable Unit given, String flag) {
        numbers = NumberColumn.labelled(column, what, source.mark());
        this.given = given;
        this.flag = flag;
        column.table().rows().forEach(row -> readableUnit(row).ifPresent(labelled::add));
    }

    private Optional<Unit> readableUnit(Row row) {
        try {
            return column().isMissing(row) ? Optional.empty() : Unit.of(numbers.label(row));
        } catch (InvalidFileException reportedWithItsRow) {
            return Optional.empty();
        }
    }

    Column column() {
        return numbers.column();
    }

    NumberColumn numbers() {
        return numbers;
    }

    /** The units that the rows have, none if nothing gives any. The user's replaces the table's, unless rows differ. */
    Set<Unit> units() {
        return given != null && labelled.size() < 2 ? Set.of(given) : labelled;
    }

    /** A row's unit. A row without one has that of all the others, or else the usual one. */
    Unit unit(Row row, Unit usual) {
        if (given != null && labelled.size() < 2) {
            return given;
        }
        return Unit.of(numbers.label(row)).orElseGet(() -> {
            if (given == null && labelled.size() > 1) {
                throw column().fault(
                                row,
                                "has no unit, and other rows are in " + Cells.list(List.copyOf(labelled))
                                        + ". Maybe give " + flag + ".");
            }
            return given != null ? given : labelled.stream().findFirst().orElse(usual);
        });
    }

    /** The column and its units, for the note on columns. */
    String describe(Unit usual) {
        return column() + " in "
                + (units().isEmpty()
                        ? usual + " (a guess; see " + flag + ")"
                        : units().stream().map(Unit::toString).collect(Collectors.joining(" and ")));
    }
}
