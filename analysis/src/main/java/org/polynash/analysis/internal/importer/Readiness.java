package org.polynash.analysis.internal.importer;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.polynash.analysis.internal.table.Cells;
import org.polynash.analysis.internal.table.Column;
import org.polynash.analysis.internal.table.Field;
import org.polynash.analysis.internal.table.NumberColumn;
import org.polynash.analysis.internal.table.Row;
import org.polynash.analysis.internal.table.Table;

/** The columns of a table of generators that say whether a unit is in service, and what share of its capacity is there. */
final class Readiness {

    private static final Field STATUS = Field.of(
            "status", "--ignore", "status|^(in|outof)service|^active$|^online$|^enabled$|^retired$|^mothballed$");
    private static final Field AVAILABILITY = Field.of("availability", "--ignore", "maxpu$|^avail|availability|derat");

    private static final Pattern YES = Pattern.compile(
            "1(\\.0*)?|true|yes|y|on|op|active|online|existing|available|operat(ing|ional)|in (service|operation)");
    private static final Pattern NO = Pattern.compile(
            "0(\\.0*)?|false|no|n|off|os|re|inactive|offline|retired|mothballed|decommissioned|shut ?down|out of service");

    private final Optional<Column> status;
    private final Optional<NumberColumn> share;

    Readiness(FleetColumns columns) {
        Table table = columns.table();
        Predicate<Column> open = column -> columns.isFree(column) && column.isMostly(cell -> true);
        status = STATUS.single(table, STATUS.matches(table, open));
        status.ifPresent(column -> columns.choose("status", column, column.toString()));
        share = AVAILABILITY.matches(table, open.and(Column::holdsNumbers)).isEmpty()
                ? Optional.empty()
                : columns.take(AVAILABILITY, null);
        share.map(NumberColumn::column)
                .filter(column -> column.key().contains("derat"))
                .ifPresent(column -> {
                    throw table.overlooked(
                            column,
                            "may be the share that is lost or the share that is left",
                            "call it availability if it is the second");
                });
    }

    boolean isInService(Row row) {
        Column column = status.orElse(null);
        if (column == null) {
            return true;
        }
        String word = Cells.spelling(column.raw(row));
        if (!YES.matcher(word).matches() && !NO.matcher(word).matches()) {
            if (column.table().rows().stream()
                    .allMatch(other -> Cells.spelling(column.raw(other)).equals(word))) {
                return true;
            }
            throw column.fault(
                    row,
                    "does not say whether the unit is in service. Maybe write yes or no, or give --ignore " + column
                            + ".");
        }
        return YES.matcher(word).matches() != column.key().matches("^(outof|retired|mothballed).*");
    }

    /** The share of a unit's capacity that it can make; all, if its cell is empty. */
    BigDecimal available(Row row) {
        NumberColumn numbers =
                share.filter(column -> !column.column().isMissing(row)).orElse(null);
        BigDecimal available = numbers == null ? BigDecimal.ONE : numbers.share(row);
        if (numbers != null && available.compareTo(BigDecimal.ONE) > 0) {
            throw numbers.column()
                    .fault(
                            row,
                            "is no share of the capacity from 0 to 1. Maybe add % to the column's name, name it with --capacity, or give --ignore "
                                    + numbers.column() + ".");
        }
        return available;
    }
}
