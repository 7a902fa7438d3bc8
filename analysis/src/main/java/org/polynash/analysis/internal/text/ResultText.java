package org.polynash.analysis.internal.text;

import java.util.Comparator;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.polynash.analysis.internal.report.DataTable;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.report.LimitSection;
import org.polynash.analysis.internal.report.ResultUnits;
import org.polynash.analysis.internal.report.SolveReport;
import org.polynash.analysis.internal.report.StoreSection;
import org.polynash.analysis.internal.report.TextRenderer;
import org.polynash.analysis.internal.report.VerdictWords;
import org.polynash.model.Result;
import org.polynash.model.Result.FirmOutcome;
import org.polynash.model.Result.MarketOutcome;
import org.polynash.model.Result.PlayerOutcome;
import org.polynash.model.Result.ResourceOutcome;
import org.polynash.model.internal.number.Numbers;

/** A result for people: the verdict and its warnings, a summary, and tables that fit a screen. */
public final class ResultText {
    private static final int MOST_PARTS = 4;

    private final Result result;
    private final ResultUnits units;
    private final LimitSection limits;
    private final StringBuilder text = new StringBuilder();
    private boolean cut;

    private ResultText(Result result) {
        this.result = result;
        units = new ResultUnits(result);
        limits = new LimitSection(result);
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
        double totalCost =
                result.players().stream().mapToDouble(PlayerOutcome::cost).sum();
        line("Total cost " + units.totalCost(totalCost) + "."
                + result.resources().stream()
                        .max(Comparator.comparingDouble(ResourceOutcome::load))
                        .map(peak ->
                                " Highest load " + units.load(peak.load()) + ", on " + Numbers.quote(peak.id()) + ".")
                        .orElse(""));
        limits.summary().ifPresent(this::line);
        boolean background = result.resources().stream().anyMatch(resource -> resource.background() != 0);
        table(DataTable.of(result.resources())
                .text("resource", ResourceOutcome::id)
                .number(units.loadName("load"), ResourceOutcome::load, units::formatLoad)
                .figure(units.loadName("background"), row -> background ? units.formatLoad(row.background()) : "")
                .number(units.loadName("limit"), row -> limits.capOn(row.id()), this::cell)
                .number(units.priceName("price"), row -> row.price().orElse(Double.NaN), this::cell)
                .number(units.priceName("toll"), row -> limits.tollOn(row.id()), this::cell)
                .rankedBy("load", ResourceOutcome::load));
        limits.namedTables().forEach(this::table);
        table(SolveReport.owners(result));
        table(new StoreSection(result).table());
        table(DataTable.of(result.players())
                .text("player", PlayerOutcome::id)
                .number(units.moneyName("cost"), PlayerOutcome::cost, units::format)
                .figure("regret", player -> player.pinned() ? "pinned" : Figures.bound(player.regret()))
                .text(units.loadName("loads"), player -> parts(player.loads()))
                .rankedBy("cost", PlayerOutcome::cost));
    }

    private void oligopoly() {
        double totalProfit =
                result.firms().stream().mapToDouble(FirmOutcome::profit).sum();
        line("Total profit " + units.money(totalProfit) + "."
                + result.consumerSurplus().stream()
                        .mapToObj(surplus -> " Consumer surplus " + units.money(surplus) + ". Total surplus "
                                + units.money(result.totalSurplus().orElseThrow()) + ".")
                        .collect(Collectors.joining()));
        limits.summary().ifPresent(this::line);
        table(DataTable.of(result.markets())
                .text("market", MarketOutcome::id)
                .number(units.amountName("quantity"), MarketOutcome::quantity, this::cell)
                .number(units.amountName("limit"), market -> limits.capOn(market.id()), this::cell)
                .number(units.priceName("price"), market -> market.price().orElse(Double.NaN), this::cell)
                .number(units.priceName("toll"), market -> limits.tollOn(market.id()), this::cell)
                .rankedBy("quantity", MarketOutcome::quantity));
        limits.namedTables().forEach(this::table);
        table(DataTable.of(result.firms())
                .text("firm", FirmOutcome::id)
                .number(units.moneyName("profit"), FirmOutcome::profit, this::cell)
                .number(units.amountName("output"), FirmOutcome::output, this::cell)
                .figure("regret", firm -> Figures.bound(firm.regret()))
                .text("quantities", firm -> parts(firm.quantities()))
                .rankedBy("profit", FirmOutcome::profit));
        table(SolveReport.plants(result));
    }

    private void line(String line) {
        text.append(Figures.printable(line)).append('\n');
    }

    private void table(DataTable<?> table) {
        text.append(table.rows().isEmpty() ? "" : "\n").append(TextRenderer.render(table));
        cut |= TextRenderer.cuts(table);
    }

    /** A split as {@code a: 2.5, b: 7.5}; of many parts, the largest. */
    private String parts(Map<String, Double> split) {
        boolean many = split.size() > MOST_PARTS;
        cut |= many;
        Stream<Map.Entry<String, Double>> parts = split.entrySet().stream();
        return (many
                        ? parts.sorted(Comparator.comparingDouble(part -> -Math.abs(part.getValue())))
                                .limit(MOST_PARTS - 1)
                        : parts)
                .map(part -> part.getKey() + ": " + cell(units.scaled(part.getValue())))
                .collect(Collectors.joining(
                        ", ", "", many ? " and " + Figures.count(split.size() - MOST_PARTS + 1) + " more" : ""));
    }

    /** A figure, or nothing where there is none, so that a column without any is left out. */
    private String cell(double value) {
        return Double.isNaN(value) ? "" : units.format(value);
    }
}
