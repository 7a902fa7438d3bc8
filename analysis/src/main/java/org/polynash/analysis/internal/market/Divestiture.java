package org.polynash.analysis.internal.market;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.importer.Generator;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.design.Choice;
import org.polynash.plugin.internal.design.DesignSearch;
import org.polynash.plugin.internal.design.Ledger;
import org.polynash.plugin.internal.design.Rating;
import org.polynash.plugin.internal.design.Requirement;
import org.polynash.plugin.internal.design.SearchPlan;

/**
 * The least capacity that a merged firm must sell to one new firm, for the mean price to be no higher than before. The
 * design search chooses among the firm's units by {@link PriceEstimate}, and the study then certifies the chosen sale.
 *
 * @param sold the units to sell
 * @param words what the search shows, for the reader
 */
record Divestiture(List<Generator> sold, String buyer, String words) {

    /** The search prices about this many hours in all, within bounds on its sales. */
    private static final int HOURS_PRICED = 1_000_000;

    private static final int FEWEST_SALES = 500;
    private static final int MOST_SALES = 20_000;

    /** Estimates of the same price differ by less than this share. */
    private static final double TIE = 2 * PriceEstimate.TILT;

    /** An hour, and the supply of the firms that the merger leaves alone. */
    private record Rivals(PriceEstimate estimate, double weight, List<DoubleUnaryOperator> supply) {

        double price(Stream<DoubleUnaryOperator> others) {
            return weight
                    * estimate.price(Stream.concat(supply.stream(), others).toList());
        }
    }

    /** Searches among the sales. {@code power} follows a capacity in the words, as its unit. */
    static Divestiture least(
            MarketScenario before,
            MarketScenario merged,
            List<Hour> hours,
            MarketOptions options,
            String power,
            int threads)
            throws InterruptedException {
        String firm = merged.newFirms(before).get(0);
        List<String> members = before.newFirms(merged);
        List<Generator> all = merged.units();
        List<Generator> own = all.stream()
                .filter(unit -> unit.owner().equals(firm))
                .sorted(Comparator.comparing(Generator::id))
                .toList();
        String buyer = Stream.iterate("New firm", name -> name + "'")
                .filter(name -> !before.firms().containsKey(name))
                .findFirst()
                .orElseThrow();
        double length = hours.stream().mapToDouble(Hour::length).sum();
        List<String> others = merged.firms().keySet().stream()
                .filter(other -> !other.equals(firm))
                .sorted()
                .toList();
        List<Rivals> period = hours.stream()
                .map(hour -> {
                    PriceEstimate estimate = new PriceEstimate(hour, all, options);
                    return new Rivals(
                            estimate,
                            hour.length() / length,
                            supply(estimate, before, others).toList());
                })
                .toList();
        double earlier = period.stream()
                .mapToDouble(hour -> hour.price(supply(hour.estimate, before, members)))
                .sum();
        Requirement noDearer = new Requirement("the mean price", true, earlier + TIE * Math.abs(earlier));

        SearchPlan plan = new SearchPlan();
        own.forEach(unit -> plan.choose(unit.id(), List.of(0, 1)));
        plan.limitEvaluations(Math.max(FEWEST_SALES, Math.min(MOST_SALES, HOURS_PRICED / hours.size())));
        plan.threads = threads;
        ToDoubleFunction<List<Generator>> price = sold -> {
            List<Generator> kept =
                    own.stream().filter(unit -> !sold.contains(unit)).toList();
            return period.stream()
                    .mapToDouble(hour -> hour.price(Stream.of(
                            hour.estimate.supply(kept, merged.conductOf(firm)),
                            hour.estimate.supply(sold, merged.conductOf(buyer)))))
                    .sum();
        };
        // Selling all of one member undoes a merger of two.
        Set<String> start = greedy(own, price, noDearer.bound())
                .orElse(Objects.requireNonNull(before.firms().get(Collections.min(members))))
                .stream()
                .map(Generator::id)
                .collect(Collectors.toSet());
        plan.start = own.stream()
                .collect(Collectors.toMap(
                        Generator::id, unit -> start.contains(unit.id()) ? BigFraction.ONE : BigFraction.ZERO));
        Ledger ledger = DesignSearch.run(plan, choice -> {
            List<Generator> sold = marked(own, choice);
            return Rating.of(capacity(sold), capacity(sold), List.of(noDearer.at(price.applyAsDouble(sold))));
        });
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        Optional<List<Generator>> best =
                ledger.best().filter(entry -> entry.rating().isAllowed()).map(entry -> marked(own, entry.choice()));
        String tried = ledger.isExhaustive()
                ? "All " + Figures.count(ledger.size(), "sale") + " were tried."
                : "A search tried " + Figures.count(ledger.size(), "sale") + ", so a better one may exist.";
        return new Divestiture(
                best.orElse(List.of()),
                buyer,
                best.map(sold -> sold.isEmpty()
                                ? "The merger does not raise the mean price, so nothing need be sold."
                                : "The least sale found that keeps the mean price from rising is a capacity of "
                                        + Figures.of(capacity(sold)) + power + ", of the merged firm's "
                                        + Figures.of(capacity(own)) + ". " + tried)
                        .orElse("No sale to one new firm was found that keeps the mean price from rising. " + tried));
    }

    /**
     * Where the search starts, as for a knapsack: add the unit that lowers the price most for its capacity among those that are not yet
     * enough, and keep the least sale that one more unit completes on the way.
     */
    private static Optional<List<Generator>> greedy(
            List<Generator> own, ToDoubleFunction<List<Generator>> price, double bound) {
        List<List<Generator>> enough = new ArrayList<>();
        List<Generator> next = List.of();
        List<Generator> sold;
        do {
            sold = next;
            double now = price.applyAsDouble(sold);
            double bestRate = 0;
            for (Generator unit : own) {
                List<Generator> more =
                        Stream.concat(sold.stream(), Stream.of(unit)).distinct().toList();
                double then = price.applyAsDouble(more);
                double rate = (now - then) / Numbers.toDouble(unit.capacity());
                if (then <= bound) {
                    enough.add(more);
                } else if (rate > bestRate) {
                    bestRate = rate;
                    next = more;
                }
            }
        } while (next.size() > sold.size() && !Thread.currentThread().isInterrupted());
        return enough.stream().min(Comparator.comparingDouble(Divestiture::capacity));
    }

    private static Stream<DoubleUnaryOperator> supply(
            PriceEstimate estimate, MarketScenario scenario, List<String> firms) {
        return firms.stream()
                .map(firm ->
                        estimate.supply(Objects.requireNonNull(scenario.firms().get(firm)), scenario.conductOf(firm)));
    }

    private static List<Generator> marked(List<Generator> units, Choice choice) {
        return units.stream()
                .filter(unit -> choice.number(unit.id()).equals(BigFraction.ONE))
                .toList();
    }

    private static double capacity(List<Generator> units) {
        return units.stream()
                .mapToDouble(unit -> Numbers.toDouble(unit.capacity()))
                .sum();
    }
}
