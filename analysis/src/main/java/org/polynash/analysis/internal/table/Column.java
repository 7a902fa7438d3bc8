package org.polynash.analysis.internal.table;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.polynash.model.InvalidFileException;
import org.polynash.model.internal.number.Numbers;

/** A column of a table: its name, and the text in each row. */
public final class Column {
    private static final int SAMPLE = 200;
    private static final Pattern NOT_A_LETTER = Pattern.compile("[^\\p{L}]+");

    /** A unit as words of its own, even in "k Wh"; then joined to a word, where the m of "SumWh" is no prefix. */
    private static final List<Pattern> UNITS = Stream.of(
                    "(?i)(?<!\\p{L})(?:[kmg] ?)?w(?: ?h)?(?!\\p{L})",
                    "(?i:kwh)|[MG]W[hH]|[mg]wh|Wh$|(?i:^[km]w|[km]w$)")
            .map(Pattern::compile)
            .toList();

    private final Table table;
    private final int index;
    private final String name;
    private final String units;

    Column(Table table, int index, String name, String units) {
        this.table = table;
        this.index = index;
        this.name = name;
        this.units = units;
    }

    public Table table() {
        return table;
    }

    public String name() {
        return name;
    }

    /** The name in small letters and digits alone, with {@code per} for a slash. */
    public String key() {
        return Cells.key(name);
    }

    /** The unit of power or energy that the name or the row of units gives, in small letters. */
    public Optional<String> unit() {
        String words = NOT_A_LETTER
                .matcher(Cells.plain(units + " " + name))
                .replaceAll(" ")
                .strip();
        return UNITS.stream()
                .flatMap(unit -> unit.matcher(words).results())
                .findFirst()
                .map(found -> found.group().replace(" ", "").toLowerCase(Locale.ROOT));
    }

    /** A cell exactly as it was saved. */
    public String raw(Row row) {
        table.requireAligned(row);
        return row.raw(index);
    }

    /** Whether a cell is empty, or says that it is, as {@code NA} does. */
    public boolean isMissing(Row row) {
        return Cells.isMissing(plain(row));
    }

    String plain(Row row) {
        return Cells.plain(row.raw(index));
    }

    /** A cell in plain characters, which must hold {@code what}. */
    String require(Row row, String what) {
        table.requireAligned(row);
        String cell = plain(row);
        if (Cells.isMissing(cell)) {
            throw table.fault(
                    row.line(),
                    "the " + what + " is missing: column " + this + " is "
                            + (cell.isEmpty() ? "empty." : Numbers.quote(cell) + "."));
        }
        return cell;
    }

    /** The fault of a cell, whose text the message quotes before the predicate. */
    public InvalidFileException fault(Row row, String predicate) {
        return table.fault(row.line(), Numbers.quote(row.raw(index)) + " in column " + this + " " + predicate);
    }

    /** The first cells that are not missing. */
    List<String> sample() {
        return table.rows().stream()
                .map(this::plain)
                .filter(cell -> !Cells.isMissing(cell))
                .limit(SAMPLE)
                .toList();
    }

    /** Whether the column has cells, and at least half of the first ones pass a test. */
    boolean isMostly(Predicate<String> test) {
        List<String> sample = sample();
        return !sample.isEmpty() && 2 * sample.stream().filter(test).count() >= sample.size();
    }

    public boolean holdsNumbers() {
        return isMostly(cell -> DecimalMark.isNumber(NumberColumn.digits(this, cell)));
    }

    @Override
    public String toString() {
        return name.isEmpty() ? "number " + (index + 1) : Numbers.quote(name);
    }
}
