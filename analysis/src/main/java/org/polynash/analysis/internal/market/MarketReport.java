package org.polynash.analysis.internal.market;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.importer.Fleet;
import org.polynash.analysis.internal.importer.Generator;
import org.polynash.analysis.internal.importer.Unit;
import org.polynash.analysis.internal.market.Totals.Measure;
import org.polynash.analysis.internal.report.CategoryChart;
import org.polynash.analysis.internal.report.Chart;
import org.polynash.analysis.internal.report.DataTable;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.report.LineChart;
import org.polynash.analysis.internal.report.Page;
import org.polynash.analysis.internal.report.Ranking;
import org.polynash.model.internal.number.Numbers;

/** The page of a market study: the effects in words, the measures over time, shares, the merit order and assumptions. */
final class MarketReport {
    /** Past this many days, readings are too dense to compare. Charts show daily means then, and a duration curve is added. */
    private static final int MOST_DAYS = 14;

    private static final int MOST_BARS = 12;

    private final List<Totals> scenarios;
    private final List<Hour> hours;
    private final List<Generator> units;
    private final MeritOrder supply;
    private final MarketOptions options;
    private final Map<LocalDate, List<Integer>> days;
    private final String money;
    private final String power;
    private final String energy;

    MarketReport(List<Totals> scenarios, List<Generator> units, Fleet fleet, MarketOptions options) {
        this.scenarios = scenarios;
        this.units = units;
        supply = new MeritOrder(units);
        Optional<Unit> unit = fleet.unit();
        money = fleet.money().isEmpty() ? "the currency of the table of units" : fleet.money();
        this.options = options;
        hours = scenarios.get(0).hours();
        days = IntStream.range(0, hours.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        h -> hours.get(h).start().toLocalDate(), TreeMap::new, Collectors.toList()));
        power = unit.map(known -> " (" + known + ")").orElse("");
        energy = unit.map(known -> known + "h").orElse("unit of output");
    }

    void drawOn(Page page, Headline headline) {
        if (hours.isEmpty()) {
            return;
        }
        page.colours(scenarios.stream().map(Totals::name).toList());
        page.tiles(scenarios.stream()
                .map(own -> new Page.Tile(
                        Figures.capitalised(own.name()),
                        Figures.rough(own.mean(Measure.PRICE)),
                        "mean price for a " + energy))
                .toList());
        page.heading("Findings");
        headline.effects().forEach(page::paragraph);
        page.heading("Assumptions").list(assumptions());
        page.heading("The scenarios side by side").table(headline.table());
        page.note("Price, markup and HHI are means over time; the others are sums over the period. Money is in " + money
                + ".");
        addMeasures(page);
        addShares(page);
        addMeritOrder(page);
    }

    private void addMeasures(Page page) {
        page.heading("Prices").chart(overTime("Price", "Price for a " + energy, Measure.PRICE, 1));
        if (days.size() > MOST_DAYS) {
            page.chart(durationCurve());
        }
        page.chart(overTime("Quantity sold", "Quantity" + power, Measure.QUANTITY, 1));
        page.heading("Market power")
                .chart(overTime("Markup", "Markup (% of the price)", Measure.MARKUP, 100))
                .note("The markup is the price less the competitive price, as a share of the price.")
                .chart(overTime("Concentration", "HHI", Measure.HHI, 1))
                .note(
                        "HHI is the sum of the squared shares of output in percent: 10,000 for a monopoly. It uses each scenario's own"
                                + " equilibrium, in which large firms hold back, so it can be lower under Cournot than under competition.")
                .chart(overTime("Deadweight loss", "Money for an hour", Measure.DEADWEIGHT_LOSS, 1))
                .note(
                        "Consumer surplus plus profit that is lost against the competitive scenario, through less output and dearer units.");
    }

    private Chart overTime(String title, String axis, Measure measure, double scale) {
        if (hours.size() == 1) {
            double[] values = scenarios.stream()
                    .mapToDouble(own -> scale * own.mean(measure))
                    .toArray();
            return new CategoryChart(
                            title + " by scenario",
                            "Scenario",
                            axis,
                            scenarios.stream().map(Totals::name).toList())
                    .stack(title, values);
        }
        boolean daily = days.size() > MOST_DAYS;
        double[] times = (daily
                        ? days.keySet().stream().map(LocalDate::atStartOfDay)
                        : hours.stream().map(Hour::start))
                .mapToDouble(LineChart::seconds)
                .toArray();
        LineChart chart = LineChart.overTime(title + (daily ? ", the mean of each day" : " over time"), axis)
                .fromZero();
        for (Totals own : scenarios) {
            double[] values = Arrays.stream(own.series(measure))
                    .map(value -> scale * value)
                    .toArray();
            chart.steps(
                    own.name(),
                    times,
                    daily
                            ? days.values().stream()
                                    .mapToDouble(day -> mean(values, day))
                                    .toArray()
                            : values);
        }
        return measure == Measure.PRICE ? withCap(chart) : chart;
    }

    private double mean(double[] values, List<Integer> day) {
        return day.stream().mapToDouble(h -> values[h] * hours.get(h).length()).sum()
                / day.stream().mapToDouble(h -> hours.get(h).length()).sum();
    }

    private LineChart withCap(LineChart chart) {
        return options.priceCap == null ? chart : chart.limit("price cap", Numbers.toDouble(options.priceCap));
    }

    private Chart durationCurve() {
        LineChart chart = new LineChart("Price duration curve", "Hours at or above the price", "Price for a " + energy)
                .fromZero();
        for (Totals own : scenarios) {
            double[] prices = own.series(Measure.PRICE);
            List<Integer> dearestFirst = IntStream.range(0, prices.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(h -> -prices[h]))
                    .toList();
            double[] elapsed = dearestFirst.stream()
                    .mapToDouble(h -> hours.get(h).length())
                    .toArray();
            Arrays.parallelPrefix(elapsed, Double::sum);
            chart.line(
                    own.name(),
                    elapsed,
                    dearestFirst.stream().mapToDouble(h -> prices[h]).toArray());
        }
        return withCap(chart);
    }

    private void addShares(Page page) {
        List<String> firms = List.copyOf(scenarios.stream()
                .flatMap(own -> own.firms().stream())
                .collect(Collectors.toCollection(LinkedHashSet::new)));
        double[] largest = firms.stream()
                .mapToDouble(firm -> scenarios.stream()
                        .mapToDouble(own -> own.share(Set.of(firm)))
                        .max()
                        .orElse(0))
                .toArray();
        List<String> shown =
                Ranking.top(largest, MOST_BARS).stream().map(firms::get).toList();
        CategoryChart chart = new CategoryChart(
                shown.size() < firms.size() ? "Shares of the largest firms" : "Share of each firm",
                "Firm",
                "Share of output (%)",
                shown);
        DataTable<String> table = DataTable.of(Ranking.top(largest, Page.MAX_ROWS + 1).stream()
                        .map(firms::get)
                        .toList())
                .text("Firm", firm -> firm);
        for (Totals own : scenarios) {
            chart.beside(
                    own.name(),
                    shown.stream().mapToDouble(firm -> 100 * share(own, firm)).toArray());
            table.number("Share, " + own.name(), firm -> share(own, firm), Figures::percent);
        }
        scenarios.forEach(own -> table.number("Profit, " + own.name(), firm -> profit(own, firm)));
        page.heading("Firms").chart(chart).table(table);
        page.note(
                "Where units of several price takers tie at the margin, any split between them is an equilibrium, and they share in proportion to their capacities above their minimums.");
    }

    private static double share(Totals scenario, String firm) {
        return scenario.scenario().firms().containsKey(firm) ? scenario.share(Set.of(firm)) : Double.NaN;
    }

    private static double profit(Totals scenario, String firm) {
        return scenario.scenario().firms().containsKey(firm) ? scenario.profit(Set.of(firm)) : Double.NaN;
    }

    private void addMeritOrder(Page page) {
        LineChart chart = new LineChart(
                        "Marginal cost of the fleet, and where the market clears",
                        "Total output" + power,
                        "Price for a " + energy)
                .fromZero();
        scenarios.forEach(own -> chart.points(own.name(), own.series(Measure.QUANTITY), own.series(Measure.PRICE)));
        // A chart needs distinct x values, so each vertical jump of the merit order gets a tiny width.
        double[] outputs = supply.corners().stream()
                .mapToDouble(corner -> Numbers.toDouble(corner.output()))
                .toArray();
        double jumpWidth = 1e-5 * Numbers.toDouble(supply.most());
        for (int corner = 1; corner < outputs.length; corner++) {
            outputs[corner] = Math.max(outputs[corner], outputs[corner - 1] + jumpWidth);
        }
        chart.dashed(
                "merit order",
                outputs,
                supply.corners().stream()
                        .mapToDouble(corner -> Numbers.toDouble(corner.price()))
                        .toArray());
        page.heading("Merit order")
                .chart(chart)
                .note(
                        "Each point is one reading. "
                                + (options.availability.isGiven()
                                        ? "The line has every unit at full capacity; in most hours less is available, and the line lies further left."
                                        : "Its height above the line is the price less the least marginal cost at that output."));
        List<Generator> cheapestFirst = units.stream()
                .sorted(Comparator.comparing(unit -> unit.cost().derivative(unit.minimum())))
                .toList();
        page.table(DataTable.of(cheapestFirst)
                .text("Unit", Generator::id)
                .text("Owner", Generator::owner)
                .figure("Minimum" + power, unit -> Figures.of(unit.minimum()))
                .figure("Capacity" + power, unit -> Figures.of(unit.capacity()))
                .figure(
                        "Marginal cost at the minimum",
                        unit -> Figures.of(unit.cost().derivative(unit.minimum())))
                .figure("At capacity", unit -> Figures.of(unit.cost().derivative(unit.capacity()))));
    }

    private List<String> assumptions() {
        List<String> all = new ArrayList<>();
        all.add("Demand is a straight line through each reading's load and "
                + (options.referencePrice == null
                        ? "the competitive price at that load"
                        : "a price of " + Figures.of(options.referencePrice))
                + ", with an elasticity of -" + Figures.of(options.elasticity)
                + " there. Markups depend strongly on that elasticity.");
        all.add(
                "Each reading is a market of its own: no start-up costs, ramps, storage or network. Minimum outputs and fixed costs hold in every hour.");
        all.add(
                options.conduct.equals(BigFraction.ONE)
                        ? "Outside the competitive scenario firms choose quantities, as in Cournot's model."
                        : "Outside the competitive scenario firms take a share of " + Figures.of(options.conduct)
                                + " of their effect on the price into account, where Cournot's model has 1.");
        all.add(
                options.availability.isGiven()
                        ? "Units in the table of availability make at most what it says; the others always have their full capacity."
                        : "Every unit has its full capacity in every hour, wind and sun too.");
        if (!options.fringe.isEmpty()) {
            all.add("Price takers in every scenario: " + String.join(", ", options.fringe)
                    + ". A merged firm takes prices only if all of its members did.");
        }
        all.add(
                Numbers.signum(options.contracts) == 0
                        ? "Nothing is sold forward. Contracts would lower the markups."
                        : "Each firm has sold " + Figures.percent(Numbers.toDouble(options.contracts))
                                + " of its units' competitive output forward. Profits and consumer surplus are counted at the spot price.");
        if (options.priceCap != null) {
            all.add(
                    "The price cap holds in every scenario. Where it leaves demand unmet, those who would pay most are served.");
        }
        if (!options.mergers.isEmpty()) {
            all.add("A merger changes who decides, and saves no costs.");
        }
        options.buyers.keySet().stream()
                .collect(Collectors.groupingBy(options.buyers::get, LinkedHashMap::new, Collectors.joining(", ")))
                .forEach((buyer, sold) -> all.add("In the divested scenario, " + buyer + " gets " + sold + "."));
        return all;
    }
}
