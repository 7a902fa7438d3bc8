package org.polynash.analysis.internal.importer;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.profile.Comparison;
import org.polynash.analysis.internal.table.CsvWriter;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.cost.Polynomial;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/**
 * Visits as players, and slots as resources. Loads are kWh in a slot.
 *
 * @param power what a charger gives, in kW
 * @param price the price of a kWh at a total load in kW
 * @param background the kWh of other load in each slot
 */
record ChargingGame(List<Visit> visits, Slots slots, BigFraction power, Polynomial price, List<BigDecimal> background) {
    /** Refuses a price that the solver would refuse, but speaks in kW, as the user did. */
    void requireConvexPrice() {
        Ratio[] least = background.stream().map(Ratio::of).toArray(Ratio[]::new);
        BigFraction[] most = background.stream().map(Numbers::exact).toArray(BigFraction[]::new);
        // A line's slope is the same at every load.
        for (Visit visit : price.degree() < 2 ? List.<Visit>of() : visits) {
            BigFraction demand = Numbers.exact(visit.energy());
            slots.cover(visit).forEach((slot, seconds) -> most[slot] = most[slot].add(min(demand, kwh(seconds))));
        }
        Ratio perHour = Ratio.of(slots.hours()).reciprocal();
        Load from = new Load(Collections.min(Arrays.asList(least)).times(perHour));
        Load to = new Load(Ratio.of(Collections.max(Arrays.asList(most))).times(perHour));
        price.flaw(from, to).ifPresent(flaw -> {
            throw new InvalidGameException(
                    "--price " + price + " " + flaw + " kW, but must be non-decreasing and convex.");
        });
    }

    void writeTo(GameWriter writer, String name) {
        BigFraction perHour = slots.hours().reciprocal();
        String cost = Polynomial.of(IntStream.rangeClosed(0, price.degree())
                        .mapToObj(j -> price.coefficient(j).multiply(perHour.pow(j)))
                        .toList())
                .toString();
        writer.field("name", name)
                .field("parameters", Map.of(Comparison.SLOT_HOURS, slots.hours()))
                .list("resources", IntStream.range(0, slots.count()).mapToObj(slot -> resource(slot, cost)))
                .list("players", visits.stream().map(this::player));
    }

    private Map<String, Object> resource(int slot, String cost) {
        Map<String, Object> resource = GameWriter.mapping("id", slots.id(slot), "cost", cost);
        if (background.get(slot).signum() != 0) {
            resource.put("background", background.get(slot));
        }
        return resource;
    }

    private Map<String, Object> player(Visit visit) {
        Map<Long, BigFraction> amounts = new HashMap<>();
        Map<String, BigFraction> caps = new LinkedHashMap<>();
        slots.cover(visit)
                .forEach((slot, seconds) -> caps.put(slots.id(slot), amounts.computeIfAbsent(seconds, this::kwh)));
        return GameWriter.mapping(
                "id", visit.id(),
                "demand", visit.energy(),
                "resources", List.copyOf(caps.keySet()),
                "caps", amounts.size() == 1 ? amounts.values().iterator().next() : caps);
    }

    /** The profile in which every car charges at full power from its arrival until it has its energy. */
    void writeBaseline(Appendable out) {
        CsvWriter csv = new CsvWriter(out, "player", "resource", "load");
        for (Visit visit : visits) {
            BigFraction energy = Numbers.exact(visit.energy());
            long whole = Ratio.of(energy.multiply(3600).divide(power)).floor().longValueExact();
            long start = slots.secondOf(visit.arrival());
            Map<Integer, BigFraction> loads = new LinkedHashMap<>();
            slots.cover(start, whole).forEach((slot, seconds) -> loads.put(slot, kwh(seconds)));
            BigFraction rest = energy.subtract(kwh(whole));
            if (Numbers.signum(rest) > 0) {
                slots.cover(start + whole, 1).keySet().forEach(slot -> loads.merge(slot, rest, BigFraction::add));
            }
            loads.forEach((slot, load) -> csv.row(visit.id(), slots.id(slot), load));
        }
    }

    private BigFraction kwh(long seconds) {
        return power.multiply(new BigFraction(seconds, 3600L));
    }

    private static BigFraction min(BigFraction one, BigFraction other) {
        return one.compareTo(other) <= 0 ? one : other;
    }
}
