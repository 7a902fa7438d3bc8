package org.polynash.analysis.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.report.SolveReport;
import org.polynash.model.Result;
import org.polynash.model.internal.number.Numbers;

/** A result for people: the verdict, a summary, and tables that fit a screen. */
public final class ResultText {
    private static final int MOST_ROWS = 30;
    private static final int ROWS_WHEN_CUT = 10;
    private static final int MOST_PARTS = 4;

    private final StringBuilder text = new StringBuilder();
    private boolean cut;

    private ResultText() {}

    public static String of(SolveReport report) {
        Result result = report.result();
        ResultText page = new ResultText();
        page.text.append(VerdictText.of(result));
        if (report.isOligopoly()) {
            page.oligopoly(result);
        } else {
            page.game(result);
        }
        if (page.cut) {
            page.text.append("\nThe tables are cut short; --format json or --format csv gives every row.\n");
        }
        report.comparison().ifPresent(both -> page.text.append(ComparisonText.of(both, result.isEquilibrium())));
        report.optimum().ifPresent(summary -> page.text.append(summary.text()));
        return page.text.toString();
    }

    private void game(Result result) {
        List<Result.PlayerOutcome> players = result.players();
        List<Result.ResourceOutcome> resources = result.resources();
        double[] costs = figures(players, Result.PlayerOutcome::cost);
        text.append("\nTotal cost ")
                .append(Figures.of(Arrays.stream(costs).sum()))
                .append('.');
        resources.stream()
                .max(Comparator.comparingDouble(Result.ResourceOutcome::load))
                .ifPresent(peak -> text.append(Figures.printable(
                        " Highest load " + Figures.of(peak.load()) + ", on " + Numbers.quote(peak.id()) + ".")));
        text.append('\n');
        boolean background = resources.stream().anyMatch(resource -> resource.background() != 0);
        table(
                new TextTable("lrrr", "resource", "load", "background", "price"),
                resources,
                figures(resources, Result.ResourceOutcome::load),
                "load",
                resource -> new String[] {
                    resource.id(),
                    Figures.of(resource.load()),
                    background ? Figures.of(resource.background()) : "",
                    price(resource.price())
                });
        table(
                new TextTable("lrrl", "player", "cost", "regret", "loads"),
                players,
                costs,
                "cost",
                player -> new String[] {
                    player.id(),
                    Figures.of(player.cost()),
                    player.pinned() ? "pinned" : Figures.bound(player.regret()),
                    parts(player.loads())
                });
    }

    private void oligopoly(Result result) {
        List<Result.FirmOutcome> firms = result.firms();
        List<Result.MarketOutcome> markets = result.markets();
        double[] profits = figures(firms, Result.FirmOutcome::profit);
        text.append("\nTotal profit ")
                .append(Figures.of(Arrays.stream(profits).sum()))
                .append('.');
        result.consumerSurplus()
                .ifPresent(surplus -> text.append(" Consumer surplus ")
                        .append(Figures.of(surplus))
                        .append(". Total surplus ")
                        .append(Figures.of(result.totalSurplus()))
                        .append('.'));
        text.append('\n');
        table(
                new TextTable("lrr", "market", "quantity", "price"),
                markets,
                figures(markets, Result.MarketOutcome::quantity),
                "quantity",
                market -> new String[] {market.id(), Figures.of(market.quantity()), price(market.price())});
        table(
                new TextTable("lrrrl", "firm", "profit", "output", "regret", "quantities"),
                firms,
                profits,
                "profit",
                firm -> new String[] {
                    firm.id(),
                    Figures.of(firm.profit()),
                    Figures.of(firm.output()),
                    Figures.bound(firm.regret()),
                    parts(firm.quantities())
                });
        List<Map.Entry<String, Result.PlantOutcome>> plants = new ArrayList<>();
        firms.forEach(firm -> firm.plants().forEach(plant -> plants.add(Map.entry(firm.id(), plant))));
        table(
                new TextTable("llr", "plant", "firm", "output"),
                plants,
                figures(plants, plant -> plant.getValue().output()),
                "output",
                plant -> new String[] {
                    plant.getValue().id(),
                    plant.getKey(),
                    Figures.of(plant.getValue().output())
                });
    }

    /** All rows in the file's order or, of many, those with the highest measure. */
    private <T> void table(
            TextTable table, List<T> rows, double[] measure, String measureName, Function<T, String[]> cells) {
        if (rows.isEmpty()) {
            return;
        }
        boolean many = rows.size() > MOST_ROWS;
        Stream<Integer> order = IntStream.range(0, rows.size()).boxed();
        (many
                        ? order.sorted((left, right) -> Double.compare(measure[right], measure[left]))
                                .limit(ROWS_WHEN_CUT)
                        : order)
                .forEachOrdered(index -> table.row(cells.apply(rows.get(index))));
        text.append('\n').append(table);
        if (many) {
            text.append("... and ")
                    .append(Figures.count(rows.size() - ROWS_WHEN_CUT))
                    .append(" more, of no higher ")
                    .append(measureName)
                    .append('\n');
            cut = true;
        }
    }

    /** A split as {@code a: 2.5, b: 7.5}; of many parts, the largest. */
    private String parts(Map<String, Double> amounts) {
        boolean many = amounts.size() > MOST_PARTS;
        cut |= many;
        Stream<Map.Entry<String, Double>> parts = amounts.entrySet().stream();
        return (many
                        ? parts.sorted(Map.Entry.<String, Double>comparingByValue()
                                        .reversed())
                                .limit(MOST_PARTS - 1)
                        : parts)
                .map(part -> part.getKey() + ": " + Figures.of(part.getValue()))
                .collect(Collectors.joining(
                        ", ", "", many ? " and " + Figures.count(amounts.size() - MOST_PARTS + 1) + " more" : ""));
    }

    private static <T> double[] figures(List<T> rows, ToDoubleFunction<T> figure) {
        return rows.stream().mapToDouble(figure).toArray();
    }

    private static String price(OptionalDouble price) {
        return price.isPresent() ? Figures.of(price) : "";
    }
}
