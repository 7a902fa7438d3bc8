package org.polynash.analysis.internal.charging;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.importer.ChargingGame;
import org.polynash.analysis.internal.importer.ChargingSite;
import org.polynash.analysis.internal.importer.Visit;
import org.polynash.model.Profile;
import org.polynash.model.Result;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** When each car of a site charges, and the tolls for a kWh. Cars are in the order of the site's visits, and a battery that plays comes after them. */
final class Schedule {
    final List<Map<Integer, Double>> cars;
    /** For each of those that store, by its number, the kWh that it discharges in each slot. */
    final Map<Integer, Map<Integer, Double>> discharged = new HashMap<>();

    /** The kWh that the battery holds after each slot; empty without one. */
    double[] batteryLevels = {};

    /** Negative where it is the exports that are at the limit. */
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

    /** The answer to one of the site's games, whose tolls count only if its limits are the user's. */
    static Schedule of(ChargingSite site, Result result, boolean tolled) {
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
        result.stores().forEach(store -> schedule.add(store, result.profile(), slots));
        for (Result.LimitOutcome limit : tolled ? result.limits() : List.<Result.LimitOutcome>of()) {
            if (Numbers.signum(limit.toll()) != 0) {
                schedule.add(
                        limit, Objects.requireNonNull(slots.get(limit.resource().orElseThrow())));
            }
        }
        return schedule;
    }

    private void add(Result.StoreOutcome store, Profile profile, Map<String, Integer> slots) {
        Map<Integer, Double> kwh = new HashMap<>();
        Ratio packet = Ratio.of(profile.packetSize());
        store.discharged()
                .forEach((id, packets) -> kwh.put(
                        Objects.requireNonNull(slots.get(id)),
                        packet.times(packets).toDouble()));
        discharged.put(IndexedGame.of(profile.problem()).playerIndex(store.id()), kwh);
        if (store.id().equals(ChargingGame.BATTERY)) {
            batteryLevels = store.levels().values().stream()
                    .mapToDouble(Double::doubleValue)
                    .toArray();
        }
    }

    private void add(Result.LimitOutcome limit, int slot) {
        String id = limit.id().orElse("");
        boolean export = id.endsWith(ChargingGame.EXPORT);
        String feeder = export
                ? id.substring(0, id.length() - ChargingGame.EXPORT.length()).stripTrailing()
                : id;
        double toll = (export ? -1 : 1) * Numbers.toDouble(limit.toll());
        if (feeder.isEmpty()) {
            siteTolls[slot] += toll;
        } else {
            feederTolls.computeIfAbsent(feeder, any -> new HashMap<>()).merge(slot, toll, Double::sum);
        }
    }

    /** What a car pays on top for a kWh in a slot. */
    double toll(Optional<String> feeder, int slot) {
        return siteTolls[slot]
                + feeder.map(feederTolls::get).map(tolls -> tolls.get(slot)).orElse(0.0);
    }
}
