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
    private final ResultUnits units;
    private final List<LimitOutcome> all;

    /** The limits that resources or markets have of their own, which have no names. */
    private final List<LimitOutcome> own;

    private final double[] caps;
    private final double[] tolls;

    /** The rows of each named limit that holds on each resource apart. */
    private final List<List<LimitOutcome>> groups;

    public LimitSection(Result result) {
        this.result = result;
        game = IndexedGame.of(result.profile().problem());
        units = new ResultUnits(result);
        all = List.copyOf(result.limits());
        own = where(limit -> limit.id().isEmpty());
        caps = bySite(own, limit -> units.scaled(limit.cap()));
        tolls = bySite(own, LimitSection::toll);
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

    /** A resource's or market's own limit, in the unit of loads, or NaN. */
    public double capOn(String site) {
        return caps[game.resourceIndex(site)];
    }

    /** The toll of a resource's or market's own limit, or NaN. */
    public double tollOn(String site) {
        return tolls[game.resourceIndex(site)];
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
        return own.isEmpty() ? loads : loads.limit("Limit", caps);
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
                        + (top.resource().isPresent() ? units.price(toll(top)) : units.format(toll(top))) + ", for "
                        + game.sharedLimits().name(all.indexOf(top)) + ". Tolls come to "
                        + units.money(revenue()) + ", which "
                        + (result.firms().isEmpty() ? "costs" : "profits")
                        + " leave out. Their slack value is "
                        + Figures.bound(result.verdict().slackValue()) + ".")
                .orElse(limits + "none with a toll."));
    }

    /** What the tolls bring in. Background load pays none. */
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

    /** The named limits: those on each resource apart, and those on weighted sums, which have no unit. */
    public List<DataTable<LimitOutcome>> namedTables() {
        return List.of(
                onSites(groups.stream().flatMap(List::stream).toList()),
                DataTable.of(where(limit -> limit.resource().isEmpty()))
                        .text("limit", limit -> limit.id().orElseThrow())
                        .number("sum", LimitOutcome::load, units::format)
                        .number("cap", LimitOutcome::cap, units::format)
                        .number("toll", LimitSection::toll, units::format)
                        .rankedBy("toll", LimitSection::tightness));
    }

    private DataTable<LimitOutcome> onSites(List<LimitOutcome> limits) {
        return DataTable.of(limits)
                .text("limit", limit -> limit.id().orElse("total"))
                .text(game.role().site, limit -> limit.resource().orElseThrow())
                .number(units.loadName("load"), LimitOutcome::load, units::formatLoad)
                .number(units.loadName("cap"), LimitOutcome::cap, units::formatLoad)
                .number(units.priceName("toll"), LimitSection::toll, units::format)
                .rankedBy("toll", LimitSection::tightness);
    }

    /** Orders limits by their tolls, and those without one by how little room they have. */
    private static double tightness(LimitOutcome limit) {
        return toll(limit) > 0 ? toll(limit) : Math.min(0, limit.load() - limit.cap());
    }

    boolean hasTollsOnSites() {
        return all.stream().anyMatch(limit -> limit.resource().isPresent() && toll(limit) > 0);
    }

    /** The prices, with each resource's own toll on top, and the tolls that only a group pays as lines. */
    Chart besidePrices(double[] prices) {
        CategoryChart chart = chart("Prices and tolls", units.priceName("Price"));
        if (own.isEmpty()) {
            chart.base("Price", prices);
        } else if (!result.markets().isEmpty()) {
            // A buyer pays the toll on top of the price, but a seller pays it out of the price.
            chart.base("Price", prices).level("Toll", tolls);
        } else if (prices.length <= Ranking.BARS || Arrays.stream(prices).anyMatch(Double::isNaN)) {
            chart.base("Price", prices).stack("Toll", tolls);
        } else {
            // Lines need no axis from zero, on which a small toll would not show.
            double[] withTolls = new double[tolls.length];
            Arrays.setAll(withTolls, site -> prices[site] + tolls[site]);
            chart.level("Price with toll", withTolls).level("Price", prices);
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
                .mapToDouble(rows ->
                        rows.stream().mapToDouble(LimitSection::tightness).max().orElseThrow())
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
        return new CategoryChart(title, units.siteName(), axis, sites);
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
            page.chart(chart("Load under the limit " + name(rows), units.loadName("Load"))
                    .stack("Load", bySite(rows, limit -> units.scaled(limit.load())))
                    .limit("Limit", bySite(rows, limit -> units.scaled(limit.cap()))));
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
        page.table(onSites(own).capitalised());
        namedTables().forEach(table -> page.table(table.capitalised()));
    }
}
