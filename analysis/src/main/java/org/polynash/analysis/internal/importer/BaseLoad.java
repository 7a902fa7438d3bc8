package org.polynash.analysis.internal.importer;

import org.polynash.analysis.internal.table.Source;
import static java.math.BigInteger.ONE;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.table.Column;
import org.polynash.analysis.internal.table.Dates;
import org.polynash.analysis.internal.table.Field;
import org.polynash.analysis.internal.table.NumberColumn;
import org.polynash.analysis.internal.table.Row;
import org.polynash.analysis.internal.table.Stamp;
import org.polynash.analysis.internal.table.Table;
import org.polynash.analysis.internal.table.TimeColumn;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** A measured series as the background of each slot. A reading holds from its stamp for the series' usual step. */
final class BaseLoad {
    private static final Field TIME =
            Field.of("time", "--base-time", "start|from|begin", "time|date|stamp|hour|period|zeit|datum|tid|utc");
    private static final Field LOAD = Field.of(
            "load",
            "--base-column",
            "load|demand|power|consum|^last|leistung|verbrauch|energ|[kmg]wh?$|^[kmg]wh?",
            "value|wert");
    
    private static final BigInteger MILLION = BigInteger.valueOf(1_000_000);

    private final Source source;
private final Table table;
    private final Slots slots;
    private final ChargingOptions site;

    private record Reading(
            Row row, Stamp stamp, long moment, @Nullable BigDecimal value) {}

    BaseLoad(Source source, Slots slots, ChargingOptions site) { this.source = source; table = source.read(Field.vocabulary(List.of(TIME, LOAD), site.base.time, site.base.column), site.notes);
        this.slots = slots;
        this.site = site;
    }



    /** The kWh in each slot, to six decimals. */
    List<BigDecimal> background() { SeriesOptions options = site.base;
        TimeColumn times = TimeColumn.find(table, TIME, options.time)
                .or(() -> TimeColumn.only(table, TIME))
                .orElseThrow(() -> TIME.missing(table));
        Predicate<Column> numeric = column -> !column.equals(times.date()) && column.holdsNumbers();
        Column column = LOAD.find(table, options.column, numeric)
                .or(() -> LOAD.single(
                        table, table.columns().stream().filter(numeric).toList()))
                .orElseThrow(() -> LOAD.missing(table));
        Unit unit = options.unit != null ? options.unit : Unit.of(column).orElse(Unit.KW);
        List<Reading> readings = readings(times, NumberColumn.of(column, "load", source.mark()));
        long step = step(readings);
        table.note("time = " + times + ", load = " + column + " in " + unit
                + (unit.isEnergy() ? " for each reading" : "")
                + (options.unit == null && Unit.of(column).isEmpty() ? " (a guess; see --base-unit)" : "")
                + ", every " + Figures.of(step / 60.0) + " min, scaled by " + Numbers.brief(options.scale) + " and shifted by "
                + Numbers.brief(options.shift) + " h");
        BigFraction toKwh = Numbers.exact(unit.inKilo(BigDecimal.ONE))
                .multiply(options.scale)
                .multiply(unit.isEnergy() ? new BigFraction(slots.seconds(), step) : slots.hours());
        List<BigDecimal> background = averages(readings, step, Math.round(Numbers.toDouble(options.shift) * 3600)).stream()
                .map(mean -> mean.times(Ratio.of(toKwh)).times(MILLION).plus(new Ratio(ONE, BigInteger.TWO)))
                .map(millionths -> new BigDecimal(millionths.floor(), 6))
                .toList();
        BigDecimal peak = Collections.max(background);
        table.note("the base load peaks at " + Figures.of(peak.doubleValue() * 3600 / slots.seconds())
                + " kW in the slot " + slots.id(background.indexOf(peak)));
        return background;
    }

    /** The readings in the order of time. */
    private List<Reading> readings(TimeColumn times, NumberColumn loads) {
        Function<Row, Stamp> stamps = times.reader(Dates.order(List.of(times), source.order()));
        Map<Long, Reading> readings = new TreeMap<>();
        for (Row row : table.rows()) {
            Stamp stamp = site.onSite(stamps.apply(row));
            if (site.zone != null && readings.containsKey(stamp.secondsOn(ZoneOffset.UTC))) {
                // When clocks go back, an hour's stamps come twice.
                stamp = new Stamp(
                        stamp.local(),
                        stamp.local()
                                .atZone(site.zone)
                                .withLaterOffsetAtOverlap()
                                .getOffset());
            }
            BigDecimal value = loads.column().isMissing(row) ? null : loads.amount(row);
            Reading reading = new Reading(row, stamp, stamp.secondsOn(ZoneOffset.UTC), value);
            Reading earlier = readings.put(reading.moment(), reading);
            if (earlier != null) {
                throw table.fault(
                        row.line(),
                        "this time is already on line " + earlier.row().line()
                                + ". Maybe keep one meter's readings, or give --zone if the clocks went back.");
            }
        }
        List<Reading> gaps = readings.values().stream()
                .filter(reading -> reading.value() == null)
                .toList();
        if (!gaps.isEmpty()) {
            table.note("left out " + Figures.count(gaps.size(), "reading") + " with no load, the first on line "
                    + gaps.get(0).row().line());
        }
        return List.copyOf(readings.values());
    }

    /** The most common time between two readings. */
    private long step(List<Reading> readings) {
        Map<Long, Integer> gaps = new TreeMap<>();
        for (int i = 1; i < readings.size(); i++) {
            gaps.merge(readings.get(i).moment() - readings.get(i - 1).moment(), 1, Integer::sum);
        }
        long step = gaps.isEmpty()
                ? 0
                : Collections.max(gaps.entrySet(), Map.Entry.comparingByValue()).getKey();
        if (step == 0 || step > Slots.DAY) {
            throw table.fault(0, "a base load needs at least two readings, and most of them at most a day apart.");
        }
        return step;
    }

    /** The mean of the readings over each slot, each weighted by the time for which it holds there. */
    private List<Ratio> averages(List<Reading> readings, long step, long shift) {
        BigDecimal[] sums = new BigDecimal[slots.count()];
        Arrays.fill(sums, BigDecimal.ZERO);
        long[] covered = new long[slots.count()];
        Function<Reading, LocalDate> day =
                reading -> LocalDate.ofEpochDay(Math.floorDiv(slots.secondOf(reading.stamp()) + shift, Slots.DAY));
        // A series from other dates altogether can still stand for a typical day.
        boolean select = slots.isOverlay() && readings.stream().map(day).anyMatch(site::selects);
        long total = 0;
        for (int i = 0; i < readings.size(); i++) {
            Reading reading = readings.get(i);
            BigDecimal value = reading.value();
            if (value != null && (!select || site.selects(day.apply(reading)))) {
                long held = i + 1 < readings.size()
                        ? Math.min(step, readings.get(i + 1).moment() - reading.moment())
                        : step;
                total += held;
                slots.cover(slots.secondOf(reading.stamp()) + shift, held).forEach((slot, seconds) -> {
                    sums[slot] = sums[slot].add(value.multiply(BigDecimal.valueOf(seconds)));
                    covered[slot] += seconds;
                });
            }
        }
        int[] open = IntStream.range(0, covered.length)
                .filter(slot -> covered[slot] < slots.seconds())
                .toArray();
        if (open.length > 0) {
            throw table.fault(
                    0,
                    "the readings, from " + day.apply(readings.get(0)) + " to "
                            + day.apply(readings.get(readings.size() - 1))
                            + ", do not cover " + Figures.count(open.length, "slot") + ", the first of which is "
                            + slots.id(open[0])
                            + ". Maybe fill the gap"
                            + (slots.isOverlay() ? "." : ", or give --base-shift, --from and --to, or --overlay."));
        }
        if (slots.isOverlay()) {
            table.note("averaged " + Figures.of((double) total / Slots.DAY) + (total == Slots.DAY ? " day" : " days")
                    + " of readings");
        }
        return IntStream.range(0, covered.length)
                .mapToObj(slot ->
                        Ratio.of(sums[slot]).times(Ratio.of(covered[slot]).reciprocal()))
                .toList();
    }
}
