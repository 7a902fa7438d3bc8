package org.polynash.analysis.internal.importer;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.table.Cells;
import org.polynash.analysis.internal.table.Column;
import org.polynash.analysis.internal.table.Field;
import org.polynash.analysis.internal.table.NumberColumn;
import org.polynash.analysis.internal.table.Source;
import org.polynash.analysis.internal.table.Table;
import org.polynash.model.internal.number.Numbers;

/** What some generators can make over time: a table with a column of times, and one for each such unit under its id. */
public final class Availability {

    private static final String FLAG = "--availability";

    private final Table table;
    private final List<Timeline.Span> spans;
    private final Map<String, NumberColumn> byUnit = new HashMap<>();

    /** Reads amounts in the unit of the capacities. */
    public Availability(Source source, SeriesOptions options, List<Generator> units, Consumer<String> notes) {
        Map<String, Generator> named = units.stream().collect(Collectors.toMap(Generator::id, unit -> unit));
        table = source.withSheet(options.sheet.orNull())
                .read(
                        Field.vocabulary(List.of(SeriesTimes.field(FLAG)), options.time.orNull())
                                .or(named::containsKey),
                        FLAG + "-sheet",
                        notes);
        SeriesTimes times = SeriesTimes.find(table, options.time.orNull(), FLAG);
        Timeline timeline = new Timeline(source, times, options, FLAG, null, options.hold.get(), row -> false);
        spans = timeline.spans(row -> Double.NaN);
        for (Column column : table.columns()) {
            List<String> alike = named.keySet().stream()
                    .filter(Cells.name(column.header())::equalsIgnoreCase)
                    .toList();
            String id = alike.size() == 1 ? alike.get(0) : Cells.name(column.header());
            if (named.containsKey(id) && !times.uses(column)) {
                table.use(column);
                if (byUnit.put(id, new Amounts(column, "availability", source, null, FLAG).numbers()) != null) {
                    throw table.fault("the unit " + Numbers.quote(id) + " has two columns.");
                }
            } else if (!times.uses(column) && column.holdsNumbers()) {
                throw table.overlooked(
                        column,
                        "holds numbers, and no unit has its name",
                        "name it by a unit's id alone, with no MW beside or below it");
            }
        }
        if (byUnit.isEmpty()) {
            throw table.fault("no column is named by a unit's id, such as "
                    + Numbers.quote(units.get(0).id()) + ".");
        }
        if (looksLikeShares()
                && units.stream()
                        .anyMatch(unit -> byUnit.containsKey(unit.id()) && Numbers.toDouble(unit.capacity()) > 2)) {
            throw table.fault(
                    "no number is above 1, so these may be shares. Maybe multiply each by its unit's capacity.");
        }
        table.note(
                "time = " + timeline.describe() + ", and what " + Figures.count(byUnit.size(), "unit") + " can make");
        table.noteUnused();
    }

    private boolean looksLikeShares() {
        double most = byUnit.values().stream()
                .flatMap(numbers -> spans.stream().map(span -> numbers.amount(span.row())))
                .mapToDouble(BigDecimal::doubleValue)
                .max()
                .orElse(0);
        return most > 0 && most <= 1;
    }

    /** Cuts each unit to what it can make at the start of a reading. */
    public UnaryOperator<Generator> at(TimeSeries.Reading reading) {
        int low = 0;
        for (int high = spans.size(); high - low > 1; ) {
            int middle = (low + high) / 2;
            if (spans.get(middle).start().secondsUntil(reading.start()) >= 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        Timeline.Span span = spans.get(low);
        long into = span.start().secondsUntil(reading.start());
        if (into < 0 || into + reading.seconds() > span.seconds()) {
            throw table.fault("no row covers the whole reading of the load at " + reading.label()
                    + ". Maybe give both tables the same times.");
        }
        Map<String, BigFraction> amounts = new HashMap<>();
        byUnit.forEach((id, numbers) -> {
            BigDecimal amount = numbers.amount(span.row());
            if (amount.signum() < 0) {
                throw numbers.column().fault(span.row(), "is negative, but a unit can make 0 at the least.");
            }
            amounts.put(id, Numbers.exact(amount));
        });
        return unit -> unit.upTo(amounts.getOrDefault(unit.id(), unit.capacity()));
    }
}
