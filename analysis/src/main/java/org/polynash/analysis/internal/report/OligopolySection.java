package org.polynash.analysis.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.polynash.analysis.internal.profile.Comparison;
import org.polynash.model.Oligopoly;
import org.polynash.model.Result;
import org.polynash.model.Result.FirmOutcome;
import org.polynash.model.Result.MarketOutcome;
import org.polynash.model.internal.market.Competition;
import org.polynash.model.internal.number.Numbers;

/** The figures of an oligopoly: surplus, what is sold where and at what price, and what firms and plants make. */
final class OligopolySection {
    private final Result result;
    private final Optional<Comparison> comparison;
    private final List<MarketOutcome> markets;
    private final List<FirmOutcome> firms;
    private final List<String> ids;
    private final double[] profits;
    private final double output;
    private final Oligopoly oligopoly;
    private final ResultUnits units;

    OligopolySection(Result result, Optional<Comparison> comparison) {
        this.result = result;
        this.comparison = comparison;
        oligopoly = (Oligopoly) result.profile().problem();
        units = new ResultUnits(result);
        markets = List.copyOf(result.markets());
        firms = List.copyOf(result.firms());
        ids = markets.stream().map(MarketOutcome::id).toList();
        profits = firms.stream().mapToDouble(FirmOutcome::profit).toArray();
        output = markets.stream().mapToDouble(MarketOutcome::quantity).sum();
    }

    void addTo(Page page) {
        addTiles(page);
        addMarkets(page);
        addFirms(page);
        addPlants(page);
    }

    private void addTiles(Page page) {
        List<Page.Tile> tiles = new ArrayList<>();
        if (markets.size() == 1) {
            markets.get(0)
                    .price()
                    .ifPresent(price -> tiles.add(new Page.Tile(units.priceName("Price"), units.format(price), "")));
        }
        tiles.add(new Page.Tile(units.amountName("Total output"), units.format(output), "of all firms"));
        tiles.add(new Page.Tile(
                units.moneyName("Total profit"),
                units.format(Arrays.stream(profits).sum()),
                "revenue less costs"));
        result.consumerSurplus()
                .ifPresent(surplus -> tiles.add(new Page.Tile(
                        units.moneyName("Consumer surplus"), units.format(surplus), "value less price paid")));
        result.totalSurplus()
                .ifPresent(surplus -> tiles.add(new Page.Tile(
                        units.moneyName("Total surplus"), units.format(surplus), "of firms and consumers")));
        page.tiles(tiles);
        if (result.consumerSurplus().isEmpty()) {
            page.note(
                    oligopoly.firms().stream().anyMatch(firm -> !firm.prices().isEmpty())
                            ? "Some firms have prices of their own, so there is no one demand curve and no consumer surplus."
                            : "At an elasticity of 1 the area under the demand curve is infinite, so there is no consumer surplus.");
        }
    }

    private void addMarkets(Page page) {
        page.heading("Markets").chart(sales());
        comparison.ifPresent(other -> page.table(profiles(other)));
        double[] prices = markets.stream()
                .mapToDouble(market -> market.price().orElse(Double.NaN))
                .toArray();
        if (Arrays.stream(prices).filter(Double::isFinite).count() > 1) {
            page.chart(new CategoryChart("Price in each market", "Market", units.priceName("Price"), ids)
                    .stack("Price", prices));
        }
        page.table(DataTable.of(markets)
                .text("Market", MarketOutcome::id)
                .number(units.amountName("Quantity"), MarketOutcome::quantity, units::format)
                .number(units.priceName("Price"), market -> market.price().orElse(Double.NaN), units::format)
                .count("Sellers", market -> salesIn(market).length)
                .number("Concentration (HHI)", market -> concentration(salesIn(market)), Figures::whole)
                .rankedBy("quantity", MarketOutcome::quantity));
        page.note("HHI is the sum of the squared market shares in percent: 10,000 for a monopoly.");
    }

    private double[] salesIn(MarketOutcome market) {
        return firms.stream()
                .mapToDouble(firm -> firm.quantities().getOrDefault(market.id(), 0.0))
                .filter(sold -> sold > 0)
                .toArray();
    }

    private static double concentration(double[] sales) {
        return sales.length == 0 ? Double.NaN : Competition.hhi(sales);
    }

    private DataTable<?> profiles(Comparison both) {
        record Named(String name, Comparison.Side side) {}
        return DataTable.of(List.of(
                        new Named(SolveReport.profileName(result), both.equilibrium()),
                        new Named(SolveReport.shortName(both.name()), both.given())))
                .text("Profile", Named::name)
                .text("Largest market", row -> row.side().peakAt())
                .number("Its quantity", row -> row.side().peak(), units::format)
                .number(
                        "Total output",
                        row -> Arrays.stream(row.side().loadArray()).sum(),
                        units::format)
                .number("Total profit", row -> -row.side().totalCost(), units::format);
    }

    /** The largest firms each have a colour, over one grey layer for all the others. */
    private Chart sales() {
        CategoryChart chart =
                new CategoryChart("Quantity sold in each market", "Market", units.amountName("Quantity"), ids);
        List<Integer> largest =
                Ranking.top(firms.stream().mapToDouble(FirmOutcome::output).toArray(), Ranking.COLOURS);
        if (largest.size() < firms.size()) {
            Map<String, Double> others = new HashMap<>();
            IntStream.range(0, firms.size())
                    .filter(index -> !largest.contains(index))
                    .forEach(index ->
                            firms.get(index).quantities().forEach((id, sold) -> others.merge(id, sold, Double::sum)));
            chart.base(Figures.count(firms.size() - largest.size(), "other firm"), byMarket(others));
        }
        largest.stream().map(firms::get).forEach(firm -> chart.stack(firm.id(), byMarket(firm.quantities())));
        comparison.ifPresent(other ->
                chart.level(SolveReport.shortName(other.name()), other.given().loadArray()));
        return new LimitSection(result).drawOver(chart);
    }

    private double[] byMarket(Map<String, Double> sold) {
        return ids.stream().mapToDouble(id -> sold.getOrDefault(id, 0.0)).toArray();
    }

    private void addFirms(Page page) {
        List<String> names = firms.stream().map(FirmOutcome::id).toList();
        page.heading("Firms").chart(Ranking.chart("Firm", "Profit", "Profit", names, profits));
        page.table(DataTable.of(firms)
                .text("Firm", FirmOutcome::id)
                .text("Largest sales", firm -> Ranking.largest(firm.quantities(), "in", Figures::of))
                .number(units.amountName("Output"), FirmOutcome::output, units::format)
                .number("Share", firm -> firm.output() / output, Figures::percent)
                .number(units.moneyName("Profit"), FirmOutcome::profit, units::format)
                .figure("Regret bound", firm -> Figures.bound(firm.regret()))
                .rankedBy("profit", FirmOutcome::profit));
        if (oligopoly.firms().stream()
                .anyMatch(firm ->
                        Numbers.signum(firm.contract()) > 0 || !firm.contracts().isEmpty())) {
            page.note("Profit is counted at the spot price, on what was sold forward too.");
        }
    }

    private void addPlants(Page page) {
        DataTable<SolveReport.Dispatch> plants = SolveReport.plants(result)
                .number(
                        units.amountName("minimum"),
                        row -> Numbers.toDouble(row.plant().minimum()),
                        units::format)
                .number(
                        units.amountName("capacity"),
                        row -> Numbers.toDouble(row.plant().capacity()),
                        units::format)
                .number(
                        "in use",
                        row -> row.output() / Numbers.toDouble(row.plant().capacity()),
                        Figures::percent);
        if (!plants.rows().isEmpty()) {
            page.heading("Plants").table(plants.capitalised());
        }
    }
}
