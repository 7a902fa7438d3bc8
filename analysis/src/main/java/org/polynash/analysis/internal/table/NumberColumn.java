package org.polynash.analysis.internal.table;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** A column of exact numbers. Whether 1,234 is a decimal is settled once, by the numbers around it. */
public final class NumberColumn {
    static final int MAX_AMOUNT_DIGITS = 40;

    private final Column column;
    private final String what;
    private static final Pattern UNIT_COLUMN =
            Pattern.compile("units?$|^unit|uom|einheit|enhet|eenheid|yksikko|currency|measure|^valuta");

    private final DecimalMark mark;
    private final Label stated;

    /** The columns that give each row's unit; null where the caller converts none, so that a cell must have its column's. */
    private final @Nullable List<Column> unitColumns;

    private NumberColumn(Column column, String what, DecimalMark mark, @Nullable List<Column> unitColumns) {
        this.unitColumns = unitColumns;
        stated = column.table()
                .stated("units?|einheit|(?:values?|loads?|prices?|energy) (?:are |is )?in")
                .map(Label::in)
                .orElse(Label.NONE);
        this.column = column;
        this.what = what;
        this.mark = mark;
    }

    /** A column that people may have formatted. Without a given mark, it must not be in doubt. */
    public static NumberColumn of(Column column, String what, @Nullable DecimalMark given) {
        return new NumberColumn(column, what, given != null ? given : settle(column, true), null);
    }

    /** The same for a caller that converts units, and so asks for each row's {@link #label}. */
    public static NumberColumn labelled(Column column, String what, @Nullable DecimalMark given) {
        return new NumberColumn(column, what, given != null ? given : settle(column, true), unitColumns(column));
    }

    /** The column of units right after a column or, if its name has no unit, the table's only one with that of currencies. */
    private static List<Column> unitColumns(Column column) {
        List<Column> all = column.table().columns();
        List<Column> labels = all.stream()
                .filter(other -> (UNIT_COLUMN.matcher(other.key()).find() || other.index() == column.index() + 1)
                        && other.isMostly(cell -> Label.of(cell)
                                .filter(label -> label.unit() != null
                                        || UNIT_COLUMN.matcher(other.key()).find())
                                .isPresent()))
                .toList();
        List<Column> beside = labels.stream()
                .filter(other -> other.index() == column.index() + 1)
                .toList();
        boolean alone = labels.stream()
                        .filter(other -> other.isMostly(
                                cell -> Label.of(cell).map(Label::unit).isPresent()))
                        .count()
                < 2;
        return alone && column.unit().isEmpty() ? labels : beside;
    }

    /** A column that a program wrote, so that a lone mark is a decimal one unless other cells show otherwise. */
    public static NumberColumn ungrouped(Column column, String what) {
        return new NumberColumn(column, what, settle(column, false), null);
    }

    private static DecimalMark settle(Column column, boolean mayGroup) {
        Table table = column.table();
        Row doubtful = table.rows().stream()
                .filter(row -> DecimalMark.isAmbiguous(
                        LabelledNumber.of(column.plain(row)).digits()))
                .findFirst()
                .orElse(null);
        if (doubtful == null) {
            return DecimalMark.POINT;
        }
        Set<DecimalMark> shown = marks(table.rows().stream()
                .map(row -> LabelledNumber.of(column.plain(row)).digits()));
        boolean point = column.plain(doubtful).contains(".");
        if (shown.isEmpty() && (!mayGroup || (point && table.separator() == ','))) {
            return point ? DecimalMark.POINT : DecimalMark.COMMA;
        }
        if (shown.isEmpty()) {
            shown = marks(table.columns().stream().flatMap(other -> other.sample().stream()));
        }
        if (shown.size() != 1) {
            throw column.fault(
                    doubtful,
                    "could have a decimal mark or a mark between thousands. Maybe "
                            + (mayGroup ? "give --decimal point or --decimal comma." : "use one mark throughout."));
        }
        return shown.iterator().next();
    }

    private static Set<DecimalMark> marks(Stream<String> cells) {
        return cells.flatMap(cell -> DecimalMark.shownBy(cell).stream()).collect(Collectors.toSet());
    }

    public Column column() {
        return column;
    }

    /** A number that is short enough for a game file. */
    public BigDecimal amount(Row row) {
        BigDecimal amount = decimal(row).stripTrailingZeros();
        if (amount.scale() > MAX_AMOUNT_DIGITS || amount.precision() - amount.scale() > MAX_AMOUNT_DIGITS) {
            throw column.fault(
                    row, "is past the limit of " + MAX_AMOUNT_DIGITS + " digits on either side of the point.");
        }
        return amount;
    }

    /** As {@link #amount}, but not negative. */
    public BigDecimal nonNegative(Row row) {
        BigDecimal amount = amount(row);
        if (amount.signum() < 0) {
            throw column.fault(row, "is negative, which the " + what + " cannot be.");
        }
        return amount;
    }

    /** Any decimal that a double prints as, or a fraction such as 1/3. */
    public Ratio exact(Row row) {
        String cell = column.require(row, what);
        if (!cell.contains("/")) {
            return Ratio.of(decimal(row));
        }
        try {
            return Ratio.of(Numbers.parse(cell));
        } catch (InvalidGameException notAFraction) {
            throw column.fault(row, "is not a number.");
        }
    }

    /** What the cell, or else a column of units, the header or the title, says about a row's number. */
    public Label label(Row row) {
        Label label = LabelledNumber.of(column.plain(row)).label();
        for (Column units : Objects.requireNonNullElse(unitColumns, List.<Column>of())) {
            if (!units.isMissing(row)) {
                label = label.or(Label.of(units.plain(row))
                        .orElseThrow(() -> units.fault(row, "is not a unit of the " + what + ".")));
            }
        }
        return label.or(column.label()).or(stated);
    }

    private BigDecimal decimal(Row row) {
        LabelledNumber cell = LabelledNumber.of(column.require(row, what));
        String unit = cell.label().unit();
        if (unitColumns == null
                && (cell.label().hundredths()
                        || (unit != null && !unit.equals(column.unit().orElse("kwh"))))) {
            throw column.fault(row, "is not a number in the unit of its column.");
        }
        return mark.parse(cell.digits()).orElseThrow(() -> column.fault(row, "is not a number."));
    }
}
