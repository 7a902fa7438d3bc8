package org.polynash.analysis.internal.table;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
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

    private static final Pattern PERCENT = Pattern.compile("(?i)%|pct|percent");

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
        column.table().use(column);
        Objects.requireNonNullElse(unitColumns, List.<Column>of()).forEach(column.table()::use);
    }

    /** A column that people may have formatted. Without a given mark, it must not be in doubt. */
    public static NumberColumn of(Column column, String what, @Nullable DecimalMark given) {
        return new NumberColumn(column, what, settle(column, given, true), null);
    }

    /** The same for a caller that converts units, and so asks for each row's {@link #label}. */
    public static NumberColumn labelled(Column column, String what, @Nullable DecimalMark given) {
        return new NumberColumn(column, what, settle(column, given, true), unitColumns(column));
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
        return new NumberColumn(column, what, settle(column, null, false), null);
    }

    /** A column has one mark, unless a workbook mixes text with numbers. A given mark settles what the column leaves in doubt. */
    private static DecimalMark settle(Column column, @Nullable DecimalMark given, boolean mayGroup) {
        Table table = column.table();
        Row doubtful = null;
        Map<DecimalMark, Row> witnesses = new EnumMap<>(DecimalMark.class);
        for (Row row : table.rows()) {
            String digits = LabelledNumber.of(column.plain(row)).digits();
            doubtful = doubtful == null && DecimalMark.isAmbiguous(digits) ? row : doubtful;
            DecimalMark.shownBy(digits).ifPresent(mark -> witnesses.putIfAbsent(mark, row));
        }
        if (!table.isWorkbook() && witnesses.size() > 1) {
            List<Row> both = witnesses.values().stream()
                    .sorted(Comparator.comparingInt(Row::line))
                    .toList();
            throw column.fault(
                    both.get(1),
                    "has another decimal mark than " + Numbers.quote(column.plain(both.get(0))) + " on line "
                            + both.get(0).line() + ". Maybe use one mark throughout.");
        }
        if (doubtful == null) {
            return DecimalMark.POINT;
        }
        if (given != null) {
            Row against = witnesses.get(given == DecimalMark.POINT ? DecimalMark.COMMA : DecimalMark.POINT);
            if (against != null && !table.isWorkbook()) {
                throw column.fault(against, "does not have the decimal mark that --decimal gives.");
            }
            return given;
        }
        Set<DecimalMark> shown = witnesses.keySet();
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

    /** Whether a row's number is a percentage, by its cell or by the column's name. */
    public boolean isPercent(Row row) {
        return LabelledNumber.of(column.plain(row)).percent()
                || PERCENT.matcher(column.header()).find();
    }

    /** A number that is not negative, where a percentage counts in hundredths. */
    public BigDecimal share(Row row) {
        NumberColumn bare =
                new NumberColumn(column.view(cell -> cell.replaceFirst(" ?%$", "")), what, mark, unitColumns);
        return bare.nonNegative(row).movePointLeft(isPercent(row) ? 2 : 0);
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
        if (cell.digits().startsWith("=")) {
            throw column.fault(
                    row,
                    "is a formula without a saved result. Maybe open the file in a spreadsheet, and save it again.");
        }
        if (cell.percent()) {
            throw column.fault(row, "is a percentage, which the " + what + " cannot be.");
        }
        String unit = cell.label().unit();
        if (unitColumns == null
                && (cell.label().hundredths()
                        || (unit != null && !unit.equals(column.unit().orElse("kwh"))))) {
            throw column.fault(row, "is not a number in the unit of its column.");
        }
        return mark.parse(cell.digits()).orElseThrow(() -> column.fault(row, "is not a number."));
    }
}
