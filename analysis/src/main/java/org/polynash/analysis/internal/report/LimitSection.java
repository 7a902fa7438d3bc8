package org.polynash.analysis.internal.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
    private final Amounts amounts;
    private final List<LimitOutcome> all;
    private final List<LimitOutcome> own;

    public LimitSection(Result result) {
        this.result = result;
        game = IndexedGame.of(result.profile().problem());
        amounts = new Amounts(result);
        all = List.copyOf(result.limits());
        own = where(limit -> limit.id().isEmpty());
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
    public CategoryChart drawOver(CategoryChart loads) {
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
                onSites(where(
                        limit -> limit.id().isPresent() && limit.resource().isPresent())),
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
                    limit.id().orElse("of the " + game.role().site),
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

    void addTo(Page page) {
        summary().ifPresent(sentence -> {
            page.heading("Shared limits").paragraph(sentence);
            addGroups(page);
            onSites(own).addTo(page);
            named().forEach(listing -> listing.addTo(page));
            page.note(
                    "A toll is what everyone pays for a unit that counts towards a limit, just enough to make it hold."
                            + " The slack value is the sum of each toll times the room left under its limit.");
        });
    }

    /** The loads of the groups whose limits have the highest tolls, and those tolls. */
    private void addGroups(Page page) {
        Map<String, List<LimitOutcome>> groups =
                where(limit -> limit.id().isPresent() && limit.resource().isPresent()).stream()
                        .collect(Collectors.groupingBy(
                                limit -> limit.id().orElseThrow(), LinkedHashMap::new, Collectors.toList()));
        List<Map.Entry<String, List<LimitOutcome>>> entries = List.copyOf(groups.entrySet());
        double[] tightest = groups.values().stream()
                .mapToDouble(rows -> Arrays.stream(tightness(rows)).max().orElseThrow())
                .toArray();
        List<String> sites = game.resources().stream()
                .limit(game.slack().resourceCount())
                .map(Resource::id)
                .toList();
        String site = amounts.hasRate() ? "Time slot" : Figures.capitalised(game.role().site);
        CategoryChart tolls = new CategoryChart("Tolls of these limits", site, amounts.priceName("Toll"), sites);
        for (int index : Ranking.top(tightest, CHARTS)) {
            String id = entries.get(index).getKey();
            List<LimitOutcome> rows = entries.get(index).getValue();
            page.chart(new CategoryChart(
                            "Load under the limit " + Numbers.quote(id), site, amounts.loadName("Load"), sites)
                    .stack("Load", bySite(rows, limit -> amounts.scaled(limit.load())))
                    .limit("Limit", bySite(rows, limit -> amounts.scaled(limit.cap()))));
            double[] paid = bySite(rows, LimitSection::toll);
            tolls = sites.size() <= Ranking.BARS ? tolls.beside(id, paid) : tolls.level(id, paid);
        }
        if (Arrays.stream(tightest).anyMatch(toll -> toll > 0)) {
            page.chart(tolls);
        }
        if (groups.size() > CHARTS) {
            page.note("The " + CHARTS + " limits with the highest tolls are drawn, of " + Figures.count(groups.size())
                    + ".");
        }
    }
}
