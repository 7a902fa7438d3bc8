package org.polynash.analysis.internal.importer;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.table.Cells;
import org.polynash.analysis.internal.table.Field;
import org.polynash.analysis.internal.table.Row;
import org.polynash.analysis.internal.table.Source;
import org.polynash.analysis.internal.table.Stamp;
import org.polynash.analysis.internal.table.Table;
import org.polynash.model.InvalidFileException;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** Turns the rows of a table into visits, and accounts for every record and kWh that does not reach the game. */
final class Records {
    /** No car's battery holds so many kWh, while nearly every charge is more than so many Wh. */
    private static final BigDecimal BEYOND_A_BATTERY = BigDecimal.valueOf(250);

    /** Likewise in kW and W, for a charger. */
    private static final BigDecimal BEYOND_A_CHARGER = BigDecimal.valueOf(1000);

    private static final int LONGEST_LIKELY_DAYS = 21;

    private final Table table;
    private final ChargingOptions options;
    private final Names names;
    private final Stays stays;
    private final Energies energies;
    private final @Nullable Amounts powers;
    private final Selection selection;
    private final Map<Grouping, Groups> groups = new EnumMap<>(Grouping.class);
    private final List<Visit> visits = new ArrayList<>();
    private final Tally unwanted = new Tally();
    private final Tally outside = new Tally();
    private final Tally stillThere = new Tally();
    private final Tally bad = new Tally();
    private final Tally trimmed = new Tally();
    private final Tally huge = new Tally();
    private String firstBad = "";
    private String firstTrimmed = "";
    private int charges;

    private Records(Table table, Source source, ChargingOptions options, Map<Grouping, String> groupings) {
        this.table = table;
        this.options = options;
        RecordColumns columns = RecordColumns.find(table, options);
        names = new Names(columns.id());
        energies = Energies.find(table, source, options);
        powers = !options.powerColumn.isGiven()
                ? null
                : new Amounts(
                        Field.of("power", "--power-column").named(table, options.powerColumn.get()),
                        "power",
                        source,
                        options.powerUnit.orNull(),
                        "--power-unit");
        table.note("id = " + names.source() + ", arrival = " + columns.arrival()
                + (columns.duration() == null
                        ? ", departure = " + columns.departure()
                        : ", duration = " + columns.duration())
                + ", energy = " + energies + (powers == null ? "" : ", power = " + powers.describe(Unit.KW)));
        if (powers != null && powers.units().stream().anyMatch(Unit::isEnergy)) {
            throw table.fault("column " + powers.describe(Unit.KW) + " is no power. Maybe give --power-unit kW.");
        }
        stays = new Stays(columns, source, options.zone.orNull());
        selection = new Selection(table, options.where.all());
        groupings.forEach((by, column) -> groups.put(by, new Groups(table, by.toString(), column)));
        table.noteUnused();
    }

    /** Reads a table. Each visit fits its stay, and there is at least one. */
    static Records read(Table table, Source source, ChargingOptions options, Map<Grouping, String> groupings) {
        Records records = new Records(table, source, options, groupings);
        int position = 0;
        for (Row row : table.rows()) {
            records.take(row, ++position);
        }
        records.requireConsent();
        records.report();
        if (records.visits.isEmpty()) {
            throw table.fault(
                    0, "no record is left." + (records.outside.isEmpty() ? "" : " Maybe widen --from and --to."));
        }
        return records;
    }

    List<Visit> visits() {
        return visits;
    }

    Optional<ZoneId> zone() {
        return stays.zone();
    }

    private void take(Row row, int position) {
        try {
            if (!selection.keeps(row)) {
                unwanted.add(row, energyIfReadable(row));
                return;
            }
            Stamp arrival = stays.arrival(row);
            LocalDate day = arrival.local().toLocalDate();
            if (!options.selects(day)) {
                outside.add(row, energyIfReadable(row));
                if (day.isBefore(options.from.get()) && stays.lastsInto(row, arrival, options.from.get())) {
                    stillThere.add(row, energyIfReadable(row));
                }
                return;
            }
            BigFraction power = power(row);
            long seconds = stays.seconds(
                    row,
                    arrival,
                    3600 * energyIfReadable(row).orElse(BigDecimal.ZERO).doubleValue() / Numbers.toDouble(power));
            Map<Grouping, String> own = new EnumMap<>(Grouping.class);
            groups.forEach((by, column) -> column.of(row).ifPresent(name -> own.put(by, name)));
            BigDecimal energy = fitted(row, energies.kwh(row), power, seconds);
            visits.add(new Visit(names.next(row, position), row.line(), arrival, seconds, energy, power, own));
        } catch (InvalidFileException fault) {
            firstBad = bad.isEmpty() ? fault.reason() : firstBad;
            bad.add(row, energyIfReadable(row));
        }
    }

    /** A power of zero is a gap, which exports write for a charge that was never measured. */
    private BigFraction power(Row row) {
        BigDecimal own = powers == null || powers.column().isMissing(row)
                ? BigDecimal.ZERO
                : powers.unit(row, Unit.KW).inKilo(powers.numbers().nonNegative(row));
        if (own.signum() > 0) {
            return Ratio.of(own).toFraction();
        }
        if (Numbers.signum(options.power.get()) == 0) {
            throw table.fault(row.line(), "the record has no power, and no --power fills the gap.");
        }
        return options.power.get();
    }

    /** A trimmed demand is rounded down to a whole Wh, so that what is reported as trimmed is a short, exact decimal. */
    private BigDecimal fitted(Row row, BigDecimal energy, BigFraction power, long seconds) {
        charges += energy.signum();
        Ratio allowed = Ratio.of(power).times(new Ratio(BigInteger.valueOf(seconds), BigInteger.valueOf(3600)));
        if (Ratio.of(energy).compareTo(allowed) <= 0) {
            return energy;
        }
        BigDecimal kept = new BigDecimal(allowed.times(BigInteger.valueOf(1000)).floor(), 3);
        if (trimmed.isEmpty()) {
            firstTrimmed = "the record needs " + kwh(energy) + ", but " + Stays.span(seconds) + " at "
                    + Numbers.brief(power) + " kW allow " + kwh(kept) + ".";
        }
        // A lorry's battery does hold that much, but then the stay is nearly long enough.
        if (energy.compareTo(BEYOND_A_BATTERY.max(kept.add(kept))) > 0) {
            huge.add(row, Optional.of(energy));
        }
        trimmed.add(row, Optional.of(energy.subtract(kept)));
        return kept;
    }

    private Optional<BigDecimal> energyIfReadable(Row row) {
        try {
            return Optional.of(energies.kwh(row));
        } catch (InvalidFileException unreadable) {
            return Optional.empty();
        }
    }

    private void requireConsent() {
        requirePlausibleUnits();
        if (!bad.isEmpty() && !options.skipBadRows.get()) {
            throw table.fault(
                    bad.lines.get(0),
                    firstBad + " --skip-bad-rows would leave out " + bad.records() + " with " + bad.energy() + ".");
        }
        if (!trimmed.isEmpty() && !options.trimDemand.get()) {
            throw table.fault(
                    trimmed.lines.get(0),
                    firstTrimmed + " Maybe " + (huge.isEmpty() ? "" : "give --energy-unit Wh, or ")
                            + "raise --power; or --trim-demand would cut " + trimmed.records() + " by "
                            + trimmed.energy() + ".");
        }
    }

    /** Trimming would hide a wrong unit, and leave every car charging throughout its stay. */
    private void requirePlausibleUnits() {
        if (!options.energyUnit.isGiven() && !huge.isEmpty() && 3 * huge.lines.size() >= charges) {
            throw table.fault(
                    huge.lines.get(0),
                    huge.records() + " of " + Figures.count(charges) + " would need over " + kwh(BEYOND_A_BATTERY)
                            + " each, more than their stays allow, so the energies may be in Wh. Maybe give --energy-unit Wh, or --energy-unit kWh if they are right.");
        }
        BigFraction most = Numbers.exact(BEYOND_A_CHARGER);
        List<Visit> strong = visits.stream()
                .filter(visit ->
                        visit.power().compareTo(most) > 0 && !visit.power().equals(options.power.get()))
                .toList();
        if (powers != null && powers.units().isEmpty() && !strong.isEmpty() && 3 * strong.size() >= visits.size()) {
            throw table.fault(
                    strong.get(0).line(),
                    "column " + powers.column() + " has no unit, and "
                            + Numbers.brief(strong.get(0).power())
                            + " kW is beyond a charger. Maybe give --power-unit W, or --power-unit kW if it is right.");
        }
    }

    private void report() {
        BigDecimal kept = visits.stream().map(Visit::energy).reduce(BigDecimal.ZERO, BigDecimal::add);
        table.note("read " + Figures.count(table.rows().size(), "record") + " with "
                + kwh(kept.add(unwanted.kwh).add(outside.kwh).add(bad.kwh).add(trimmed.kwh)));
        if (!unwanted.isEmpty()) {
            table.note("left out " + unwanted.records() + " with " + unwanted.energy() + ", by --where");
        }
        if (!outside.isEmpty()) {
            table.note("left out " + outside.records() + " with " + outside.energy() + ", outside --from and --to");
        }
        if (!bad.isEmpty()) {
            table.note("skipped " + bad.records() + " with " + bad.energy() + ", on " + bad.where());
            table.note("line " + bad.lines.get(0) + ", for one: " + firstBad);
        }
        if (!trimmed.isEmpty()) {
            table.note("trimmed " + trimmed.records() + " by " + trimmed.energy() + ", on " + trimmed.where());
        }
        stays.report();
        names.report();
        groups.values().forEach(Groups::report);
        table.note("kept " + Figures.count(visits.size(), "record") + " with " + kwh(kept));
        if (trimmed.kwh.multiply(BigDecimal.TEN).compareTo(kept) > 0) {
            table.warn("trimming took "
                    + Figures.percent(
                            trimmed.kwh.doubleValue() / trimmed.kwh.add(kept).doubleValue())
                    + " of the energy. Maybe check --power and --energy-unit.");
        }
        warnOfEdges();
        List<Visit> endless = visits.stream()
                .filter(visit -> visit.seconds() > (long) LONGEST_LIKELY_DAYS * Slots.DAY)
                .toList();
        if (!endless.isEmpty()) {
            table.warn(
                    Figures.count(endless.size(), "stay") + " of over " + LONGEST_LIKELY_DAYS
                            + " days, the first on line " + endless.get(0).line()
                            + ", can charge at almost any time, which lowers the peaks. Maybe days and months are swapped: see --date-order.");
        }
    }

    /** Whole records are kept or left out by their arrival, so the loads near either end of the period are too low. */
    private void warnOfEdges() {
        if (!stillThere.isEmpty()) {
            table.warn(Figures.count(stillThere.lines.size(), "car") + " with " + stillThere.energy()
                    + " came before --from " + options.from.get() + " and "
                    + (stillThere.lines.size() == 1 ? "is" : "are")
                    + " still plugged in then, on " + stillThere.where()
                    + ". The first loads leave them out, and may be too low. Maybe start earlier.");
        }
        long staying = visits.stream()
                .filter(visit -> visit.arrival()
                        .local()
                        .plusSeconds(visit.seconds() - 1)
                        .toLocalDate()
                        .isAfter(options.to.get()))
                .count();
        if (staying > 0) {
            table.warn(
                    Figures.count(staying, "car") + (staying == 1 ? " is" : " are")
                            + " still plugged in at the end of --to " + options.to.get()
                            + ". The slots after it lack later arrivals, so they draw more of the charging than they would. Maybe end later.");
        }
    }

    private static String kwh(BigDecimal energy) {
        return energy.stripTrailingZeros().toPlainString() + " kWh";
    }

    /** The records that met one fate, and their kWh. */
    private static final class Tally {
        private static final int LINES_SHOWN = 5;

        private final List<Integer> lines = new ArrayList<>();
        private BigDecimal kwh = BigDecimal.ZERO;
        private int unknown;

        void add(Row row, Optional<BigDecimal> energy) {
            lines.add(row.line());
            kwh = kwh.add(energy.orElse(BigDecimal.ZERO));
            unknown += energy.isEmpty() ? 1 : 0;
        }

        boolean isEmpty() {
            return lines.isEmpty();
        }

        String records() {
            return Figures.count(lines.size(), "record");
        }

        String energy() {
            return kwh(kwh) + (unknown == 0 ? "" : " (" + unknown + " without a readable energy)");
        }

        String where() {
            int shown = Math.min(lines.size(), LINES_SHOWN);
            return (shown == 1 ? "line " : "lines ")
                    + Cells.list(lines.subList(0, shown))
                    + (shown < lines.size() ? " and " + (lines.size() - shown) + " more" : "");
        }
    }
}
