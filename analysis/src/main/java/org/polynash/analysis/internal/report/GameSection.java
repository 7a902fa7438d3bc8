package org.polynash.analysis.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.polynash.analysis.internal.profile.Comparison;
import org.polynash.model.Game;
import org.polynash.model.Player;
import org.polynash.model.Result;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.plugin.optimum.SocialOptimum;

/** The figures of a congestion game: loads beside those of other profiles, prices, and what the players pay. */
final class GameSection {
    private final Result result;
    private final Optional<Comparison> comparison;
    private final Optional<OptimumSummary> optimum;
    private final List<Result.ResourceOutcome> resources;
    private final List<String> ids;
    private final ResultUnits amounts;
    private final LimitSection limits;
    private final boolean power;
    private final double[] loads;
    private final double[] costs;
    private final double totalCost;

    GameSection(Result result, Optional<Comparison> comparison, Optional<OptimumSummary> optimum) {

        this.result = result;
        this.comparison = comparison;
        this.optimum = optimum;
        resources = List.copyOf(result.resources());
        ids = resources.stream().map(Result.ResourceOutcome::id).toList();
        amounts = new ResultUnits(result);
        limits = new LimitSection(result);
        power = amounts.hasRate();
        loads = scaled(Result.ResourceOutcome::load);
        costs = result.players().stream()
                .mapToDouble(Result.PlayerOutcome::cost)
                .toArray();
        totalCost = Arrays.stream(costs).sum();
    }

    private double[] scaled(ToDoubleFunction<Result.ResourceOutcome> load) {
        return resources.stream().mapToDouble(load).map(amounts::scaled).toArray();
    }

    private String site() {
        return power ? "Time slot" : "Resource";
    }

    void addTo(Page page) {
        addTiles(page);
        addLoads(page);
        optimum.ifPresent(summary -> summary.addTo(page));
        addPrices(page);
        limits.addTo(page);
        addPlayers(page);
        addResources(page);
    }

    /** The first place with the highest load, where rounding does not break a tie; -1 if there are none. */
    private static int peak(double[] values) {
        double highest = Arrays.stream(values).max().orElse(0);
        return IntStream.range(0, values.length)
                .filter(e -> values[e] == highest || highest - values[e] < 1e-9 * Math.abs(highest))
                .findFirst()
                .orElse(-1);
    }

    private void addTiles(Page page) {
        List<Page.Tile> tiles = new ArrayList<>();
        int peak = peak(loads);
        if (peak >= 0) {
            tiles.add(new Page.Tile(
                    "Peak load", amounts.load(resources.get(peak).load()), "at " + Figures.clip(ids.get(peak), 40)));
        }
        double placed = resources.stream()
                .mapToDouble(resource -> resource.load() - resource.background())
                .sum();
        tiles.add(new Page.Tile("Total demand", amounts.amount(placed), "of all players"));
        tiles.add(new Page.Tile(
                "Total cost",
                amounts.totalCost(totalCost),
                placed > 0 && Double.isFinite(totalCost) ? "average price " + amounts.price(totalCost / placed) : ""));
        optimum.flatMap(OptimumSummary::tile).ifPresent(tiles::add);
        page.tiles(tiles);
    }

    private void addLoads(Page page) {
        Optional<SocialOptimum> cheapest = optimum.flatMap(OptimumSummary::optimum);
        boolean alone = comparison.isEmpty() && cheapest.isEmpty();
        CategoryChart chart = new CategoryChart(
                power ? "Load in each time slot" : "Load on each resource", site(), amounts.loadName("Load"), ids);
        if (resources.stream().anyMatch(resource -> resource.background() != 0)) {
            chart.base("Background", scaled(Result.ResourceOutcome::background));
        }
        if (alone && costs.length > 0 && costs.length <= Ranking.COLOURS) {
            result.players()
                    .forEach(player -> chart.stack(
                            player.id(), scaled(resource -> player.loads().getOrDefault(resource.id(), 0.0))));
        } else {
            chart.stack(SolveReport.profileName(result), scaled(resource -> resource.load() - resource.background()));
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(row(SolveReport.profileName(result), loads, amounts.sumOfCosts(totalCost)));
        comparison.ifPresent(other -> {
            double[] given = other.given().loads().stream()
                    .mapToDouble(Double::doubleValue)
                    .toArray();
            chart.level(SolveReport.shortName(other.name()), given);
            rows.add(row(
                    SolveReport.shortName(other.name()),
                    given,
                    Figures.of(other.given().totalCost())));
        });
        cheapest.ifPresent(found -> {
            double[] least =
                    found.loads().values().stream().mapToDouble(amounts::scaled).toArray();
            chart.level(OptimumSummary.NAME, least);
            rows.add(row(OptimumSummary.NAME, least, OptimumSummary.brief(found.cost())));
        });
        page.heading("Load");
        comparison.ifPresent(other -> page.paragraph("Against " + SolveReport.shortName(other.name()) + ", the peak is "
                + change(other.given().peak(), other.equilibrium().peak()) + " and the total cost is "
                + change(other.given().totalCost(), totalCost) + "."));
        page.chart(limits.drawOver(chart));
        if (!alone) {
            page.table(
                    List.of("Profile", "Peak at", amounts.loadName("Peak load"), amounts.moneyName("Total cost")),
                    rows);
        }
    }

    /** A change as a percentage, or as an amount if what it starts from is not positive. */
    private static String change(double from, double to) {
        if (Figures.of(from).equals(Figures.of(to))) {
            return "the same";
        }
        double size = Math.abs(to - from);
        return (from > 0 ? Figures.percent(size / from) : Figures.of(size)) + (to < from ? " lower" : " higher");
    }

    private List<String> row(String name, double[] values, String cost) {
        int peak = peak(values);
        return peak < 0
                ? List.of(name, Figures.NONE, Figures.NONE, cost)
                : List.of(name, ids.get(peak), Figures.of(values[peak]), cost);
    }

    private void addPrices(Page page) {
        page.heading("Prices");
        double[] prices = resources.stream()
                .mapToDouble(resource -> resource.price().orElse(Double.NaN))
                .toArray();
        if (limits.hasTollsOnSites()) {
            page.chart(limits.besidePrices(prices));
        } else if (Arrays.stream(prices).anyMatch(Double::isFinite)) {
            String title = power ? "Price in each time slot" : "Price of a unit on each resource";
            CategoryChart chart = new CategoryChart(title, site(), amounts.priceName("Price"), ids);
            page.chart(prices.length <= Ranking.BARS ? chart.stack("Price", prices) : chart.level("Price", prices));
        }
        if (!IntStream.range(0, costs.length)
                .allMatch(Packets.of(result.profile()).lattice()::isShared)) {
            page.paragraph("Players with costs of their own pay prices of their own."
                    + " The table of players gives each one's average.");
        }
    }

    private void addPlayers(Page page) {
        List<String> names = ((Game) result.profile().problem())
                .players().stream().map(Player::id).toList();
        page.heading("Players").chart(Ranking.chart("Player", "Cost", amounts.moneyName("Cost"), names, costs));
        List<String> headers = List.of(
                "Player",
                amounts.loadName("Largest loads"),
                amounts.amountName("Demand"),
                amounts.moneyName("Cost"),
                amounts.priceName("Average price"),
                "Regret bound");
        Ranking.table(page, headers, costs, "players that pay most", index -> {
            Result.PlayerOutcome player = result.players().get(index);
            double placed = player.loads().values().stream()
                    .mapToDouble(Double::doubleValue)
                    .sum();
            return List.of(
                    player.id() + (player.pinned() ? " (pinned)" : ""),
                    Ranking.largest(player.loads(), power ? "at" : "on", load -> amounts.of(amounts.scaled(load))),
                    amounts.of(placed),
                    amounts.of(player.cost()),
                    amounts.of(player.cost() / placed),
                    player.pinned() ? Figures.NONE : Figures.bound(player.regret()));
        });
        if (!result.owners().isEmpty()) {
            SolveReport.owners(result).addTo(page.heading("Owners"));
            page.note(
                    "An owner steers its players so that their bills are least in sum. Each of them has its owner's regret.");
        }
    }

    private void addResources(Page page) {
        page.heading(site() + "s");
        List<String> headers = List.of(
                site(),
                amounts.loadName("Background"),
                amounts.loadName("Players' load"),
                amounts.loadName("Total load"),
                amounts.priceName("Price"));
        Ranking.table(page, headers, loads, "with the highest load", index -> {
            Result.ResourceOutcome resource = resources.get(index);
            return List.of(
                    resource.id(),
                    amounts.of(amounts.scaled(resource.background())),
                    amounts.of(amounts.scaled(resource.load() - resource.background())),
                    amounts.of(loads[index]),
                    amounts.of(resource.price().orElse(Double.NaN)));
        });
    }
}
