package org.polynash.analysis.internal.importer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.table.Cells;
import org.polynash.analysis.internal.table.Column;
import org.polynash.analysis.internal.table.Field;
import org.polynash.analysis.internal.table.Row;
import org.polynash.analysis.internal.table.Source;
import org.polynash.analysis.internal.table.Table;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** Reads a table with the limit of each feeder, or of each site. */
final class FeederLimits {
    private FeederLimits() {}

    /**
     * The kW of each of some feeders or sites, all of which the table must have.
     *
     * @param column the records' column of feeders, whose name the table may use too
     */
    static Map<String, BigFraction> read(
            Source source, Grouping kind, String column, Set<String> feeders, Consumer<String> notes) {
        String remedy = "call its two columns " + kind + " and limit";
        Field names = new Field(
                kind.toString(),
                remedy,
                List.of(Pattern.compile("^" + kind + "(id|name)?$"), Pattern.compile("^(id|name)$")));
        Field limit = new Field(
                "limit", remedy, List.of(Pattern.compile("limit"), Pattern.compile("capacity|rating|max|[km]w$|^cap")));
        Table table = source.read(
                Field.vocabulary(List.of(names, limit), column),
                kind == Grouping.FEEDER ? "--feeder-sheet" : "--sheet",
                notes);
        List<Column> columns = table.columns().stream()
                .filter(any -> any.isMostly(cell -> true))
                .toList();
        Column name = columns.stream()
                .filter(any -> Cells.spelling(any.name()).equals(Cells.spelling(column)))
                .findFirst()
                .or(() -> names.find(table, null, any -> true))
                .or(() -> columns.stream()
                        .filter(any -> columns.size() == 2 && !limit.knows(any.key()))
                        .findFirst())
                .orElseThrow(() -> names.missing(table));
        Predicate<Column> numeric = any -> !any.equals(name) && any.holdsNumbers();
        Amounts limits = new Amounts(
                limit.find(table, null, numeric)
                        .or(() -> limit.single(
                                table, columns.stream().filter(numeric).toList()))
                        .orElseThrow(() -> limit.missing(table)),
                "limit",
                source,
                null,
                "a unit in its name");
        if (limits.units().stream().anyMatch(Unit::isEnergy) || limits.column().says("a|amps?|amperes?")) {
            throw table.fault("column " + limits.column() + " holds no power. Maybe give the limits in kW.");
        }
        table.use(name);
        table.noteUnused();
        table.note(kind + " = " + name + ", limit = " + limits.column() + " in "
                + limits.units().stream().findFirst().orElse(Unit.KW));
        Map<String, Row> rows = new HashMap<>();
        for (Row row : table.rows()) {
            Row earlier = rows.put(Cells.spelling(name.raw(row)), row);
            if (earlier != null) {
                throw name.fault(row, "is already on line " + earlier.line() + ".");
            }
        }
        Map<String, BigFraction> kilowatts = new HashMap<>();
        for (String feeder : feeders) {
            Row row = rows.get(Cells.spelling(feeder));
            if (row == null) {
                throw table.fault(
                        0,
                        "the " + kind + " " + Numbers.quote(feeder)
                                + " of the records has no row. Maybe add its limit.");
            }
            kilowatts.put(
                    feeder,
                    Ratio.of(limits.unit(row, Unit.KW).inKilo(limits.numbers().nonNegative(row)))
                            .toFraction());
        }
        return kilowatts;
    }
}
