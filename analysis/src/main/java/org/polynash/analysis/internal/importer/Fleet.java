package org.polynash.analysis.internal.importer;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.table.Cells;
import org.polynash.analysis.internal.table.Column;
import org.polynash.analysis.internal.table.Field;
import org.polynash.analysis.internal.table.NumberColumn;
import org.polynash.analysis.internal.table.Row;
import org.polynash.analysis.internal.table.Source;
import org.polynash.analysis.internal.table.Table;
import org.polynash.model.internal.cost.Polynomial;
import org.polynash.model.internal.number.Numbers;

/** A table of generators, read. */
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
    private static final Field FIXED =
            Field.of("fixed cost", "--fixed", "fix|noload|const(ant)?$|^constant|^(cost)?c0(?!\\d)|^cp0|^cost0$");
    private static final Field MINIMUM = Field.of(
            "minimum output",
            "--minimum",
            "^pg?min",
            "^(?!.*(time|up|down|ramp|cost|mvar|^q|permin|pnom|invest|build|expan))(min(?!e|ut)|.*(minimum|min(mw|kw)?$)|mustrun)");

    private static final Pattern SHARE = Pattern.compile("(?<!out)pu$|share|fraction");

    private final Table table;
    private final FleetColumns columns;
    private final NumberColumn capacity;
    private final List<Generator> units = new ArrayList<>();
    private final Map<String, String> owners = new HashMap<>();
    private final Set<String> respelled = new HashSet<>();
    private String money = "";

    private Fleet(FleetColumns columns, FleetOptions options) {
        this.columns = columns;
        table = columns.table();
        Column id = options.id.isGiven()
                ? ID.named(table, options.id.get())
                : ID.matches(table, column -> true).stream().findFirst().orElse(null);
        Names names = new Names(id);
        columns.choose("unit", id, names.source());
        Column owner = !options.owner.isGiven() ? null : OWNER.named(table, options.owner.get());
        if (owner != null) {
            columns.choose("owner", owner, owner.toString());
        }
        capacity = columns.take(CAPACITY, options.capacity.orNull()).orElseThrow(() -> CAPACITY.missing(table));
        readUnits(names, owner, options);
    }

    public static Fleet read(Source table, FleetOptions options) {
        Source source = options.tables.main(table);
        List<Field> fields = Stream.concat(
                        Stream.of(ID, OWNER, CAPACITY, QUADRATIC, FIXED, MINIMUM), RunningCost.FIELDS.stream())
                .toList();
        return new Fleet(
                new FleetColumns(source.read(Field.vocabulary(fields, options.given()), options.notes), source.mark()),
                options);
    }

    /** The units, in the table's order. */
    public List<Generator> units() {
        return List.copyOf(units);
    }

    /** The currency of the costs, or nothing if the table names none. */
    public String money() {
        return money;
    }

    /** The unit of the capacities, if the table names one. */
    public Optional<Unit> unit() {
        return Unit.of(capacity.label(table.rows().get(0))).filter(unit -> !unit.isEnergy());
    }

    private void readUnits(Names names, @Nullable Column owner, FleetOptions options) {
        Optional<NumberColumn> quadratic =
                columns.takeCost(QUADRATIC, options.quadratic.orNull(), CostColumn.Basis.SQUARED_OUTPUT, unit());
        RunningCost running = new RunningCost(columns, options, unit());
        money = running.money().orElse("");
        Optional<NumberColumn> fixed = columns.takeCost(FIXED, options.fixed.orNull(), CostColumn.Basis.TIME, unit());
        Optional<NumberColumn> minimum = columns.take(MINIMUM, options.minimum.orNull());
        Readiness readiness = new Readiness(columns);
        running.check(quadratic.isPresent());
        columns.reportChoices();
        if (owner == null) {
            OWNER.matches(table, columns::isFree).stream()
                    .findFirst()
                    .ifPresent(column -> table.note("each unit is a firm; --owner " + column + " would group them"));
        }
        List<String> idle = new ArrayList<>();
        for (Row row : table.rows()) {
            String unit = names.next(row, units.size() + idle.size() + 1);
            if (!readiness.isInService(row)) {
                idle.add(Numbers.quote(unit));
                continue;
            }
            BigDecimal size = capacity.nonNegative(row);
            Polynomial cost = Polynomial.of(Stream.of(
                            columns.orZero(fixed, row, (column, own) -> columns.cost(column, column.amount(own), size)),
                            running.linearCost(row),
                            columns.orZero(
                                    quadratic,
                                    row,
                                    (column, own) -> columns.cost(column, column.nonNegative(own), size)))
                    .map(Numbers::exact)
                    .toList());
            units.add(new Generator(
                            unit,
                            owner == null ? unit : firm(owner, row, unit),
                            cost,
                            Numbers.exact(minimum.map(column -> minimum(column, row, unit))
                                    .orElse(BigDecimal.ZERO)),
                            Numbers.exact(size),
                            Numbers.exact(running.emissionRate(row)))
                    .upTo(Numbers.exact(size.multiply(readiness.available(row)))));
        }
        if (!idle.isEmpty()) {
            table.note("left out " + Figures.count(idle.size(), "unit") + " out of service: " + Cells.list(idle));
        }
        if (units.isEmpty()) {
            throw table.fault(0, "no unit is in service.");
        }
        names.report();
        columns.reportBlanks();
    }

    /** An owner under its first spelling, since a slip of the shift key should not add a competitor. */
    private String firm(Column column, Row row, String unit) {
        String owner = Cells.name(column.raw(row));
        if (column.isMissing(row)) {
            throw table.fault(row.line(), "unit " + Numbers.quote(unit) + " has no owner in column " + column + ".");
        }
        String first = owners.computeIfAbsent(Cells.spelling(owner), spelling -> owner);
        if (!first.equals(owner) && respelled.add(owner)) {
            table.note("took the owner " + Numbers.quote(owner) + " on line " + row.line() + " to be "
                    + Numbers.quote(first));
        }
        return first;
    }

    /** A column whose name says so holds shares of the capacity. */
    private BigDecimal minimum(NumberColumn minimums, Row row, String unit) {
        Column column = minimums.column();
        BigDecimal least = column.isMissing(row) ? BigDecimal.ZERO : minimums.share(row);
        BigDecimal most = capacity.nonNegative(row);
        if (minimums.isPercent(row) || SHARE.matcher(column.key()).find()) {
            least = least.multiply(most);
        }
        if (least.compareTo(most) > 0) {
            throw column.fault(
                    row,
                    "gives unit " + Numbers.quote(unit) + " a minimum output above its capacity of "
                            + most.toPlainString() + ".");
        }
        return least;
    }
}
