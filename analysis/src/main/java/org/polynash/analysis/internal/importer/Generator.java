package org.polynash.analysis.internal.importer;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Firm;
import org.polynash.model.internal.cost.Polynomial;

/**
 * A generating unit, and the firm that owns it.
 *
 * @param cost of degree at most 2
 * @param emissionRate for each unit of output
 */
public record Generator(
        String id, String owner, Polynomial cost, BigFraction minimum, BigFraction capacity, BigFraction emissionRate) {
    public Generator ownedBy(String firm) {
        return new Generator(id, firm, cost, minimum, capacity, emissionRate);
    }

    /** The unit when it can make no more than this. */
    public Generator upTo(BigFraction available) {
        return available.compareTo(capacity) >= 0
                ? this
                : new Generator(id, owner, cost, Collections.min(List.of(minimum, available)), available, emissionRate);
    }

    /** Each owner's units, in the order of the owners' first units. */
    public static Map<String, List<Generator>> byOwner(List<Generator> units) {
        return units.stream().collect(Collectors.groupingBy(Generator::owner, LinkedHashMap::new, Collectors.toList()));
    }

    /** The firm whose plants are one owner's units. */
    public static Firm.Builder firmOf(List<Generator> plants) {
        Firm.Builder firm = Firm.builder(plants.get(0).owner);
        plants.forEach(plant -> firm.plant(plant.id, plant.cost, plant.minimum, plant.capacity));
        return firm;
    }

    /** As {@link #firmOf}, but a unit that is its own firm is no separate plant. */
    public static Firm.Builder plainFirmOf(List<Generator> plants) {
        Generator first = plants.get(0);
        return plants.size() == 1 && first.id.equals(first.owner)
                ? Firm.builder(first.owner)
                        .cost(first.cost)
                        .minimum(first.minimum)
                        .capacity(first.capacity)
                : firmOf(plants);
    }
}
