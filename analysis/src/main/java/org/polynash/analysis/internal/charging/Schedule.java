package org.polynash.analysis.internal.charging;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.importer.ChargingSite;
import org.polynash.analysis.internal.importer.Grouping;
import org.polynash.analysis.internal.importer.Visit;
import org.polynash.model.Result;
import org.polynash.model.internal.number.Numbers;

/** When each car of a site charges, and the tolls for a kWh. Cars are in the order of the site's visits. */
final class Schedule {
    final List<Map<Integer, Double>> cars;
    final double[] siteTolls;
    private final Map<String, Map<Integer, Double>> feederTolls = new HashMap<>();

    private Schedule(ChargingSite site, List<Map<Integer, Double>> cars) {
        this.cars = cars;
        siteTolls = new double[site.slots().count()];
    }

    /** Every car follows a rule of its own, and pays no toll. */
    static Schedule byRule(ChargingSite site, Function<Visit, Map<Integer, BigFraction>> rule) {
        return new Schedule(
                site,
                site.visits().stream()
                        .map(visit -> {
                            Map<Integer, Double> loads = new TreeMap<>();
                            rule.apply(visit).forEach((slot, kwh) -> loads.put(slot, Numbers.toDouble(kwh)));
                            return loads;
                        })
                        .toList());
    }

    /** The answer to one of the site's games. */
    static Schedule of(ChargingSite site, Result result) {
        Map<String, Integer> slots = new HashMap<>();
        IntStream.range(0, site.slots().count())
                .forEach(slot -> slots.put(site.slots().id(slot), slot));
        Schedule schedule = new Schedule(
                site,
                result.players().stream()
                        .map(player -> {
                            Map<Integer, Double> loads = new TreeMap<>();
                            player.loads().forEach((id, kwh) -> loads.put(Objects.requireNonNull(slots.get(id)), kwh));
                            return loads;
                        })
                        .toList());
        for (Result.LimitOutcome limit : result.limits()) {
            if (Numbers.signum(limit.toll()) != 0) {
                int slot = Objects.requireNonNull(slots.get(limit.resource().orElseThrow()));
                double toll = Numbers.toDouble(limit.toll());
                limit.id()
                        .ifPresentOrElse(
                                feeder -> schedule.feederTolls
                                        .computeIfAbsent(feeder, any -> new HashMap<>())
                                        .put(slot, toll),
                                () -> schedule.siteTolls[slot] = toll);
            }
        }
        return schedule;
    }

    /** What a car pays on top for a kWh in a slot. */
    double toll(Visit visit, int slot) {
        return siteTolls[slot]
                + visit.group(Grouping.FEEDER)
                        .map(feederTolls::get)
                        .map(tolls -> tolls.get(slot))
                        .orElse(0.0);
    }
}
