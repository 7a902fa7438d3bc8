package org.polynash.analysis.internal.charging;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.polynash.analysis.internal.batch.Status;
import org.polynash.analysis.internal.importer.ChargingOptions;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.report.LineChart;
import org.polynash.model.internal.number.Numbers;

/** What the report keeps of a site, once its slots have gone to the tables. */
final class SiteSummary {
    /** The most hours over a limit in any scenario first, and then the highest peak. */
    static final Comparator<SiteSummary> WORST_FIRST = Comparator.<SiteSummary>comparingDouble(
                    site -> -highest(site.wholes, Period::hoursOver))
            .thenComparingDouble(site -> -highest(site.wholes, Period::peak));

    /** A day's chart runs on to this time of the next, since the evening's cars charge through the night. */
    private static final LocalTime MORNING = LocalTime.of(8, 0);

    private static final int CURVE_POINTS = 100;

    final String name;
    final int records;
    final LocalDate firstDay;
    final LocalDate lastDay;
    final LocalDate worstDay;
    final Map<Scenario, String> statuses;
    final Map<Scenario, Period> wholes = new EnumMap<>(Scenario.class);

    final Map<Scenario, Double> demandCharges = new EnumMap<>(Scenario.class);

    /** The same site if nothing could discharge, where something can. */
    final Optional<SiteSummary> withoutStorage;

    /** The days on which some scenario is over a limit. */
    final Map<LocalDate, Map<Scenario, Period>> daysOver = new TreeMap<>();

    final Map<String, Map<Scenario, Bill>> users = new TreeMap<>();
    final Map<String, Map<Scenario, Accounts.FeederLoad>> feeders = new TreeMap<>();
    /** Which scenarios have the same loads throughout the day's chart, in words. */
    final List<String> coincidingCurves = new ArrayList<>();

    final LineChart dayChart;
    final LineChart durationChart;
    final LineChart batteryChart;

    SiteSummary(SiteRun run, Wording words) {
        name = run.name();
        records = run.site().visits().size();
        statuses = run.statuses();
        withoutStorage = run.withoutStorage().map(idle -> new SiteSummary(idle, words));
        SlotCalendar calendar = run.calendar();
        firstDay = calendar.day(0);
        lastDay = calendar.day(calendar.count() - 1);
        run.accounts().forEach(this::add);
        daysOver.forEach((day, periods) ->
                run.accounts().forEach((scenario, accounts) -> periods.put(scenario, accounts.days.get(day))));
        // Rounded, so that the first of several equal peaks counts and not the one with the most noise.
        worstDay = run.accounts().values().stream()
                .flatMap(accounts -> accounts.days.entrySet().stream())
                .min(Comparator.<Map.Entry<LocalDate, Period>>comparingDouble(
                                day -> -Math.rint(day.getValue().peak() * 1e6))
                        .thenComparing(Map.Entry::getKey))
                .orElseThrow()
                .getKey();
        String place = words.hasSites() ? name + ": " : "";
        dayChart = LineChart.overTime(
                        Figures.capitalised(place
                                + (calendar.isOverlay()
                                        ? "all records on one day"
                                        : "the worst day, " + Wording.day(worstDay) + ", and its night")),
                        "Load (kW)")
                .fromZero();
        durationChart = new LineChart(
                        Figures.capitalised(place + "for how many hours each load is reached"
                                + (highest(wholes, Period::exported) > 0.05 ? ", in either direction" : "")),
                        "Hours at or above the load (logarithmic)",
                        "Load (kW)")
                .fromZero()
                .logX();
        batteryChart = LineChart.overTime(
                        Figures.capitalised(place + "what the battery holds meanwhile"), "Stored (kWh)")
                .fromZero();
        drawDay(run);
        run.accounts()
                .forEach((scenario, accounts) -> drawDuration(scenario, accounts.kilowatts, calendar.slotHours()));
        run.site()
                .limit()
                .map(Numbers::toDouble)
                .ifPresent(limit -> List.of(dayChart, durationChart).forEach(chart -> chart.limit("Limit", limit)));
        run.site()
                .limit()
                .map(Numbers::toDouble)
                .filter(limit -> highest(wholes, Period::exported) > limit / 2)
                .ifPresent(limit -> dayChart.limit("Limit on exports", -limit));
    }

    private void add(Scenario scenario, Accounts accounts) {
        wholes.put(scenario, accounts.whole);
        demandCharges.put(scenario, accounts.demandCharge);
        accounts.days.forEach((day, period) -> {
            if (period.hoursOver() > 0) {
                daysOver.putIfAbsent(day, new EnumMap<>(Scenario.class));
            }
        });
        accounts.billsByUserAndMonth.forEach((user, months) -> users.computeIfAbsent(
                        user, any -> new EnumMap<>(Scenario.class))
                .put(scenario, months.values().stream().reduce(Bill.NONE, Bill::plus)));
        accounts.feeders.forEach((feeder, load) -> feeders.computeIfAbsent(feeder, any -> new EnumMap<>(Scenario.class))
                .put(scenario, load));
    }

    private void drawDay(SiteRun run) {
        SlotCalendar calendar = run.calendar();
        LocalDateTime end = worstDay.plusDays(1).atTime(MORNING);
        int[] slots = IntStream.range(0, calendar.count())
                .filter(slot -> !calendar.day(slot).isBefore(worstDay)
                        && calendar.start(slot).isBefore(end))
                .toArray();
        // Evenly spaced, so that the hour that comes twice is not drawn over itself.
        double[] times = Arrays.stream(slots)
                .mapToDouble(slot ->
                        LineChart.seconds(calendar.start(slots[0])) + (slot - slots[0]) * calendar.slotHours() * 3600)
                .toArray();
        Map<List<Long>, Scenario> drawn = new HashMap<>();
        run.accounts().forEach((scenario, accounts) -> {
            double[] loads = Arrays.stream(slots)
                    .mapToDouble(slot -> accounts.kilowatts[slot])
                    .toArray();
            dayChart.steps(scenario.title, times, loads);
            if (accounts.batteryLevels.length > 0) {
                batteryChart.line(
                        scenario.title,
                        Arrays.stream(times)
                                .map(start -> start + calendar.slotHours() * 3600)
                                .toArray(),
                        Arrays.stream(slots)
                                .mapToDouble(slot -> accounts.batteryLevels[slot])
                                .toArray());
            }
            Scenario same = drawn.putIfAbsent(
                    Arrays.stream(loads)
                            .mapToObj(load -> Math.round(100 * load))
                            .toList(),
                    scenario);
            if (same != null) {
                coincidingCurves.add(scenario.title + " equals " + same.title);
            }
        });
        ChargingOptions options = run.site().tables().options();
        if (options.baseLoad != null || options.solar.isGiven()) {
            dayChart.steps(
                    Wording.baseLoad(options),
                    times,
                    Arrays.stream(slots)
                            .mapToDouble(slot -> run.site().background(slot).doubleValue() / calendar.slotHours())
                            .toArray());
        }
    }

    /** The points are evenly spaced on the logarithmic axis, where the few highest hours have room. */
    private void drawDuration(Scenario scenario, double[] kilowatts, double slotHours) {
        double[] sorted = Arrays.stream(kilowatts).map(Math::abs).sorted().toArray();
        int[] ranks = IntStream.rangeClosed(0, CURVE_POINTS)
                .map(point -> (int) Math.round(Math.pow(sorted.length, (double) point / CURVE_POINTS)))
                .distinct()
                .toArray();
        durationChart.line(
                scenario.title,
                Arrays.stream(ranks).mapToDouble(rank -> rank * slotHours).toArray(),
                Arrays.stream(ranks)
                        .mapToDouble(rank -> sorted[sorted.length - rank])
                        .toArray());
    }

    Optional<Period> whole(Scenario scenario) {
        return Optional.ofNullable(wholes.get(scenario));
    }

    Optional<Period> dayOver(LocalDate day, Scenario scenario) {
        return Optional.ofNullable(daysOver.getOrDefault(day, Map.of()).get(scenario));
    }

    long countDaysOver(Scenario scenario) {
        return daysOver.keySet().stream()
                .flatMap(day -> dayOver(day, scenario).stream())
                .filter(period -> period.hoursOver() > 0)
                .count();
    }

    /** Of the days over a limit, those with the highest peaks in any scenario. */
    List<LocalDate> highestDaysOver(int most) {
        return daysOver.entrySet().stream()
                .sorted(Comparator.comparingDouble(day -> -highest(day.getValue(), Period::peak)))
                .limit(most)
                .map(Map.Entry::getKey)
                .toList();
    }

    boolean isOver(Scenario scenario) {
        return whole(scenario).filter(period -> period.hoursOver() > 0).isPresent();
    }

    /** Whether a search stopped short here, so that the scenario's figures are those of no equilibrium. */
    boolean isUncertified(Scenario scenario) {
        return Status.NOT_EQUILIBRIUM.toString().equals(statuses.get(scenario));
    }

    private static double highest(Map<Scenario, Period> periods, ToDoubleFunction<Period> figure) {
        return periods.values().stream().mapToDouble(figure).max().orElseThrow();
    }
}
