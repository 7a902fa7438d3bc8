package org.polynash.analysis.internal.market;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.importer.Generator;
import org.polynash.analysis.internal.importer.Mergers;
import org.polynash.analysis.internal.table.Cells;
import org.polynash.model.Firm;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Oligopoly;
import org.polynash.model.Result;
import org.polynash.model.Units;
import org.polynash.model.internal.number.Numbers;

/**
 * Who owns the units, and how those firms behave.
 *
 * @param firms each firm's units
 * @param priceTakers the firms that do not follow {@code conduct}
 */
record MarketScenario(String name, Map<String, List<Generator>> firms, BigFraction conduct, Set<String> priceTakers) {
    static final String COMPETITIVE = "competitive";
    static final String COURNOT = "cournot";
    static final String MERGED = "merged";
    static final String DIVESTED = "divested";

    private static final MathContext CONTRACT_DIGITS = new MathContext(12);

    /** The competitive benchmark, then Cournot, and then what the options do to it. */
    static List<MarketScenario> all(List<Generator> units, MarketOptions options) {
        Map<String, List<Generator>> owners = Generator.byOwner(units);
        requireKnown(options, owners.keySet());
        List<MarketScenario> all = new ArrayList<>();
        all.add(new MarketScenario(COMPETITIVE, owners, BigFraction.ZERO, Set.of()));
        all.add(new MarketScenario(COURNOT, owners, options.conduct, options.fringe));
        List<Generator> merged = Mergers.apply(units, options.mergers);
        // A merged firm takes prices only if all of its members did.
        Set<String> priceTakers = merged.stream().map(Generator::owner).collect(Collectors.toCollection(HashSet::new));
        for (int unit = 0; unit < units.size(); unit++) {
            if (!options.fringe.contains(units.get(unit).owner())) {
                priceTakers.remove(merged.get(unit).owner());
            }
        }
        priceTakers.addAll(options.fringe);
        if (!options.mergers.isEmpty()) {
            all.add(new MarketScenario(MERGED, Generator.byOwner(merged), options.conduct, priceTakers));
        }
        if (!options.buyers.isEmpty()) {
            Set<String> gone = new HashSet<>(owners.keySet());
            merged.forEach(unit -> gone.remove(unit.owner()));
            all.add(new MarketScenario(
                    DIVESTED,
                    Generator.byOwner(Mergers.divest(merged, options.buyers, gone)),
                    options.conduct,
                    priceTakers));
        }
        return all;
    }

    private static void requireKnown(MarketOptions options, Set<String> owners) {
        Set<String> firms = new LinkedHashSet<>(owners);
        firms.addAll(options.buyers.values());
        options.fringe.stream()
                .filter(firm -> !firms.contains(firm))
                .findFirst()
                .ifPresent(firm -> {
                    throw new InvalidGameException("--fringe: there is no firm " + Numbers.quote(firm)
                            + ". The firms are "
                            + Cells.list(firms.stream().map(Numbers::quote).toList()) + ".");
                });
    }

    /**
     * The game of one hour.
     *
     * @param forward what is sold forward of each unit's output; a contract goes with its unit to a new owner
     */
    Oligopoly game(String title, Units units, Oligopoly.Market market, Map<String, Double> forward) {
        Oligopoly.Builder game =
                Oligopoly.builder().name(title).units(units).conduct(conduct).market(market);
        firms.forEach((owner, plants) -> {
            Firm.Builder firm = Generator.firmOf(plants);
            if (priceTakers.contains(owner)) {
                firm.conduct(0);
            } else if (!forward.isEmpty()) {
                double sold = plants.stream()
                        .mapToDouble(plant -> forward.getOrDefault(plant.id(), 0.0))
                        .sum();
                firm.contract(BigDecimal.valueOf(sold).round(CONTRACT_DIGITS));
            }
            game.firm(firm.build());
        });
        return game.build();
    }

    /**
     * Each unit's output, by its id. Price takers' units with the same constant marginal cost can split their output in
     * any way, so they share it in proportion to their capacities above their minimums, whatever split was found.
     */
    Map<String, Double> outputs(Result result) {
        Map<String, Double> outputs = new HashMap<>();
        result.firms().forEach(firm -> firm.plants().forEach(plant -> outputs.put(plant.id(), plant.output())));
        Map<BigFraction, List<Generator>> ties = units().stream()
                .filter(unit -> conductOf(unit.owner()) == 0)
                .filter(unit -> range(unit) > 0
                        && unit.cost()
                                .derivative(unit.minimum())
                                .equals(unit.cost().derivative(unit.capacity())))
                .collect(Collectors.groupingBy(unit -> unit.cost().derivative(unit.minimum())));
        for (List<Generator> tied : ties.values()) {
            double used = tied.stream()
                            .mapToDouble(
                                    unit -> outputs.getOrDefault(unit.id(), 0.0) - Numbers.toDouble(unit.minimum()))
                            .sum()
                    / tied.stream().mapToDouble(MarketScenario::range).sum();
            tied.forEach(unit -> outputs.put(unit.id(), Numbers.toDouble(unit.minimum()) + used * range(unit)));
        }
        return outputs;
    }

    private static double range(Generator unit) {
        return Numbers.toDouble(unit.capacity().subtract(unit.minimum()));
    }

    List<Generator> units() {
        return firms.values().stream().flatMap(List::stream).toList();
    }

    double conductOf(String firm) {
        return priceTakers.contains(firm) ? 0 : Numbers.toDouble(conduct);
    }

    /** Each firm's capacity, in their order. */
    double[] capacities() {
        return firms.values().stream()
                .mapToDouble(own -> Numbers.toDouble(
                        own.stream().map(Generator::capacity).reduce(BigFraction.ZERO, BigFraction::add)))
                .toArray();
    }

    /** The scenario with what the units can make in an hour. */
    MarketScenario in(Hour hour) {
        return new MarketScenario(
                name, Generator.byOwner(units().stream().map(hour.available()).toList()), conduct, priceTakers);
    }

    /** The firms of this scenario that an earlier one lacks. */
    List<String> newFirms(MarketScenario earlier) {
        return firms.keySet().stream()
                .filter(firm -> !earlier.firms.containsKey(firm))
                .toList();
    }
}
