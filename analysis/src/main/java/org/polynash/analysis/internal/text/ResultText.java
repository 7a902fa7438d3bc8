package org.polynash.analysis.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.report.LimitSection;
import org.polynash.analysis.internal.report.Listing;
import org.polynash.analysis.internal.report.ResultUnits;
import org.polynash.analysis.internal.report.SolveReport;
import org.polynash.analysis.internal.report.VerdictWords;
import org.polynash.model.Result;
import org.polynash.model.internal.number.Numbers;

/** A result for people: the verdict and its warnings, a summary, and tables that fit a screen. */
public final class ResultText {
    private static final int MOST_PARTS = 4;

    private final Result result;
    private final ResultUnits amounts;
    private final LimitSection limits;
    private final double[] caps;
    private final double[] tolls;
    private final StringBuilder text = new StringBuilder();
    private boolean cut;

    private ResultText(Result result) {
        this.result = result;
        amounts = new ResultUnits(result);
        limits = new LimitSection(result);
        caps = limits.caps();
        tolls = limits.tolls();
    }

    public static String of(SolveReport report) {
        Result result = report.result();
        ResultText page = new ResultText(result);
        page.text.append(new VerdictWords(result).text());
        result.warnings().forEach(warning -> page.line("Warning: " + warning));
        page.line("");
        if (report.isOligopoly()) {
            page.oligopoly();
        } else {
            page.game();
        }
        if (page.cut) {
            page.text.append("\nThe tables are cut short; --format json or --format csv gives every row.\n");
        }
        report.comparison().ifPresent(both -> page.text.append(ComparisonText.of(both, result.isEquilibrium())));
        report.optimum().ifPresent(summary -> page.text.append(summary.text()));
        return page.text.toString();
    }

    private void game() {
        List<Result.PlayerOutcome> players = result.players();
        double[] costs = figures(players, Result.PlayerOutcome::cost);
        line("Total cost " + amounts.totalCost(Arrays.stream(costs).sum()) + "."
                + result.resources().stream()
                        .max(Comparator.comparingDouble(Result.ResourceOutcome::load))
                        .map(peak ->
                                " Highest load " + amounts.load(peak.load()) + ", on " + Numbers.quote(peak.id()) + ".")
                        .orElse(""));
        limits.summary().ifPresent(this::line);
        table(resources());
        limits.named().forEach(this::table);
        table(SolveReport.owners(result));
        table(new Listing(
                "lrrl",
                List.of("player", amounts.moneyName("cost"), "regret", amounts.loadName("loads")),
                costs,
                "cost",
                index -> {
                    Result.PlayerOutcome player = players.get(index);
                    return List.of(
                            player.id(),
                            amounts.of(player.cost()),
                            player.pinned() ? "pinned" : Figures.bound(player.regret()),
                            parts(player.loads()));
                }));
    }

    private Listing resources() {
        List<Result.ResourceOutcome> resources = result.resources();
        boolean background = resources.stream().anyMatch(resource -> resource.background() != 0);
        List<String> headers = List.of(
                "resource",
                amounts.loadName("load"),
                amounts.loadName("background"),
                amounts.loadName("limit"),
                amounts.priceName("price"),
                amounts.priceName("toll"));
        return new Listing("lrrrrr", headers, figures(resources, Result.ResourceOutcome::load), "load", index -> {
            Result.ResourceOutcome resource = resources.get(index);
            return List.of(
                    resource.id(),
                    cell(amounts.scaled(resource.load())),
                    background ? cell(amounts.scaled(resource.background())) : "",
                    cell(caps[index]),
                    cell(resource.price().orElse(Double.NaN)),
                    cell(tolls[index]));
        });
    }

    private void oligopoly() {
        List<Result.FirmOutcome> firms = result.firms();
        double[] profits = figures(firms, Result.FirmOutcome::profit);
        line("Total profit " + amounts.money(Arrays.stream(profits).sum()) + "."
                + result.consumerSurplus().stream()
                        .mapToObj(surplus -> " Consumer surplus " + amounts.money(surplus) + ". Total surplus "
                                + amounts.money(result.totalSurplus().orElseThrow()) + ".")
                        .collect(Collectors.joining()));
        limits.summary().ifPresent(this::line);
        table(markets());
        limits.named().forEach(this::table);
        List<String> headers =
                List.of("firm", amounts.moneyName("profit"), amounts.amountName("output"), "regret", "quantities");
        table(new Listing("lrrrl", headers, profits, "profit", index -> {
            Result.FirmOutcome firm = firms.get(index);
            return List.of(
                    firm.id(),
                    cell(firm.profit()),
                    cell(firm.output()),
                    Figures.bound(firm.regret()),
                    parts(firm.quantities()));
        }));
        List<Map.Entry<String, Result.PlantOutcome>> plants = new ArrayList<>();
        firms.forEach(firm -> firm.plants().forEach(plant -> plants.add(Map.entry(firm.id(), plant))));
        double[] outputs = figures(plants, plant -> plant.getValue().output());
        table(new Listing(
                "llr",
                List.of("plant", "firm", amounts.amountName("output")),
                outputs,
                "output",
                index -> List.of(
                        plants.get(index).getValue().id(), plants.get(index).getKey(), cell(outputs[index]))));
    }

    private Listing markets() {
        List<Result.MarketOutcome> markets = result.markets();
        List<String> headers = List.of(
                "market",
                amounts.amountName("quantity"),
                amounts.amountName("limit"),
                amounts.priceName("price"),
                amounts.priceName("toll"));
        return new Listing("lrrrr", headers, figures(markets, Result.MarketOutcome::quantity), "quantity", index -> {
            Result.MarketOutcome market = markets.get(index);
            return List.of(
                    market.id(),
                    cell(market.quantity()),
                    cell(caps[index]),
                    cell(market.price().orElse(Double.NaN)),
                    cell(tolls[index]));
        });
    }

    private void line(String line) {
        text.append(Figures.printable(line)).append('\n');
    }

    private void table(Listing listing) {
        text.append(TextTable.of(listing));
        cut |= listing.measure().length > TextTable.MOST_ROWS;
    }

    /** A split as {@code a: 2.5, b: 7.5}; of many parts, the largest. */
    private String parts(Map<String, Double> split) {
        boolean many = split.size() > MOST_PARTS;
        cut |= many;
        Stream<Map.Entry<String, Double>> parts = split.entrySet().stream();
        return (many
                        ? parts.sorted(Map.Entry.<String, Double>comparingByValue()
                                        .reversed())
                                .limit(MOST_PARTS - 1)
                        : parts)
                .map(part -> part.getKey() + ": " + cell(amounts.scaled(part.getValue())))
                .collect(Collectors.joining(
                        ", ", "", many ? " and " + Figures.count(split.size() - MOST_PARTS + 1) + " more" : ""));
    }

    private static <T> double[] figures(List<T> rows, ToDoubleFunction<T> figure) {
        return rows.stream().mapToDouble(figure).toArray();
    }

    /** A figure, or nothing where there is none, so that a column without any is left out. */
    private String cell(double value) {
        return Double.isNaN(value) ? "" : amounts.of(value);
    }
}
