package org.polynash.analysis.internal.importer;

import org.polynash.analysis.internal.table.Source;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.table.Cells;
import org.polynash.analysis.internal.table.DateOrder;
import org.polynash.analysis.internal.table.Dates;
import org.polynash.analysis.internal.table.NumberColumn;
import org.polynash.analysis.internal.table.Row;
import org.polynash.analysis.internal.table.Stamp;
import org.polynash.analysis.internal.table.Table;
import org.polynash.model.InvalidFileException;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** Turns the rows of a table into visits, and accounts for every record and kWh that does not reach the game. */
final class Records {
    private final Table table;
    private final ChargingOptions options;
    
    private final RecordColumns columns;
    private final Names names;
    private final NumberColumn energies;
    private final Function<Row, Stamp> arrivals;
    private final Function<Row, Stamp> departures;
    private final List<Visit> visits = new ArrayList<>();
    private final Tally outside = new Tally();
    private final Tally bad = new Tally();
    private final Tally trimmed = new Tally();
    private String firstBad = "";
    private String firstTrimmed = "";
    private int overnight;

    private Records(Table table, Source source, ChargingOptions options) {
        this.table = table;
        this.options = options;
        
        columns = RecordColumns.find(table, options);
        names = new Names(columns.id());
        table.note("id = " + names.source() + ", arrival = " + columns.arrival() + ", departure = "
                + columns.departure() + ", energy = " + columns.energy() + " in " + columns.unit());
        energies = NumberColumn.of(columns.energy(), "energy", source.mark());
        DateOrder order = Dates.order(List.of(columns.arrival(), columns.departure()), source.order());
        arrivals = columns.arrival().reader(order);
        departures = columns.departure().reader(order);
    }

    /** The visits of a table, each of which fits its stay . There is at least one. */
    static List<Visit> read(Table table, Source source, ChargingOptions options) {
        Records records = new Records(table, source, options);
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
        return records.visits;
    }

    private void take(Row row, int position) {
        try {
            Stamp written = arrivals.apply(row);
            Stamp arrival = options.onSite(written);
            if (!options.selects(arrival.local().toLocalDate())) {
                outside.add(row, energyIfReadable(row));
                return;
            }
            long seconds = arrival.secondsUntil(options.onSite(departure(row, written)));
            if (seconds < 0) {
                throw table.fault(row.line(), "the record ends " + span(-seconds) + " before it starts.");
            }
            BigDecimal energy = fitted(row, columns.unit().inKilo(energies.nonNegative(row)), seconds);
            visits.add(new Visit(names.next(row, position), row.line(), arrival, seconds, energy));
        } catch (InvalidFileException fault) {
            firstBad = bad.isEmpty() ? fault.reason() : firstBad;
            bad.add(row, energyIfReadable(row));
        }
    }

    private Stamp departure(Row row, Stamp arrival) {
        Stamp departure = departures.apply(row);
        if (!columns.sharesDate() || arrival.secondsUntil(departure) >= 0) {
            return departure;
        }
        overnight++;
        return new Stamp(departure.local().plusDays(1), departure.offset());
    }

    /** A trimmed demand is rounded down to a whole Wh, so that what is reported as trimmed is a short, exact decimal. */
    private BigDecimal fitted(Row row, BigDecimal energy, long seconds) {
        Ratio allowed = Ratio.of(options.power).times(new Ratio(BigInteger.valueOf(seconds), BigInteger.valueOf(3600)));
        if (Ratio.of(energy).compareTo(allowed) <= 0) {
            return energy;
        }
        BigDecimal kept = new BigDecimal(allowed.times(BigInteger.valueOf(1000)).floor(), 3);
        if (trimmed.isEmpty()) {
            firstTrimmed = "the record needs " + kwh(energy) + ", but " + span(seconds) + " at " + Numbers.brief(options.power)
                    + " kW allow " + kwh(kept) + ".";
        }
        trimmed.add(row, Optional.of(energy.subtract(kept)));
        return kept;
    }

    private Optional<BigDecimal> energyIfReadable(Row row) {
        try {
            return Optional.of(columns.unit().inKilo(energies.amount(row)));
        } catch (InvalidFileException unreadable) {
            return Optional.empty();
        }
    }

    private void requireConsent() {
        if (!bad.isEmpty() && !options.skipBadRows) {
            throw table.fault(
                    bad.lines.get(0),
                    firstBad + " --skip-bad-rows would leave out " + bad.records() + " with " + bad.energy() + ".");
        }
        if (!trimmed.isEmpty() && !options.trimDemand) {
            throw table.fault(
                    trimmed.lines.get(0),
                    firstTrimmed + " Maybe raise --power; or --trim-demand would cut " + trimmed.records() + " by "
                            + trimmed.energy() + ".");
        }
    }

    private void report() {
        BigDecimal kept = visits.stream().map(Visit::energy).reduce(BigDecimal.ZERO, BigDecimal::add);
        table.note("read " + Figures.count(table.rows().size(), "record") + " with "
                + kwh(kept.add(outside.kwh).add(bad.kwh).add(trimmed.kwh)));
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
        if (overnight > 0) {
            table.note("took " + Figures.count(overnight, "departure")
                    + " at an earlier time of day than the arrival to be on the next day");
        }
        names.report();
        table.note("kept " + Figures.count(visits.size(), "record") + " with " + kwh(kept));
    }

    private static String kwh(BigDecimal energy) {
        return energy.stripTrailingZeros().toPlainString() + " kWh";
    }

    private static String span(long seconds) {
        return seconds < 7200 ? Figures.of(seconds / 60.0) + " min" : Figures.of(seconds / 3600.0) + " h";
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
