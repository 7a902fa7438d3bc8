package org.polynash.analysis.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.polynash.analysis.internal.profile.Comparison;
import org.polynash.model.Firm;
import org.polynash.model.Oligopoly;
import org.polynash.model.Result;
import org.polynash.model.internal.market.Competition;
import org.polynash.model.internal.number.Numbers;

/** The figures of an oligopoly: surplus, what is sold where and at what price, and what firms and plants make. */
final class OligopolySection {
    private final Result result;
    private final Optional<Comparison> comparison;
    private final List<Result.MarketOutcome> markets;
    private final List<Result.FirmOutcome> firms;
    private final List<String> ids;
    private final double[] quantities;
    private final double[] profits;
    private final double output;
    private final Oligopoly oligopoly;
    private final ResultUnits amounts;

    OligopolySection(Result result, Optional<Comparison> comparison) {
        this.result = result;
        this.comparison = comparison;
        oligopoly = (Oligopoly) result.profile().problem();
        amounts = new ResultUnits(result);
        markets = List.copyOf(result.markets());
        firms = List.copyOf(result.firms());
        ids = markets.stream().map(Result.MarketOutcome::id).toList();
        quantities =
                markets.stream().mapToDouble(Result.MarketOutcome::quantity).toArray();
        profits = firms.stream().mapToDouble(Result.FirmOutcome::profit).toArray();
        output = Arrays.stream(quantities).sum();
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
                    .ifPresent(price -> tiles.add(new Page.Tile(amounts.priceName("Price"), amounts.of(price), "")));
        }
        tiles.add(new Page.Tile(amounts.amountName("Total output"), amounts.of(output), "of all firms"));
        tiles.add(new Page.Tile(
                amounts.moneyName("Total profit"),
                amounts.of(Arrays.stream(profits).sum()),
                "revenue less costs"));
        result.consumerSurplus()
                .ifPresent(surplus -> tiles.add(new Page.Tile(
                        amounts.moneyName("Consumer surplus"), amounts.of(surplus), "value less price paid")));
        result.totalSurplus()
                .ifPresent(surplus -> tiles.add(new Page.Tile(
                        amounts.moneyName("Total surplus"), amounts.of(surplus), "of firms and consumers")));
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
        comparison.ifPresent(other -> page.table(
                List.of("Profile", "Largest market", "Its quantity", "Total output", "Total profit"),
                List.of(
                        row(SolveReport.profileName(result), other.equilibrium()),
                        row(SolveReport.shortName(other.name()), other.given()))));
        double[] prices = markets.stream()
                .mapToDouble(market -> market.price().orElse(Double.NaN))
                .toArray();
        if (Arrays.stream(prices).filter(Double::isFinite).count() > 1) {
            page.chart(new CategoryChart("Price in each market", "Market", amounts.priceName("Price"), ids)
                    .stack("Price", prices));
        }
        List<String> headers = List.of(
                "Market", amounts.amountName("Quantity"), amounts.priceName("Price"), "Sellers", "Concentration (HHI)");
        Ranking.table(page, headers, quantities, "largest markets", index -> {
            double[] sales = firms.stream()
                    .mapToDouble(firm -> firm.quantities().getOrDefault(ids.get(index), 0.0))
                    .filter(sold -> sold > 0)
                    .toArray();
            return List.of(
                    ids.get(index),
                    amounts.of(quantities[index]),
                    amounts.of(prices[index]),
                    Figures.count(sales.length),
                    sales.length == 0 ? Figures.NONE : Figures.count(Math.round(Competition.hhi(sales))));
        });
        page.note("HHI is the sum of the squared market shares in percent: 10,000 for a monopoly.");
    }

    private List<String> row(String name, Comparison.Side side) {
        return List.of(
                name,
                side.peakAt(),
                amounts.of(side.peak()),
                amounts.of(
                        side.loads().stream().mapToDouble(Double::doubleValue).sum()),
                amounts.of(-side.totalCost()));
    }

    /** The largest firms each have a colour, over one grey layer for all the others. */
    private Chart sales() {
        CategoryChart chart =
                new CategoryChart("Quantity sold in each market", "Market", amounts.amountName("Quantity"), ids);
        List<Integer> largest = Ranking.top(
                firms.stream().mapToDouble(Result.FirmOutcome::output).toArray(), Ranking.COLOURS);
        if (largest.size() < firms.size()) {
            Map<String, Double> others = new HashMap<>();
            IntStream.range(0, firms.size())
                    .filter(index -> !largest.contains(index))
                    .forEach(index ->
                            firms.get(index).quantities().forEach((id, sold) -> others.merge(id, sold, Double::sum)));
            chart.base(Figures.count(firms.size() - largest.size(), "other firm"), byMarket(others));
        }
        largest.stream().map(firms::get).forEach(firm -> chart.stack(firm.id(), byMarket(firm.quantities())));
        comparison.ifPresent(other -> chart.level(
                SolveReport.shortName(other.name()),
                other.given().loads().stream().mapToDouble(Double::doubleValue).toArray()));
        return new LimitSection(result).drawOver(chart);
    }

    private double[] byMarket(Map<String, Double> sold) {
        return ids.stream().mapToDouble(id -> sold.getOrDefault(id, 0.0)).toArray();
    }

    private void addFirms(Page page) {
        List<String> names = firms.stream().map(Result.FirmOutcome::id).toList();
        page.heading("Firms").chart(Ranking.chart("Firm", "Profit", names, profits));
        List<String> headers = List.of(
                "Firm",
                "Largest sales",
                amounts.amountName("Output"),
                "Share",
                amounts.moneyName("Profit"),
                "Regret bound");
        Ranking.table(page, headers, profits, "most profitable firms", index -> {
            Result.FirmOutcome firm = firms.get(index);
            return List.of(
                    firm.id(),
                    Ranking.largest(firm.quantities(), "in"),
                    amounts.of(firm.output()),
                    Figures.percent(firm.output() / output),
                    amounts.of(firm.profit()),
                    Figures.bound(firm.regret()));
        });

        if (oligopoly.firms().stream()
                .anyMatch(firm ->
                        Numbers.signum(firm.contract()) > 0 || !firm.contracts().isEmpty())) {
            page.note("Profit is counted at the spot price, on what was sold forward too.");
        }
    }

    private void addPlants(Page page) {
        record Row(String firm, String id, double output, double minimum, double capacity) {}
        List<Row> units = new ArrayList<>();
        for (int i = 0; i < firms.size(); i++) {
            List<Result.PlantOutcome> plants = firms.get(i).plants();
            for (int j = 0; j < plants.size(); j++) {
                Firm.Plant plant = oligopoly.firms().get(i).plants().get(j);
                units.add(new Row(
                        firms.get(i).id(),
                        plant.id(),
                        plants.get(j).output(),
                        Numbers.toDouble(plant.minimum()),
                        Numbers.toDouble(plant.capacity())));
            }
        }
        if (units.isEmpty()) {
            return;
        }
        page.heading("Plants");
        List<String> headers = List.of(
                "Plant",
                "Firm",
                amounts.amountName("Output"),
                amounts.amountName("Minimum"),
                amounts.amountName("Capacity"),
                "In use");
        double[] outputs = units.stream().mapToDouble(Row::output).toArray();
        Ranking.table(page, headers, outputs, "plants that make most", index -> {
            Row row = units.get(index);
            return List.of(
                    row.id(),
                    row.firm(),
                    amounts.of(row.output()),
                    amounts.of(row.minimum()),
                    amounts.of(row.capacity()),
                    Figures.percent(row.output() / row.capacity()));
        });
    }
}
