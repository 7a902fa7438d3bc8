package org.polynash.analysis.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.profile.Comparison;
import org.polynash.model.Game;
import org.polynash.model.Player;
import org.polynash.model.Result;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.optimum.SocialOptimum;

/** The figures of a congestion game: loads beside those of other profiles, prices, and what the players pay. */
final class GameSection {
    private final Result result;
    private final Optional<Comparison> comparison;
    private final Optional<OptimumSummary> optimum;
    private final List<Result.ResourceOutcome> resources;
    private final List<String> ids;
    private final boolean power;
    private final double scale;
    private final double[] loads;
    private final double[] costs;
    private final double totalCost;

    GameSection(
            Result result,
            Optional<BigFraction> slotHours,
            Optional<Comparison> comparison,
            Optional<OptimumSummary> optimum) {
        this.result = result;
        this.comparison = comparison;
        this.optimum = optimum;
        resources = List.copyOf(result.resources());
        ids = resources.stream().map(Result.ResourceOutcome::id).toList();
        Optional<BigFraction> hours = slotHours.filter(length -> Numbers.signum(length) > 0);
        power = hours.isPresent();
        scale = hours.map(length -> Numbers.toDouble(length.reciprocal())).orElse(1.0);
        loads = scaled(Result.ResourceOutcome::load);
        costs = result.players().stream()
                .mapToDouble(Result.PlayerOutcome::cost)
                .toArray();
        totalCost = Arrays.stream(costs).sum();
    }

    private double[] scaled(ToDoubleFunction<Result.ResourceOutcome> load) {
        return resources.stream().mapToDouble(load).map(value -> scale * value).toArray();
    }

    private String withUnit(String name) {
        return power ? name + " (kW)" : name;
    }

    private String site() {
        return power ? "Time slot" : "Resource";
    }

    void addTo(Page page) {
        addTiles(page);
        addLoads(page);
        optimum.ifPresent(summary -> summary.addTo(page));
        addPrices(page);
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
                    "Peak load",
                    Figures.of(loads[peak]) + (power ? " kW" : ""),
                    "at " + Figures.clip(ids.get(peak), 40)));
        }
        double placed = resources.stream()
                .mapToDouble(resource -> resource.load() - resource.background())
                .sum();
        tiles.add(new Page.Tile("Total demand", Figures.of(placed) + (power ? " kWh" : ""), "of all players"));
        tiles.add(new Page.Tile(
                "Total cost",
                Figures.of(totalCost),
                placed > 0 ? Figures.of(totalCost / placed) + (power ? " per kWh" : " per unit") : ""));
        optimum.flatMap(OptimumSummary::tile).ifPresent(tiles::add);
        page.tiles(tiles);
    }

    private void addLoads(Page page) {
        Optional<SocialOptimum> planned = optimum.flatMap(OptimumSummary::optimum);
        boolean alone = comparison.isEmpty() && planned.isEmpty();
        CategoryChart chart = new CategoryChart(
                power ? "Load in each time slot" : "Load on each resource", site(), withUnit("Load"), ids);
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
        rows.add(row(SolveReport.profileName(result), loads, Figures.of(totalCost)));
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
        planned.ifPresent(found -> {
            double[] least = found.loads().values().stream()
                    .mapToDouble(load -> scale * load)
                    .toArray();
            chart.level("Social optimum", least);
            rows.add(row("Social optimum", least, OptimumSummary.brief(found.cost())));
        });
        page.heading("Load");
        comparison.ifPresent(other -> page.paragraph("Against " + SolveReport.shortName(other.name()) + ", the peak is "
                + change(other.given().peak(), other.equilibrium().peak()) + " and the total cost is "
                + change(other.given().totalCost(), totalCost) + "."));
        page.chart(chart);
        if (!alone) {
            page.table(List.of("Profile", "Peak at", withUnit("Peak load"), "Total cost"), rows);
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
        if (Arrays.stream(prices).anyMatch(Double::isFinite)) {
            String title = power ? "Price of a kWh in each time slot" : "Price of a unit on each resource";
            CategoryChart chart = new CategoryChart(title, site(), "Price", ids);
            page.chart(prices.length <= Ranking.BARS ? chart.stack("Price", prices) : chart.level("Price", prices));
        }
        if (SocialOptimum.obstacle(result.profile().problem()).isPresent()) {
            page.paragraph("Players with costs of their own pay prices of their own."
                    + " The table of players gives each one's average.");
        }
    }

    private void addPlayers(Page page) {
        List<String> names = ((Game) result.profile().problem())
                .players().stream().map(Player::id).toList();
        page.heading("Players").chart(Ranking.chart("Player", "Cost", names, costs));
        String unit = power ? " (kWh)" : "";
        List<String> headers =
                List.of("Player", "Largest loads" + unit, "Demand" + unit, "Cost", "Average price", "Regret bound");
        Ranking.table(page, headers, costs, "players that pay most", index -> {
            Result.PlayerOutcome player = result.players().get(index);
            double placed = player.loads().values().stream()
                    .mapToDouble(Double::doubleValue)
                    .sum();
            return List.of(
                    player.id() + (player.pinned() ? " (pinned)" : ""),
                    Ranking.largest(player.loads(), power ? "at" : "on"),
                    Figures.of(placed),
                    Figures.of(player.cost()),
                    Figures.of(player.cost() / placed),
                    player.pinned() ? Figures.NONE : Figures.bound(player.regret()));
        });
    }

    private void addResources(Page page) {
        page.heading(site() + "s");
        List<String> headers =
                List.of(site(), withUnit("Background"), withUnit("Players' load"), withUnit("Total load"), "Price");
        Ranking.table(page, headers, loads, "with the highest load", index -> {
            Result.ResourceOutcome resource = resources.get(index);
            return List.of(
                    resource.id(),
                    Figures.of(scale * resource.background()),
                    Figures.of(scale * (resource.load() - resource.background())),
                    Figures.of(loads[index]),
                    Figures.of(resource.price()));
        });
    }
}
