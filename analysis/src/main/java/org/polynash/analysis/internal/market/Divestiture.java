package org.polynash.analysis.internal.market;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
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
    private static final int HOURS_PRICED = 2_000_000;

    private static final int FEWEST_SALES = 500;
    private static final int MOST_SALES = 20_000;

    /** Estimates of the same price differ by less than this share. */
    private static final double TIE = 1e-9;

    /** An hour, and the supply of the firms that the merger leaves alone. */
    private record Rivals(PriceEstimate estimate, double weight, List<DoubleUnaryOperator> supply) {

        double price(Stream<DoubleUnaryOperator> others) {
            return weight
                    * estimate.price(Stream.concat(supply.stream(), others).toList());
        }
    }

    static Divestiture least(
            MarketScenario before, MarketScenario merged, List<Hour> hours, MarketOptions options, int threads)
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
        // Selling all of one member undoes a merger of two, so the search starts from a sale that is enough.
        String first = Collections.min(members);
        plan.start = before.units().stream()
                .collect(Collectors.toMap(
                        Generator::id, unit -> unit.owner().equals(first) ? BigFraction.ONE : BigFraction.ZERO));
        Ledger ledger = DesignSearch.run(plan, choice -> {
            List<Generator> sold = marked(own, choice, BigFraction.ONE);
            List<Generator> kept = marked(own, choice, BigFraction.ZERO);
            double price = period.stream()
                    .mapToDouble(hour -> hour.price(Stream.of(
                            hour.estimate.supply(kept, merged.conductOf(firm)),
                            hour.estimate.supply(sold, merged.conductOf(buyer)))))
                    .sum();
            return Rating.of(capacity(sold), capacity(sold), List.of(noDearer.at(price)));
        });
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        Optional<List<Generator>> best = ledger.best()
                .filter(entry -> entry.rating().isAllowed())
                .map(entry -> marked(own, entry.choice(), BigFraction.ONE));
        String tried = ledger.isExhaustive()
                ? "All " + Figures.count(ledger.size(), "sale") + " were tried."
                : "A search tried " + Figures.count(ledger.size(), "sale") + ", so a better one may exist.";
        return new Divestiture(
                best.orElse(List.of()),
                buyer,
                best.map(sold -> sold.isEmpty()
                                ? "The merger does not raise the mean price, so nothing need be sold."
                                : "The least sale to one new firm that keeps the mean price from rising is a capacity of "
                                        + Figures.of(capacity(sold)) + ", of the merged firm's "
                                        + Figures.of(capacity(own)) + ". " + tried)
                        .orElse("No sale to one new firm was found that keeps the mean price from rising. " + tried));
    }

    private static Stream<DoubleUnaryOperator> supply(
            PriceEstimate estimate, MarketScenario scenario, List<String> firms) {
        return firms.stream()
                .map(firm ->
                        estimate.supply(Objects.requireNonNull(scenario.firms().get(firm)), scenario.conductOf(firm)));
    }

    private static List<Generator> marked(List<Generator> units, Choice choice, BigFraction mark) {
        return units.stream()
                .filter(unit -> choice.number(unit.id()).equals(mark))
                .toList();
    }

    private static double capacity(List<Generator> units) {
        return units.stream()
                .mapToDouble(unit -> Numbers.toDouble(unit.capacity()))
                .sum();
    }
}
