package org.polynash.analysis.internal.importer;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.table.Column;
import org.polynash.analysis.internal.table.Field;
import org.polynash.analysis.internal.table.Row;
import org.polynash.analysis.internal.table.Source;
import org.polynash.analysis.internal.table.Table;

/** The energy of each charging record: a column of its own, or the difference of two meter values. */
final class Energies {
    private static final String NO_AMOUNT = "^(?!.*(price|cost|perkwh|tarif|capacity|battery|request|soc|odometer))";
    private static final String BEFORE_WORDS =
            "start\\w*|\\w+start|begin\\w*|initial|before|first|opening|\\w*anfang\\w*";
    private static final String AFTER_WORDS =
            "stop\\w*|\\w+stop|ende?|ending|(?:meter|kwh|reading)end|end(?:meter|kwh|reading|stand)\\w*|final|after|last|closing";
    private static final Pattern METER =
            Pattern.compile(NO_AMOUNT + ".*(meter|reading|register|counter|zahler|zaehler|stand|wh|energ|value)");
    static final Field FIELD = Field.of(
            "energy",
            "--energy",
            NO_AMOUNT + ".*(kwh|mwh|wh$|energ)",
            NO_AMOUNT + ".*(consum|verbrauch|verbruik|forbruk|demand|volume|watthour)");

    private final Amounts amounts;
    private final @Nullable Amounts before;

    private Energies(List<Column> columns, Source source, ChargingOptions options) {
        List<Amounts> all = columns.stream()
                .map(column -> new Amounts(column, "energy", source, options.energyUnit.orNull(), "--energy-unit"))
                .toList();
        amounts = all.get(all.size() - 1);
        before = all.size() > 1 ? all.get(0) : null;
        for (Amounts column : all) {
            if (column.units().stream().anyMatch(unit -> !unit.isEnergy())) {
                Table table = column.column().table();
                throw table.fault("column " + column.describe(Unit.KWH)
                        + " is no energy. Maybe give --energy or --energy-unit kWh.");
            }
        }
    }

    static Energies find(Table table, Source source, ChargingOptions options) {
        return new Energies(
                options.energy.isGiven() ? FIELD.oneOrTwo(table, options.energy.get()) : guess(table), source, options);
    }

    /** A lone meter value is never taken for the energy, although its name may well hold a unit of energy. */
    private static List<Column> guess(Table table) {
        List<Column> starts = meters(table, BEFORE_WORDS);
        List<Column> stops = meters(table, AFTER_WORDS);
        Predicate<Column> noMeter = column -> !starts.contains(column) && !stops.contains(column);
        return FIELD.find(table, null, noMeter.and(Column::holdsNumbers))
                .map(List::of)
                .or(() -> Optional.of(starts)
                        .filter(one -> one.size() == 1 && stops.size() == 1 && !stops.equals(one))
                        .map(one -> List.of(one.get(0), stops.get(0))))
                .or(() -> FIELD.find(table, null, noMeter).map(List::of))
                .orElseThrow(() -> FIELD.missing(table));
    }

    private static List<Column> meters(Table table, String words) {
        return table.columns().stream()
                .filter(column -> METER.matcher(column.key()).find() && column.says(words) && column.holdsNumbers())
                .toList();
    }

    /** A record's kWh. */
    BigDecimal kwh(Row row) {
        BigDecimal kwh =
                amounts.unit(row, usual(before)).inKilo(amounts.numbers().nonNegative(row));
        if (before == null) {
            return kwh;
        }
        BigDecimal taken = kwh.subtract(
                before.unit(row, usual(amounts)).inKilo(before.numbers().nonNegative(row)));
        if (taken.signum() < 0) {
            throw amounts.column().fault(row, "is less than the meter value in " + before.column() + ".");
        }
        return taken;
    }

    /** Where only one of two meter values has a unit, it is that of both. */
    private static Unit usual(@Nullable Amounts other) {
        return other == null ? Unit.KWH : other.units().stream().findFirst().orElse(Unit.KWH);
    }

    @Override
    public String toString() {
        return amounts.describe(usual(before)) + (before == null ? "" : " minus " + before.column());
    }
}
