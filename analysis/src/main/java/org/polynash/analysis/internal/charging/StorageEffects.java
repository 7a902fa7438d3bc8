package org.polynash.analysis.internal.charging;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import org.polynash.analysis.internal.report.DataTable;
import org.polynash.analysis.internal.report.Page;

/** The part of a charging study's page that sets the scenarios in which storage plays beside the same without it. */
record StorageEffects(List<SiteSummary> sites, Wording words) {
    private record Figure(String name, Function<Scenario, String> cell) {}

    void addTo(Page page) {
        List<SiteSummary> idle =
                sites.stream().flatMap(site -> site.withoutStorage.stream()).toList();
        if (idle.isEmpty()) {
            return;
        }
        List<Figure> figures = new ArrayList<>();
        figures.add(change(
                words.hasSites() ? "Highest peak" : "Peak",
                idle,
                (site, scenario) -> site.whole(scenario).orElseThrow().peak(),
                Math::max,
                peak -> Wording.rounded(peak, 2) + " kW"));
        figures.add(change(
                words.inMoney("Energy cost and wear"),
                idle,
                (site, scenario) -> site.whole(scenario).orElseThrow().bill().cost(),
                Double::sum,
                Wording::money));
        if (words.options().demandCharge.isGiven()) {
            figures.add(change(
                    words.inMoney("Demand charge"),
                    idle,
                    (site, scenario) -> site.demandCharges.getOrDefault(scenario, 0.0),
                    Double::sum,
                    Wording::money));
        }
        figures.add(new Figure(
                "Energy lost",
                scenario -> over(
                        sites,
                        scenario,
                        (site, own) -> site.whole(own).orElseThrow().bill().lost(),
                        Double::sum,
                        Wording::energy)));
        DataTable<Figure> table = DataTable.of(figures).text("Without → with storage", Figure::name);
        words.scenarios().stream()
                .filter(scenario -> scenario != Scenario.ON_ARRIVAL && scenario != Scenario.TIMER)
                .forEach(scenario ->
                        table.figure(scenario.title, figure -> figure.cell().apply(scenario)));
        page.heading("What the storage changes").paragraph(words.storage()).table(table);
        page.note(
                "The peak under Flattest is the least connection that can hold. In the other scenarios storage seeks the lowest bill, and may raise the peak. It is idle on arrival and on timers, and its purchase is in no bill."
                        + (words.hasPrices() ? "" : " The price of energy is made up."));
    }

    private Figure change(
            String name,
            List<SiteSummary> idle,
            ToDoubleBiFunction<SiteSummary, Scenario> figure,
            DoubleBinaryOperator sum,
            DoubleFunction<String> format) {
        return new Figure(
                name,
                scenario ->
                        over(idle, scenario, figure, sum, format) + " → " + over(sites, scenario, figure, sum, format));
    }

    /** A figure of all sites together, which needs room at each. */
    static String over(
            List<SiteSummary> some,
            Scenario scenario,
            ToDoubleBiFunction<SiteSummary, Scenario> figure,
            DoubleBinaryOperator sum,
            DoubleFunction<String> format) {
        return some.stream().allMatch(site -> site.whole(scenario).isPresent())
                ? format.apply(some.stream()
                        .mapToDouble(site -> figure.applyAsDouble(site, scenario))
                        .reduce(sum)
                        .orElseThrow())
                : ChargingReport.NO_ROOM;
    }
}
