package org.polynash.analysis.internal.importer;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.table.Stamp;
import org.polynash.model.internal.number.Ratio;

/** Lays a series over slots. A slot gets the mean of the readings, each weighted by the time for which it holds there. */
final class SlotMeans {
    private static final MathContext DIGITS = MathContext.DECIMAL128;

    private final TimeSeries series;
    private final ChargingOptions options;
    private final List<TimeSeries.Reading> readings;
    private final List<BigDecimal> values;

    SlotMeans(TimeSeries series, ChargingOptions options) {
        this.series = series;
        this.options = options;
        readings = series.readings();
        values = readings.stream()
                .map(reading -> Ratio.of(reading.value()).toDecimal(DIGITS))
                .toList();
    }

    TimeSeries series() {
        return series;
    }

    /** The mean in each slot, times a factor and rounded to so many decimals. */
    List<BigDecimal> over(Slots slots, BigFraction factor, int decimals) {
        BigDecimal[] sums = new BigDecimal[slots.count()];
        Arrays.fill(sums, BigDecimal.ZERO);
        long[] covered = new long[slots.count()];
        if (series.isDaily()) {
            addEveryDay(slots, sums, covered);
        } else {
            addDated(slots, sums, covered);
        }
        requireCovered(slots, covered);
        BigDecimal times = new BigDecimal(factor.getNumerator());
        BigDecimal over = new BigDecimal(factor.getDenominator());
        return IntStream.range(0, covered.length)
                .mapToObj(slot -> sums[slot]
                        .multiply(times)
                        .divide(over.multiply(BigDecimal.valueOf(covered[slot])), decimals, RoundingMode.HALF_UP))
                .toList();
    }

    private void addDated(Slots slots, BigDecimal[] sums, long[] covered) {
        // A series from other dates altogether can still stand for a typical day.
        boolean select =
                slots.isOverlay() && readings.stream().anyMatch(reading -> options.selects(day(slots, reading)));
        for (int i = 0; i < readings.size(); i++) {
            TimeSeries.Reading reading = readings.get(i);
            if (!select || options.selects(day(slots, reading))) {
                BigDecimal value = values.get(i);
                slots.cover(slots.secondOf(reading.start()), reading.seconds()).forEach((slot, seconds) -> {
                    sums[slot] = sums[slot].add(value.multiply(BigDecimal.valueOf(seconds)));
                    covered[slot] += seconds;
                });
            }
        }
        if (slots.isOverlay()) {
            long total = Arrays.stream(covered).sum();
            series.table()
                    .note("averaged " + Figures.of((double) total / Slots.DAY) + (total == Slots.DAY ? " day" : " days")
                            + " of readings");
        }
    }

    private static LocalDate day(Slots slots, TimeSeries.Reading reading) {
        return LocalDate.ofEpochDay(Math.floorDiv(slots.secondOf(reading.start()), Slots.DAY));
    }

    /** Times of day follow the site's clock through summer and winter, unless their table names another. */
    private void addEveryDay(Slots slots, BigDecimal[] sums, long[] covered) {
        if (series.isWeekly() && slots.isOverlay()) {
            throw series.table()
                    .fault(
                            "the rows differ by the day of the week, but --overlay makes one day of all. Maybe keep one day's rows.");
        }
        Map<List<Object>, Integer> firstAt = new HashMap<>();
        for (int slot = 0; slot < slots.count(); slot++) {
            Stamp start = slots.start(slot);
            LocalDateTime local = series.zone()
                    .filter(zone -> start.offset() != null)
                    .map(start::in)
                    .orElse(start)
                    .local();
            int second = local.toLocalTime().toSecondOfDay();
            Integer same = firstAt.putIfAbsent(List.of(second, local.getDayOfWeek()), slot);
            if (same != null) {
                sums[slot] = sums[same];
                covered[slot] = covered[same];
                continue;
            }
            TimeSeries day = series.isWeekly() ? series.byWeekday.get(local.getDayOfWeek()) : series;
            for (TimeSeries.Reading reading : day == null ? List.<TimeSeries.Reading>of() : day.readings()) {
                long from = Math.floorMod(reading.start().secondsOn(null) - second, Slots.DAY);
                long to = from + reading.seconds();
                long seconds = Math.max(0, Math.min(to, slots.seconds()) - from)
                        + Math.max(0, Math.min(to - Slots.DAY, slots.seconds()));
                sums[slot] = seconds == 0
                        ? sums[slot]
                        : sums[slot].add(
                                Ratio.of(reading.value()).toDecimal(DIGITS).multiply(BigDecimal.valueOf(seconds)));
                covered[slot] += seconds;
            }
        }
    }

    private void requireCovered(Slots slots, long[] covered) {
        int[] open = IntStream.range(0, covered.length)
                .filter(slot -> covered[slot] < slots.seconds())
                .toArray();
        if (open.length == 0) {
            return;
        }
        String gap = " do not cover " + Figures.count(open.length, "slot") + ", the first of which is "
                + slots.id(open[0]) + ". Maybe ";
        if (series.isDaily()) {
            throw series.table()
                    .fault(
                            0,
                            "the times of day" + gap + "add rows for the rest of the "
                                    + (series.isWeekly() ? "week." : "day."));
        }
        TimeSeries.Reading first = readings.get(0);
        TimeSeries.Reading last = readings.get(readings.size() - 1);
        long start = slots.secondOf(slots.start(open[0]));
        boolean inside =
                slots.isOverlay() || (slots.secondOf(first.start()) <= start && start < slots.secondOf(last.start()));
        String flag = series.flag();
        throw series.table()
                .fault(
                        0,
                        "the readings, from " + first.label() + " to "
                                + TimeSeries.label(last.start().plusSeconds(last.seconds())) + "," + gap
                                + (inside
                                        ? "fill the gap, give " + flag + "-hold if a reading lasts until the next"
                                                + (!options.zone.isGiven() ? ", or --zone if the clocks changed." : ".")
                                        : "give " + flag + "-stamps, " + flag
                                                + "-shift, --from and --to, or --overlay."));
    }
}
