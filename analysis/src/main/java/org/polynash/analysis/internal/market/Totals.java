package org.polynash.analysis.internal.market;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One scenario over the hours in which every scenario is certified, so that all cover the same period. */
final class Totals {
    /** What is kept of each hour, in the order of the columns of hours.csv. */
    enum Measure {
        PRICE,
        QUANTITY,
        MARKUP,
        HHI,
        CONSUMER_SURPLUS,
        PROFIT,
        DEADWEIGHT_LOSS;

        double of(Clearing own, Clearing competitive) {
            return switch (this) {
                case PRICE -> own.price();
                case QUANTITY -> own.quantity();
                case MARKUP -> own.markup(competitive);
                case HHI -> own.hhi();
                case CONSUMER_SURPLUS -> own.consumerSurplus();
                case PROFIT -> own.profit();
                case DEADWEIGHT_LOSS -> own.deadweightLoss(competitive);
            };
        }
    }

    private final MarketScenario scenario;
    private final List<String> firms;
    private final List<Hour> hours = new ArrayList<>();
    private final Map<Measure, List<Double>> measures = new EnumMap<>(Measure.class);
    private final double[] outputs;
    private final double[] profits;
    private final double[] pivotalHours;

    Totals(MarketScenario scenario) {
        this.scenario = scenario;
        firms = List.copyOf(scenario.firms().keySet());
        outputs = new double[firms.size()];
        profits = new double[firms.size()];
        pivotalHours = new double[firms.size()];
    }

    void add(Hour hour, Clearing own, Clearing competitive) {
        hours.add(hour);
        for (Measure measure : Measure.values()) {
            measures.computeIfAbsent(measure, none -> new ArrayList<>()).add(measure.of(own, competitive));
        }
        Arrays.setAll(outputs, firm -> outputs[firm] + hour.length() * own.outputs()[firm]);
        Arrays.setAll(pivotalHours, firm -> pivotalHours[firm] + (own.isPivotal(firm) ? hour.length() : 0));
        Arrays.setAll(profits, firm -> profits[firm] + hour.length() * own.profits()[firm]);
    }

    MarketScenario scenario() {
        return scenario;
    }

    String name() {
        return scenario.name();
    }

    List<Hour> hours() {
        return hours;
    }

    /** The length of the period, in hours. */
    double length() {
        return hours.stream().mapToDouble(Hour::length).sum();
    }

    List<String> firms() {
        return firms;
    }

    double[] series(Measure measure) {
        return measures.getOrDefault(measure, List.of()).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    /** The sum over the period, each reading counted for its length. */
    double total(Measure measure) {
        double[] values = series(measure);
        return defined(values)
                .mapToDouble(h -> values[h] * hours.get(h).length())
                .sum();
    }

    /** The mean over the time in which the measure has a value. */
    double mean(Measure measure) {
        return total(measure)
                / defined(series(measure))
                        .mapToDouble(h -> hours.get(h).length())
                        .sum();
    }

    double highest(Measure measure) {
        return Arrays.stream(series(measure)).max().orElse(Double.NaN);
    }

    private static IntStream defined(double[] values) {
        return IntStream.range(0, values.length).filter(h -> !Double.isNaN(values[h]));
    }

    /** The part of the period's output that these firms make. */
    double share(Collection<String> some) {
        return sum(outputs, some) / Arrays.stream(outputs).sum();
    }

    /** For how long the other firms could not meet the load. */
    double pivotalHours(String firm) {
        return sum(pivotalHours, List.of(firm));
    }

    double profit(Collection<String> some) {
        return sum(profits, some);
    }

    private double sum(double[] byFirm, Collection<String> some) {
        return IntStream.range(0, byFirm.length)
                .filter(firm -> some.contains(firms.get(firm)))
                .mapToDouble(firm -> byFirm[firm])
                .sum();
    }
}
