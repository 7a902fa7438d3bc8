package org.polynash.analysis.internal.table;

import java.math.BigDecimal;
import java.util.Set;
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
    private final DecimalMark mark;

    private NumberColumn(Column column, String what, DecimalMark mark) {
        this.column = column;
        this.what = what;
        this.mark = mark;
    }

    /** A column that people may have formatted. Without a given mark, it must not be in doubt. */
    public static NumberColumn of(Column column, String what, @Nullable DecimalMark given) {
        return new NumberColumn(column, what, given != null ? given : settle(column, true));
    }

    /** A column that a program wrote, so that a lone mark is a decimal one unless other cells show otherwise. */
    public static NumberColumn ungrouped(Column column, String what) {
        return new NumberColumn(column, what, settle(column, false));
    }

    private static DecimalMark settle(Column column, boolean mayGroup) {
        Table table = column.table();
        Row doubtful = table.rows().stream()
                .filter(row -> DecimalMark.isAmbiguous(digits(column, column.plain(row))))
                .findFirst()
                .orElse(null);
        if (doubtful == null) {
            return DecimalMark.POINT;
        }
        Set<DecimalMark> shown = marks(table.rows().stream().map(row -> digits(column, column.plain(row))));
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

    /** A cell without a currency sign or the unit of its column, which some exports repeat with each number. */
    static String digits(Column column, String cell) {
        if (!cell.isEmpty() && (isCurrency(cell.charAt(0)) || isCurrency(cell.charAt(cell.length() - 1)))) {
            return (isCurrency(cell.charAt(0)) ? cell.substring(1) : cell.substring(0, cell.length() - 1)).strip();
        }
        if (cell.isEmpty() || !Character.isLetter(cell.charAt(cell.length() - 1))) {
            return cell;
        }
        String unit = column.unit().orElse("kwh");
        int end = cell.length() - unit.length();
        return cell.regionMatches(true, end, unit, 0, unit.length())
                ? cell.substring(0, end).strip()
                : cell;
    }

    private static boolean isCurrency(char sign) {
        return Character.getType(sign) == Character.CURRENCY_SYMBOL;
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

    private BigDecimal decimal(Row row) {
        return mark.parse(digits(column, column.require(row, what)))
                .orElseThrow(() -> column.fault(row, "is not a number."));
    }
}
