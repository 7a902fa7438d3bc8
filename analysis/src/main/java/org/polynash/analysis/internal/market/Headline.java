package org.polynash.analysis.internal.market;

import static org.polynash.analysis.internal.market.Totals.Measure.CONSUMER_SURPLUS;
import static org.polynash.analysis.internal.market.Totals.Measure.DEADWEIGHT_LOSS;
import static org.polynash.analysis.internal.market.Totals.Measure.HHI;
import static org.polynash.analysis.internal.market.Totals.Measure.MARKUP;
import static org.polynash.analysis.internal.market.Totals.Measure.PRICE;
import static org.polynash.analysis.internal.market.Totals.Measure.PROFIT;
import static org.polynash.analysis.internal.market.Totals.Measure.QUANTITY;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.polynash.analysis.internal.importer.Fleet;
import org.polynash.analysis.internal.report.DataTable;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.report.TextRenderer;
import org.polynash.model.internal.market.Competition;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Rounding;

/** The scenarios side by side over the whole period, as a table and in words. */
final class Headline {
    /** A difference below this share of a figure comes from the packet size, and counts as zero. */
    private static final double NOISE = 1e-6;

    private final List<Totals> scenarios;
    private final List<Hour> hours;
    private final int readings;
    private final List<String> remarks;
    private final MarketOptions options;
    private final String money;
    private final String perOutput;

    Headline(List<Totals> scenarios, int readings, List<String> remarks, Fleet fleet, MarketOptions options) {
        this.remarks = remarks;
        money = fleet.money().isEmpty() ? "" : " " + fleet.money();
        perOutput = fleet.unit().map(power -> " per " + power + "h").orElse("");
        this.scenarios = scenarios;
        this.readings = readings;
        this.options = options;
        hours = scenarios.get(0).hours();
    }

    String period() {
        if (hours.isEmpty()) {
            return "No reading is certified in every scenario, so there is nothing to compare.";
        }
        double length = scenarios.get(0).length();
        String first = hours.get(0).time();
        return Figures.of(length)
                + (length == 1 ? " hour" : " hours")
                + (hours.size() == 1
                        ? " at " + first
                        : " from " + first + " to "
                                + hours.get(hours.size() - 1).time())
                + (hours.size() == readings
                        ? "."
                        : ", without " + Figures.count(readings - hours.size(), "reading")
                                + " that not every scenario has certified.");
    }

    void write(Consumer<Totals> summary) {
        if (!hours.isEmpty()) {
            scenarios.forEach(summary);
        }
    }

    /** The columns of summary.csv, with every digit. */
    static DataTable<Totals> summaryColumns() {
        return DataTable.<Totals>streamed()
                .text("scenario", Totals::name)
                .number("hours", Totals::length)
                .number("mean_price", own -> own.mean(PRICE))
                .number("highest_price", own -> own.highest(PRICE))
                .number("energy", own -> own.total(QUANTITY))
                .number("mean_markup", own -> own.mean(MARKUP))
                .number("mean_hhi", own -> own.mean(HHI))
                .number("consumer_surplus", own -> own.total(CONSUMER_SURPLUS))
                .number("profit", own -> own.total(PROFIT))
                .number("deadweight_loss", own -> own.total(DEADWEIGHT_LOSS));
    }

    /** The table for readers, without differences that are only noise. */
    DataTable<Totals> table() {
        return DataTable.of(scenarios)
                .text("Scenario", Totals::name)
                .number("Mean price", own -> own.mean(PRICE))
                .number("Highest price", own -> own.highest(PRICE))
                .number("Energy", own -> own.total(QUANTITY))
                .number("Markup", own -> denoised(own.mean(MARKUP), 1), Figures::percent)
                .number("HHI", own -> own.mean(HHI), Figures::whole)
                .number("Consumer surplus", own -> own.total(CONSUMER_SURPLUS))
                .number("Profit", own -> own.total(PROFIT))
                .number("Deadweight loss", own -> denoisedMoney(own.total(DEADWEIGHT_LOSS)));
    }

    String text() {
        if (hours.isEmpty()) {
            return period() + "\n";
        }
        return period() + "\n\n" + TextRenderer.render(table())
                + effects().stream()
                        .map(words -> "\n" + wrapped(Figures.printable(words)))
                        .collect(Collectors.joining());
    }

    private static String wrapped(String paragraph) {
        return paragraph.replaceAll("(.{1,100})(?: |$)", "$1\n");
    }

    /** A paragraph for each scenario against the one before it, and one on a price cap. */
    List<String> effects() {
        List<String> paragraphs = new ArrayList<>();
        for (int s = 1; s < scenarios.size(); s++) {
            Totals before = scenarios.get(s - 1);
            Totals after = scenarios.get(s);
            paragraphs.add(
                    switch (after.name()) {
                        case MarketScenario.COURNOT ->
                            effect("Against perfect competition, market power", before, after);
                        case MarketScenario.MERGED ->
                            effect(
                                            "The merger into "
                                                    + names(after.scenario().newFirms(before.scenario())),
                                            before,
                                            after)
                                    + merger(before, after);
                        default ->
                            effect(
                                            "Divesting " + (options.buyers.size() == 1 ? "the unit " : "the units ")
                                                    + names(List.copyOf(options.buyers.keySet()))
                                                    + (s > 2 ? " after the merger" : ""),
                                            before,
                                            after)
                                    + (s > 2 ? remedy(scenarios.get(1), before, after) : "");
                    });
        }
        if (options.priceCap != null) {
            paragraphs.add(cap(Numbers.toDouble(options.priceCap)));
        }
        paragraphs.add(pivotal());
        paragraphs.addAll(remarks);
        return paragraphs;
    }

    private String pivotal() {
        List<String> found = new ArrayList<>();
        for (Totals own : scenarios.subList(1, scenarios.size())) {
            String firms = own.firms().stream()
                    .filter(firm -> own.pivotalHours(firm) > 0)
                    .sorted(Comparator.comparingDouble(own::pivotalHours)
                            .reversed()
                            .thenComparing(firm -> firm))
                    .map(firm -> Numbers.quote(firm) + " in " + Figures.of(own.pivotalHours(firm)))
                    .collect(Collectors.joining(", "));
            found.add("under " + own.name() + " " + (firms.isEmpty() ? "nobody" : firms));
        }
        return "A firm is pivotal when the others cannot meet the load. Hours pivotal, of "
                + Figures.of(scenarios.get(0).length()) + ": " + String.join("; ", found) + ".";
    }

    /** A price in three digits, with its unit. */
    private String price(double value) {
        return Figures.rough(value) + money + perOutput;
    }

    private String effect(String cause, Totals before, Totals after) {
        double from = before.mean(PRICE);
        double rise = denoised(after.mean(PRICE) - from, from);
        String price = rise == 0
                ? " leaves the mean price at " + price(from)
                : (rise > 0 ? " raises" : " lowers") + " the mean price"
                        + (from > 0 ? " by " + Figures.percent(Math.abs(rise) / from) + "," : "") + " from "
                        + Figures.rough(from) + " to " + price(after.mean(PRICE));
        return cause + price + ". Consumer surplus "
                + change(after.total(CONSUMER_SURPLUS) - before.total(CONSUMER_SURPLUS))
                + ", the firms' profit " + change(after.total(PROFIT) - before.total(PROFIT))
                + ", and the deadweight loss " + change(after.total(DEADWEIGHT_LOSS) - before.total(DEADWEIGHT_LOSS))
                + ".";
    }

    private String merger(Totals before, Totals after) {
        List<String> merged = after.scenario().newFirms(before.scenario());
        Set<String> members = Set.copyOf(before.scenario().newFirms(after.scenario()));
        double theirs = after.profit(merged) - before.profit(members);
        String words = " The merging firms' share of output goes from " + Figures.percent(before.share(members))
                + " to " + Figures.percent(after.share(merged)) + ", and their profit " + change(theirs)
                + (after.firms().size() > merged.size()
                        ? ", while their rivals' " + change(after.total(PROFIT) - before.total(PROFIT) - theirs)
                        : "")
                + ". The mean HHI goes from " + Figures.whole(before.mean(HHI)) + " to "
                + Figures.whole(after.mean(HHI))
                + "; adding up the earlier shares of simulated output would raise it by "
                + Figures.whole(hhiDelta(before, after))
                + ". The HHI of capacities, which merger screens use, goes from "
                + Figures.whole(Competition.hhi(before.scenario().capacities())) + " to "
                + Figures.whole(Competition.hhi(after.scenario().capacities())) + ".";
        double[] from = before.series(PRICE);
        double[] to = after.series(PRICE);
        int worst = IntStream.range(0, from.length)
                .reduce((one, other) -> to[other] - from[other] > to[one] - from[one] ? other : one)
                .orElseThrow();
        return hours.size() == 1 || denoised(to[worst] - from[worst], from[worst]) <= 0
                ? words
                : words + " The price rises most at " + hours.get(worst).time() + ", from " + Figures.rough(from[worst])
                        + " to " + price(to[worst]) + ".";
    }

    /** The rise of the HHI if every firm kept its share of the period's output. */
    private static double hhiDelta(Totals before, Totals after) {
        Map<String, String> earlier = new HashMap<>();
        before.scenario().firms().forEach((firm, units) -> units.forEach(unit -> earlier.put(unit.id(), firm)));
        double[] joined = after.scenario().firms().values().stream()
                .mapToDouble(units -> before.share(
                        units.stream().map(unit -> earlier.get(unit.id())).collect(Collectors.toSet())))
                .toArray();
        return Competition.hhi(joined)
                - Competition.hhi(before.firms().stream()
                        .mapToDouble(firm -> before.share(Set.of(firm)))
                        .toArray());
    }

    private static String remedy(Totals cournot, Totals merged, Totals divested) {
        double harm = denoised(merged.mean(PRICE) - cournot.mean(PRICE), cournot.mean(PRICE));
        double undone = denoised(merged.mean(PRICE) - divested.mean(PRICE), cournot.mean(PRICE));
        if (harm <= 0 || undone <= 0) {
            return "";
        }
        return undone > harm * (1 + NOISE)
                ? " That more than undoes the merger's rise in price."
                : " That undoes " + Figures.percent(undone / harm) + " of the merger's rise in price.";
    }

    private String cap(double cap) {
        List<String> binding = new ArrayList<>();
        for (Totals own : scenarios) {
            double[] prices = own.series(PRICE);
            long capped = IntStream.range(0, prices.length)
                    .filter(h -> denoised(cap - prices[h], cap) <= 0)
                    .count();
            if (capped > 0) {
                binding.add(Figures.count(capped, "reading") + " under " + own.name());
            }
        }
        return "The price cap of " + Figures.of(cap)
                + (binding.isEmpty()
                        ? " never binds."
                        : " binds in " + String.join(", ", binding)
                                + ". There the firms' shares may not be unique, so shares, HHI, profits and deadweight loss are those of one equilibrium among several."
                                + " A cap below the competitive price leaves demand unmet, in the benchmark too.");
    }

    private String change(double amount) {
        double shown = denoisedMoney(amount);
        return shown == 0 ? "does not change" : (shown > 0 ? "rises by " : "falls by ") + sum(Math.abs(shown)) + money;
    }

    /** An amount in three digits. */
    private static String sum(double amount) {
        double rounded = Rounding.NEAREST.toDigits(amount, 3).doubleValue();
        return rounded >= 1e6
                ? Figures.of(rounded / 1e6) + " million"
                : rounded >= 1000 ? Figures.whole(rounded) : Figures.of(rounded);
    }

    private double denoisedMoney(double amount) {
        return denoised(
                amount,
                scenarios.get(0).total(CONSUMER_SURPLUS)
                        + Math.abs(scenarios.get(0).total(PROFIT)));
    }

    private static double denoised(double difference, double size) {
        return Math.abs(difference) <= NOISE * Math.abs(size) ? 0 : difference;
    }

    private static String names(List<String> names) {
        return names.stream().map(Numbers::quote).collect(Collectors.joining(" and "));
    }
}
