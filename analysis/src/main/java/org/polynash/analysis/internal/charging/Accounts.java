package org.polynash.analysis.internal.charging;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.importer.ChargingGame;
import org.polynash.analysis.internal.importer.ChargingOptions;
import org.polynash.analysis.internal.importer.ChargingSite;
import org.polynash.analysis.internal.importer.ChargingTables;
import org.polynash.analysis.internal.importer.Grouping;
import org.polynash.analysis.internal.importer.StorageOptions;
import org.polynash.analysis.internal.importer.Visit;
import org.polynash.analysis.internal.option.Option;
import org.polynash.model.internal.cost.Polynomial;
import org.polynash.model.internal.number.Numbers;

/** A schedule added up by slot, by day, by feeder, and by user and month. Every sum is over the same charges. */
final class Accounts {
    /** A load within so many kW of its limit is not over it, since doubles add with error. */
    private static final double TOLERANCE = 1e-7;

    /** The load in each slot, base load included. */
    final double[] kilowatts;

    /** The toll for a kWh on the site's own limit. */
    final double[] tolls;

    final NavigableMap<LocalDate, Period> days = new TreeMap<>();
    final Map<String, FeederLoad> feeders = new TreeMap<>();
    final Map<String, Map<String, Bill>> billsByUserAndMonth = new TreeMap<>();
    final Period whole;
    final double[] batteryLevels;

    /** The charge on the most kW drawn in each month, however little of the month the records cover. */
    final double demandCharge;

    /** The highest load of a feeder's cars and its limit, in kW. */
    record FeederLoad(double peak, double limit, double hoursOver) {}

    Accounts(ChargingSite site, SlotCalendar calendar, Schedule schedule) {
        double hours = calendar.slotHours();
        tolls = schedule.siteTolls;
        batteryLevels = schedule.batteryLevels;
        kilowatts = IntStream.range(0, calendar.count())
                .mapToDouble(slot -> site.background(slot).doubleValue() / hours)
                .toArray();
        schedule.cars.forEach(car -> car.forEach((slot, kwh) -> kilowatts[slot] += kwh / hours));
        Bill[] bills = charge(site, calendar, schedule);
        BitSet feederOver = addFeeders(site, schedule, hours);
        double limit = site.limit().map(Numbers::toDouble).orElse(Double.POSITIVE_INFINITY);
        for (int slot = 0; slot < kilowatts.length; slot++) {
            boolean over = feederOver.get(slot) || Math.abs(kilowatts[slot]) > limit + TOLERANCE;
            days.merge(
                    calendar.day(slot),
                    new Period(
                            Math.max(0, kilowatts[slot]), Math.max(0, -kilowatts[slot]), over ? hours : 0, bills[slot]),
                    Period::plus);
        }
        whole = days.values().stream().reduce(Period::plus).orElseThrow();
        Map<YearMonth, Double> peaks = new TreeMap<>();
        days.forEach((day, period) -> peaks.merge(YearMonth.from(day), period.drawn(), Math::max));
        Option<BigFraction> rate = site.tables().options().demandCharge;
        demandCharge = rate.isGiven()
                ? Numbers.toDouble(rate.get())
                        * peaks.values().stream()
                                .mapToDouble(Double::doubleValue)
                                .sum()
                : 0;
    }

    /** Bills each charge to its user, and returns the bill of each slot. */
    private Bill[] charge(ChargingSite site, SlotCalendar calendar, Schedule schedule) {
        double[] price = billedPrice(site.tables().options());
        Bill[] bills = new Bill[kilowatts.length];
        Arrays.fill(bills, Bill.NONE);
        Map<LocalDate, String> months = new HashMap<>();
        StorageOptions storage = site.tables().options().storage;
        double wear = Numbers.toDouble(storage.wear.get());
        double loss = 1 - Numbers.toDouble(storage.efficiency.get());
        for (int i = 0; i < schedule.cars.size(); i++) {
            Optional<Visit> visit =
                    i < site.visits().size() ? Optional.of(site.visits().get(i)) : Optional.empty();
            Optional<String> feeder = visit.flatMap(car -> car.group(Grouping.FEEDER));
            Map<String, Bill> own = billsByUserAndMonth.computeIfAbsent(
                    visit.map(car -> car.group(Grouping.USER).orElse(ChargingTables.UNNAMED))
                            .orElse(ChargingGame.BATTERY),
                    user -> new TreeMap<>());
            BiConsumer<Integer, Bill> enter = (slot, bill) -> {
                bills[slot] = bills[slot].plus(bill);
                own.merge(months.computeIfAbsent(calendar.day(slot), day -> calendar.month(slot)), bill, Bill::plus);
            };
            schedule.cars.get(i).forEach((slot, kwh) -> {
                double each = 0;
                for (int j = price.length - 1; j >= 0; j--) {
                    each = each * kilowatts[slot] + price[j];
                }
                enter.accept(
                        slot,
                        new Bill(
                                kwh,
                                kwh * (each + site.tariff(slot).doubleValue()),
                                kwh * schedule.toll(feeder, slot),
                                0));
            });
            schedule.discharged
                    .getOrDefault(i, Map.of())
                    .forEach((slot, kwh) -> enter.accept(slot, new Bill(0, wear * kwh, 0, loss * kwh)));
        }
        return bills;
    }

    /** The coefficients of the price in kW. Beside a tariff the default slope only breaks ties, and nobody pays it. */
    private static double[] billedPrice(ChargingOptions options) {
        Polynomial price = options.price();
        return options.tariff != null && options.price == null
                ? new double[0]
                : IntStream.rangeClosed(0, price.degree())
                        .mapToDouble(j -> Numbers.toDouble(price.coefficient(j)))
                        .toArray();
    }

    /** Returns the slots in which some feeder is over its limit. */
    private BitSet addFeeders(ChargingSite site, Schedule schedule, double hours) {
        Map<String, Map<Integer, Double>> loads = new HashMap<>();
        for (int i = 0; i < site.visits().size(); i++) {
            Map<Integer, Double> car = schedule.cars.get(i);
            site.visits()
                    .get(i)
                    .group(Grouping.FEEDER)
                    .map(feeder -> loads.computeIfAbsent(feeder, any -> new HashMap<>()))
                    .ifPresent(sums -> car.forEach((slot, kwh) -> sums.merge(slot, kwh / hours, Double::sum)));
        }
        BitSet anyOver = new BitSet();
        loads.forEach((feeder, sums) -> {
            double limit = Numbers.toDouble(site.feederLimit(feeder));
            List<Integer> over = sums.entrySet().stream()
                    .filter(slot -> Math.abs(slot.getValue()) > limit + TOLERANCE)
                    .map(Map.Entry::getKey)
                    .toList();
            over.forEach(anyOver::set);
            feeders.put(
                    feeder,
                    new FeederLoad(
                            sums.values().stream().map(Math::abs).reduce(0.0, Math::max), limit, over.size() * hours));
        });
        return anyOver;
    }
}
