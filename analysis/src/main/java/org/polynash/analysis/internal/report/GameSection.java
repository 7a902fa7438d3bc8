package org.polynash.analysis.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.polynash.analysis.internal.profile.Comparison;
import org.polynash.model.Game;
import org.polynash.model.Player;
import org.polynash.model.Result;
import org.polynash.model.Result.PlayerOutcome;
import org.polynash.model.Result.ResourceOutcome;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.optimum.SocialOptimum;

/** The figures of a congestion game: loads beside those of other profiles, prices, and what the players pay. */
final class GameSection {
    private final Result result;
    private final Optional<Comparison> comparison;
    private final Optional<OptimumSummary> optimum;
    private final List<ResourceOutcome> resources;
    private final List<String> ids;
    private final ResultUnits units;
    private final LimitSection limits;
    private final boolean timeSlots;
    private final double[] loads;
    private final double[] costs;
    private final double totalCost;

    /** A profile in the comparison of loads. */
    private record ProfileRow(String name, String peakAt, double peak, String totalCost) {}

    GameSection(Result result, Optional<Comparison> comparison, Optional<OptimumSummary> optimum) {
        this.result = result;
        this.comparison = comparison;
        this.optimum = optimum;
        resources = List.copyOf(result.resources());
        ids = resources.stream().map(ResourceOutcome::id).toList();
        units = new ResultUnits(result);
        limits = new LimitSection(result);
        timeSlots = units.hasRate();
        loads = scaled(ResourceOutcome::load);
        costs = result.players().stream().mapToDouble(PlayerOutcome::cost).toArray();
        totalCost = Arrays.stream(costs).sum();
    }

    private double[] scaled(ToDoubleFunction<ResourceOutcome> load) {
        return resources.stream().mapToDouble(load).map(units::scaled).toArray();
    }

    void addTo(Page page) {
        addTiles(page);
        addLoads(page);
        optimum.ifPresent(summary -> summary.addTo(page));
        addPrices(page);
        limits.addTo(page);
        new StoreSection(result).addTo(page);
        addPlayers(page);
        addResources(page);
    }

    /** The index of the first highest value, counting those within rounding error as equal; -1 if there are none. */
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
                    "Peak load", units.load(resources.get(peak).load()), "at " + Figures.clip(ids.get(peak), 40)));
        }
        double placed = resources.stream()
                .mapToDouble(resource -> resource.load() - resource.background())
                .sum();
        tiles.add(new Page.Tile(
                "Total demand",
                units.amount(placed),
                result.stores().isEmpty() ? "of all players" : "of all players, losses included"));
        tiles.add(new Page.Tile(
                "Total cost",
                units.totalCost(totalCost),
                placed > 0 && Double.isFinite(totalCost) ? "average price " + units.price(totalCost / placed) : ""));
        optimum.flatMap(OptimumSummary::tile).ifPresent(tiles::add);
        page.tiles(tiles);
    }

    private void addLoads(Page page) {
        Optional<SocialOptimum> cheapest = optimum.flatMap(OptimumSummary::optimum);
        boolean alone = comparison.isEmpty() && cheapest.isEmpty();
        CategoryChart chart = new CategoryChart(
                timeSlots ? "Load in each time slot" : "Load on each resource",
                units.siteName(),
                units.loadName("Load"),
                ids);
        if (resources.stream().anyMatch(resource -> resource.background() != 0)) {
            chart.base("Background", scaled(ResourceOutcome::background));
        }
        if (!result.stores().isEmpty()) {
            // Stacked, a discharge would look like more load.
            chart.level("Total in " + SolveReport.profileName(result).toLowerCase(Locale.ROOT), loads);
        } else if (alone && costs.length > 0 && costs.length <= Ranking.COLOURS) {
            result.players()
                    .forEach(player -> chart.stack(
                            player.id(), scaled(resource -> player.loads().getOrDefault(resource.id(), 0.0))));
        } else {
            chart.stack(SolveReport.profileName(result), scaled(resource -> resource.load() - resource.background()));
        }
        List<ProfileRow> rows = new ArrayList<>();
        rows.add(row(SolveReport.profileName(result), loads, units.sumOfCosts(totalCost)));
        comparison.ifPresent(other -> {
            double[] given = other.given().loadArray();
            chart.level(SolveReport.shortName(other.name()), given);
            rows.add(row(
                    SolveReport.shortName(other.name()),
                    given,
                    Figures.of(other.given().totalCost())));
        });
        cheapest.ifPresent(found -> {
            double[] least =
                    found.loads().values().stream().mapToDouble(units::scaled).toArray();
            chart.level(OptimumSummary.NAME, least);
            rows.add(row(OptimumSummary.NAME, least, OptimumSummary.brief(found.cost())));
        });
        page.heading("Load");
        comparison.ifPresent(other -> page.paragraph("Against " + SolveReport.shortName(other.name()) + ", the peak is "
                + change(other.given().peak(), other.equilibrium().peak()) + " and the total cost is "
                + change(other.given().totalCost(), totalCost) + "."));
        page.chart(limits.drawOver(chart));
        if (!alone) {
            page.table(DataTable.of(rows)
                    .text("Profile", ProfileRow::name)
                    .text("Peak at", ProfileRow::peakAt)
                    .number(units.loadName("Peak load"), ProfileRow::peak)
                    .figure(units.moneyName("Total cost"), ProfileRow::totalCost));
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

    private ProfileRow row(String name, double[] values, String cost) {
        int peak = peak(values);
        return peak < 0
                ? new ProfileRow(name, Figures.NONE, Double.NaN, cost)
                : new ProfileRow(name, ids.get(peak), values[peak], cost);
    }

    private void addPrices(Page page) {
        page.heading("Prices");
        double[] prices = resources.stream()
                .mapToDouble(resource -> resource.price().orElse(Double.NaN))
                .toArray();
        if (limits.hasTollsOnSites()) {
            page.chart(limits.besidePrices(prices));
        } else if (Arrays.stream(prices).anyMatch(Double::isFinite)) {
            String title = timeSlots ? "Price in each time slot" : "Price of a unit on each resource";
            CategoryChart chart = new CategoryChart(title, units.siteName(), units.priceName("Price"), ids);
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
        page.heading("Players").chart(Ranking.chart("Player", "Cost", units.moneyName("Cost"), names, costs));
        page.table(DataTable.of(result.players())
                .text("Player", player -> player.id() + (player.pinned() ? " (pinned)" : ""))
                .text(
                        units.loadName("Largest loads"),
                        player -> Ranking.largest(player.loads(), timeSlots ? "at" : "on", units::formatLoad))
                .number(units.amountName("Demand"), this::demand, units::format)
                .number(units.moneyName("Cost"), PlayerOutcome::cost, units::format)
                .number(
                        units.priceName("Average price"),
                        player -> stores(player) ? Double.NaN : player.cost() / demand(player),
                        units::format)
                .figure("Regret bound", player -> player.pinned() ? Figures.NONE : Figures.bound(player.regret()))
                .rankedBy("cost", PlayerOutcome::cost));
        if (!result.owners().isEmpty()) {
            page.heading("Owners").table(SolveReport.owners(result).capitalised());
            page.note(
                    "An owner steers its players so that their bills are least in sum. Each of them has its owner's regret.");
        }
    }

    private Player described(PlayerOutcome player) {
        return ((Game) result.profile().problem()).player(player.id());
    }

    private boolean stores(PlayerOutcome player) {
        return described(player).storage().isPresent();
    }

    private double demand(PlayerOutcome player) {
        if (stores(player)) {
            return Numbers.toDouble(described(player).demand());
        }
        return player.loads().values().stream().mapToDouble(Double::doubleValue).sum();
    }

    private void addResources(Page page) {
        page.heading(units.siteName() + "s");
        page.table(DataTable.of(resources)
                .text(units.siteName(), ResourceOutcome::id)
                .number(units.loadName("Background"), ResourceOutcome::background, units::formatLoad)
                .number(units.loadName("Players' load"), row -> row.load() - row.background(), units::formatLoad)
                .number(units.loadName("Total load"), ResourceOutcome::load, units::formatLoad)
                .number(units.priceName("Price"), row -> row.price().orElse(Double.NaN), units::format)
                .rankedBy("load", ResourceOutcome::load));
    }
}
