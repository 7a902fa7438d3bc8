package org.polynash.analysis.internal.importer;

import java.util.function.Consumer;
import org.polynash.analysis.internal.table.Source;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.table.Cells;
import org.polynash.analysis.internal.table.Column;
import org.polynash.analysis.internal.table.DecimalMark;
import org.polynash.analysis.internal.table.Field;
import org.polynash.analysis.internal.table.NumberColumn;
import org.polynash.analysis.internal.table.Row;
import org.polynash.analysis.internal.table.Table;
import org.polynash.model.Cost;
import org.polynash.model.internal.number.Numbers;

/** Reads a table of generators. */
public final class Fleet {
    private static final Field ID = Field.of(
            "unit's name",
            "--id",
            "^(unit|generator|gen)(id|name|no|nr|number|uid)?$",
            "^(plant|station)(id|name)?$",
            "^(id|name)$");
    private static final Field OWNER = Field.of("owner", "--owner", "owner|firm|company|operator|utility");
    private static final String NO_LIMIT = "^(?!.*(factor|cost|min|ramp|mvar|^q|time))";
    private static final Field CAPACITY = Field.of(
            "capacity",
            "--capacity",
            "^pg?max|^maxp(ower)?(mw|kw)?$|^pnom",
            NO_LIMIT + ".*(capacity|^cap(mw|kw)?$|nameplate)",
            NO_LIMIT + ".*max");
    private static final Field QUADRATIC =
            Field.of("quadratic cost", "--quadratic", "quad|squared|^(cost)?c2(?!\\d)|^cp2|^cost2$|permw2");
    private static final Field LINEAR = Field.of(
            "linear cost",
            "--linear",
            "linear|^(cost)?c1(?!\\d)|^cp1|^cost1$",
            "^(?!.*quad).*(marginal|variable|varcost|^s?r?mc$)",
            "^cost(.{0,3}permwh)?$");
    private static final Field FIXED =
            Field.of("fixed cost", "--fixed", "fix|noload|const(ant)?$|^constant|^(cost)?c0(?!\\d)|^cp0|^cost0$");
    private static final Field MINIMUM = Field.of(
            "minimum output",
            "--minimum",
            "^pg?min",
            "^(?!.*(time|up|down|ramp|cost|mvar|^q|permin))(min(?!e|ut)|.*(minimum|min(mw|kw)?$)|mustrun)");

    private final Table table;
    private final Set<Column> used = new HashSet<>();
    private final List<String> choices = new ArrayList<>();
    private final Map<String, String> owners = new HashMap<>();
    private final Set<String> respelled = new HashSet<>();
    private final @Nullable DecimalMark mark;
    private int blanks;

    private Fleet(Table table, @Nullable DecimalMark mark) {
        this.table = table;
        this.mark = mark;
    }

    /** The units, in the table's order. */
public static List<Generator> read(Source source, FleetOptions flags, Consumer<String> notes) {
Predicate<String> known = Field.vocabulary(
                List.of(ID, OWNER, CAPACITY, QUADRATIC, LINEAR, FIXED, MINIMUM),
                flags.id,
                flags.owner,
                flags.capacity,
                flags.quadratic,
                flags.linear,
                flags.fixed,
                flags.minimum);
return new Fleet(source.read(known, notes), source.mark()).units(flags);}

    private List<Generator> units(FleetOptions flags) {
        Column id = flags.id != null
                ? ID.named(table, flags.id)
                : ID.matches(table, column -> true).stream().findFirst().orElse(null);
        Names names = new Names(id);
        choices.add("unit = " + names.source());
        Column owner = flags.owner == null ? null : OWNER.named(table, flags.owner);
        if (owner != null) {
            choices.add("owner = " + owner);
        }
        Stream.of(id, owner).filter(Objects::nonNull).forEach(used::add);
        NumberColumn capacity = numbers(CAPACITY, flags.capacity).orElseThrow(() -> CAPACITY.missing(table));
        Optional<NumberColumn> quadratic = numbers(QUADRATIC, flags.quadratic);
        Optional<NumberColumn> linear = numbers(LINEAR, flags.linear);
        Optional<NumberColumn> fixed = numbers(FIXED, flags.fixed);
        Optional<NumberColumn> minimum = numbers(MINIMUM, flags.minimum);
        if (linear.isEmpty()
                && (quadratic.isEmpty()
                        || unused().stream().anyMatch(column -> column.key().contains("cost")))) {
            throw LINEAR.missing(table);
        }
        reportColumns(owner == null);
        List<Generator> units = new ArrayList<>();
        for (Row row : table.rows()) {
            String unit = names.next(row, units.size() + 1);
            minimum.ifPresent(column -> requireNoMinimum(column, row, unit));
            Cost cost = Cost.polynomial(
                    orZero(fixed, row, NumberColumn::amount),
                    linear.map(column -> column.amount(row)).orElse(BigDecimal.ZERO),
                    orZero(quadratic, row, NumberColumn::nonNegative));
            String firm = owner == null ? unit : firm(Cells.name(owner.raw(row)), row);
            if (owner != null && owner.isMissing(row)) {
                throw table.fault(row.line(), "unit " + Numbers.quote(unit) + " has no owner in column " + owner + ".");
            }
            units.add(new Generator(unit, firm, cost, Numbers.exact(capacity.nonNegative(row))));
        }
        names.report();
        if (blanks > 0) {
            table.note("took " + Figures.count(blanks, "empty cell") + " of fixed or quadratic cost as 0");
        }
        return units;
    }

    /** An owner under its first spelling, since a slip of the shift key should not add a competitor. */
    private String firm(String owner, Row row) {
        String first = owners.computeIfAbsent(Cells.spelling(owner), spelling -> owner);
        if (!first.equals(owner) && respelled.add(owner)) {
            table.note("took the owner " + Numbers.quote(owner) + " on line " + row.line() + " to be "
                    + Numbers.quote(first));
        }
        return first;
    }

    private Optional<NumberColumn> numbers(Field field, @Nullable String given) {
        Optional<Column> found = field.find(table, given, column -> !used.contains(column) && column.holdsNumbers())
                .or(() -> field.find(table, null, column -> !used.contains(column)));
        found.ifPresent(used::add);
        choices.add(field.what() + " = " + found.map(Column::toString).orElse("none"));
        return found.map(column -> NumberColumn.of(column, field.what(), mark));
    }

    private List<Column> unused() {
        return table.columns().stream()
                .filter(column -> !used.contains(column) && !column.name().isEmpty())
                .toList();
    }

    private void reportColumns(boolean unitsAreFirms) {
        table.note(String.join(", ", choices));
        if (!unused().isEmpty()) {
            table.note("not used: " + Cells.list(unused()));
        }
        if (unitsAreFirms) {
            OWNER.matches(table, column -> !used.contains(column)).stream()
                    .findFirst()
                    .ifPresent(column -> table.note("each unit is a firm; --owner " + column + " would group them"));
        }
    }

    private BigDecimal orZero(Optional<NumberColumn> column, Row row, BiFunction<NumberColumn, Row, BigDecimal> read) {
        if (column.isPresent() && column.get().column().raw(row).isBlank()) {
            blanks++;
            return BigDecimal.ZERO;
        }
        return column.map(numbers -> read.apply(numbers, row)).orElse(BigDecimal.ZERO);
    }

    private void requireNoMinimum(NumberColumn minimum, Row row, String unit) {
        if (!minimum.column().isMissing(row) && minimum.amount(row).signum() != 0) {
            throw table.fault(
                    row.line(),
                    "unit " + Numbers.quote(unit) + " has a minimum output of "
                            + minimum.amount(row).toPlainString()
                            + " in column " + minimum.column()
                            + ", but a plant here may make anything from 0 to its capacity."
                            + " Maybe set it to 0 or remove the column, and check the outputs against it afterwards.");
        }
    }
}
