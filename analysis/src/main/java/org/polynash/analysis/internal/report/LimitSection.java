package org.polynash.analysis.internal.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.polynash.model.Resource;
import org.polynash.model.Result;
import org.polynash.model.Result.LimitOutcome;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.number.Numbers;

/** The shared limits of a result and their tolls: in a sentence, in tables, and over the charts of loads and prices. */
public final class LimitSection {
    /** The most limits on groups that each get a chart of their own. */
    private static final int CHARTS = 3;

    private final Result result;
    private final IndexedGame game;
    private final ResultUnits amounts;
    private final List<LimitOutcome> all;
    private final List<LimitOutcome> own;

    /** The rows of each named limit that holds on each resource apart. */
    private final List<List<LimitOutcome>> groups;

    public LimitSection(Result result) {
        this.result = result;
        game = IndexedGame.of(result.profile().problem());
        amounts = new ResultUnits(result);
        all = List.copyOf(result.limits());
        own = where(limit -> limit.id().isEmpty());
        groups = List.copyOf(
                where(limit -> limit.id().isPresent() && limit.resource().isPresent()).stream()
                        .collect(Collectors.groupingBy(LimitOutcome::id, LinkedHashMap::new, Collectors.toList()))
                        .values());
    }

    private List<LimitOutcome> where(Predicate<LimitOutcome> test) {
        return all.stream().filter(test).toList();
    }

    private static double toll(LimitOutcome limit) {
        return Numbers.toDouble(limit.toll());
    }

    /** For each resource or market its own limit, in the unit of loads, or NaN. */
    public double[] caps() {
        return bySite(own, limit -> amounts.scaled(limit.cap()));
    }

    /** For each resource or market the toll of its own limit, or NaN. */
    public double[] tolls() {
        return bySite(own, LimitSection::toll);
    }

    private double[] bySite(List<LimitOutcome> limits, ToDoubleFunction<LimitOutcome> figure) {
        double[] values = new double[game.slack().resourceCount()];
        Arrays.fill(values, Double.NaN);
        limits.forEach(
                limit -> values[game.resourceIndex(limit.resource().orElseThrow())] = figure.applyAsDouble(limit));
        return values;
    }

    /** Draws the limits of the resources or markets over a chart of their loads. */
    CategoryChart drawOver(CategoryChart loads) {
        return own.isEmpty() ? loads : loads.limit("Limit", caps());
    }

    /** How many limits carry a toll, and the highest; nothing for a problem without limits. */
    public Optional<String> summary() {
        if (all.isEmpty()) {
            return Optional.empty();
        }
        List<LimitOutcome> tolled = where(limit -> Numbers.signum(limit.toll()) > 0);
        String limits = Figures.count(all.size(), "shared limit") + ", ";
        return Optional.of(tolled.stream()
                .max(Comparator.comparingDouble(LimitSection::toll))
                .map(top -> limits + Figures.count(tolled.size()) + " with a toll; the highest is "
                        + (top.resource().isPresent() ? amounts.price(toll(top)) : amounts.of(toll(top))) + ", for "
                        + game.sharedLimits().name(all.indexOf(top)) + ". Tolls come to "
                        + amounts.money(revenue()) + ", which "
                        + (result.firms().isEmpty() ? "costs" : "profits")
                        + " leave out. Their slack value is "
                        + Figures.bound(result.verdict().slackValue()) + ".")
                .orElse(limits + "none with a toll."));
    }

    /** Background pays no toll. */
    private double revenue() {
        return all.stream()
                .mapToDouble(limit -> toll(limit)
                        * (limit.load()
                                - (limit.id().isEmpty()
                                        ? Numbers.toDouble(
                                                game.resource(limit.resource().orElseThrow())
                                                        .background())
                                        : 0)))
                .sum();
    }

    /** The limits that have names: those on each resource apart, and those on sums, whose weights hide their unit. */
    public List<Listing> named() {
        List<LimitOutcome> sums = where(limit -> limit.resource().isEmpty());
        return List.of(
                onSites(groups.stream().flatMap(List::stream).toList()),
                new Listing("lrrr", List.of("limit", "sum", "cap", "toll"), tightness(sums), "toll", index -> {
                    LimitOutcome limit = sums.get(index);
                    return List.of(
                            limit.id().orElseThrow(),
                            amounts.of(limit.load()),
                            amounts.of(limit.cap()),
                            amounts.of(toll(limit)));
                }));
    }

    private Listing onSites(List<LimitOutcome> limits) {
        List<String> headers = List.of(
                "limit",
                game.role().site,
                amounts.loadName("load"),
                amounts.loadName("cap"),
                amounts.priceName("toll"));
        return new Listing("llrrr", headers, tightness(limits), "toll", index -> {
            LimitOutcome limit = limits.get(index);
            return List.of(
                    limit.id().orElse("total"),
                    limit.resource().orElseThrow(),
                    amounts.of(amounts.scaled(limit.load())),
                    amounts.of(amounts.scaled(limit.cap())),
                    amounts.of(toll(limit)));
        });
    }

    /** Orders limits by their tolls, and those without one by how little room they have. */
    private static double[] tightness(List<LimitOutcome> limits) {
        return limits.stream()
                .mapToDouble(limit -> toll(limit) > 0 ? toll(limit) : Math.min(0, limit.load() - limit.cap()))
                .toArray();
    }

    boolean hasTollsOnSites() {
        return all.stream().anyMatch(limit -> limit.resource().isPresent() && toll(limit) > 0);
    }

    /** The prices, with each resource's own toll on top, and the tolls that only a group pays as lines. */
    Chart besidePrices(double[] prices) {
        CategoryChart chart = chart("Prices and tolls", amounts.priceName("Price"));
        double[] tolls = tolls();
        if (own.isEmpty()) {
            chart.base("Price", prices);
        } else if (!result.markets().isEmpty()) {
            // A buyer pays the toll on top of the price, but a seller pays it out of the price.
            chart.base("Price", prices).level("Toll", tolls);
        } else if (prices.length <= Ranking.BARS || Arrays.stream(prices).anyMatch(Double::isNaN)) {
            chart.base("Price", prices).stack("Toll", tolls);
        } else {
            // Lines need no axis from zero, on which a small toll would not show.
            Arrays.setAll(tolls, site -> prices[site] + tolls[site]);
            chart.level("Price with toll", tolls).level("Price", prices);
        }
        for (List<LimitOutcome> rows : tightestGroups()) {
            if (rows.stream().anyMatch(limit -> toll(limit) > 0)) {
                chart.level("Toll of " + name(rows), bySite(rows, LimitSection::toll));
            }
        }
        return chart;
    }

    private List<List<LimitOutcome>> tightestGroups() {
        double[] tightest = groups.stream()
                .mapToDouble(rows -> Arrays.stream(tightness(rows)).max().orElseThrow())
                .toArray();
        return Ranking.top(tightest, CHARTS).stream().map(groups::get).toList();
    }

    private static String name(List<LimitOutcome> rows) {
        return Numbers.quote(rows.get(0).id().orElseThrow());
    }

    private CategoryChart chart(String title, String axis) {
        List<String> sites = game.resources().stream()
                .limit(game.slack().resourceCount())
                .map(Resource::id)
                .toList();
        return new CategoryChart(
                title, amounts.hasRate() ? "Time slot" : Figures.capitalised(game.role().site), axis, sites);
    }

    void addTo(Page page) {
        if (all.isEmpty()) {
            return;
        }
        page.heading("Shared limits")
                .paragraph(summary().orElseThrow())
                .note(
                        "A toll is what everyone pays for a unit that counts towards a limit, just enough to make it hold."
                                + " The slack value is the sum of each toll times the room left under its limit.");
        if (!result.markets().isEmpty() && hasTollsOnSites()) {
            page.chart(besidePrices(result.markets().stream()
                    .mapToDouble(market -> market.price().orElse(Double.NaN))
                    .toArray()));
        }
        for (List<LimitOutcome> rows : tightestGroups()) {
            page.chart(chart("Load under the limit " + name(rows), amounts.loadName("Load"))
                    .stack("Load", bySite(rows, limit -> amounts.scaled(limit.load())))
                    .limit("Limit", bySite(rows, limit -> amounts.scaled(limit.cap()))));
        }
        if (groups.size() > CHARTS) {
            page.note("The " + CHARTS + " limits with the highest tolls are drawn, of " + Figures.count(groups.size())
                    + ".");
        }
        if (all.size() > Ranking.BARS) {
            page.details("Tables of loads, caps and tolls", this::addTables);
        } else {
            addTables(page);
        }
    }

    private void addTables(Page page) {
        onSites(own).addTo(page);
        named().forEach(listing -> listing.addTo(page));
    }
}
