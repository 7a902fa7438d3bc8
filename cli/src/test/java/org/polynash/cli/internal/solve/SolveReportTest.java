package org.polynash.cli.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polynash.analysis.Report;
import org.polynash.analysis.internal.generate.Family;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.Player;
import org.polynash.model.Resource;
import org.polynash.model.Result;
import org.polynash.plugin.Polynash;

class SolveReportTest {
    private final Desk desk;

    SolveReportTest(@TempDir Path folder) {
        desk = new Desk(folder);
    }

    private Document report(String game, String... options) throws IOException {
        return Jsoup.parse(desk.report(game, options));
    }

    private static String html(Result result) {
        return Report.of(result).withOptimum().html();
    }

    private static List<String> tiles(Document page) {
        return page.select(".tiles > div").stream()
                .map(tile -> tile.select(".name").text() + ": "
                        + tile.select(".value").text())
                .toList();
    }

    private static List<String> rows(Document page) {
        return page.select("tr").stream()
                .map(row -> String.join(" | ", row.children().eachText()))
                .toList();
    }

    private static String firstChart(Document page) {
        return page.select("figure script").get(0).data();
    }

    @Test
    void aGameShowsItsVerdictLoadsPricesAndCosts() throws IOException {
        Document page = report(Desk.PIGOU);

        assertThat(page.title()).isEqualTo("game.yaml");
        assertThat(page.select(".callout.good").text()).contains("Equilibrium", "No player can gain", "epsilon 1e-6");
        assertThat(tiles(page)).containsExactly("Peak load: 0.666667", "Total demand: 1", "Total cost: 0.777778");
        assertThat(rows(page))
                .contains("narrow | 0 | 0.666667 | 0.666667 | 0.666667")
                .anyMatch(row ->
                        row.startsWith("ann | 0.333333 on narrow; 0.166667 on wide | 0.5 | 0.388889 | 0.777778"));
        assertThat(firstChart(page))
                .contains("\"name\":\"ann\"", "\"name\":\"bob\"")
                .doesNotContain("Background");
    }

    @Test
    void theOptimumIsDrawnBesideTheEquilibrium() throws IOException {
        Document page = report(Desk.PIGOU, "--optimum");

        assertThat(tiles(page)).contains("This profile's cost over the least: 1.03704");
        assertThat(page.text()).contains("down to 0.75. This equilibrium costs 3.7% more.");
        assertThat(firstChart(page)).contains("\"name\":\"Least total cost\",\"style\":\"level\",\"y\":[0.5,0.5]");
    }

    @Test
    void anotherProfileShowsBothCurvesPeaksAndCostsInKilowatts() throws IOException {
        Document page = report(Desk.VAN, "--against", desk.save("arrival.csv", Desk.ON_ARRIVAL), "--optimum");

        assertThat(rows(page))
                .contains(
                        "Profile | Peak at | Peak load (kW) | Total cost",
                        "Equilibrium | 18:00 | 4 | 4",
                        "arrival.csv | 18:00 | 6 | 6",
                        "Least total cost | 18:00 | 4 | 4");
        assertThat(page.text())
                .contains("Against arrival.csv, the peak is 33.3% lower and the total cost is 33.3% lower.")
                .doesNotContain(desk.folder().toString());
        assertThat(firstChart(page))
                .contains("\"style\":\"base\",\"y\":[2,2]", "\"style\":\"stack\",\"y\":[2,2]")
                .contains("\"style\":\"level\",\"y\":[6,2]", "\"style\":\"level\",\"y\":[4,4]");
    }

    @Test
    void slotsAreInKilowattsWithoutAnotherProfileToo() throws IOException {
        assertThat(tiles(report(Desk.VAN))).contains("Peak load: 4 kW", "Total demand: 2 kWh");
        assertThat(tiles(report(Desk.VAN, "--set", "slotHours=2"))).contains("Peak load: 1 kW");
    }

    @Test
    void limitsAreDrawnOverTheLoadsAndTollsBesideThePrices() throws IOException {
        Document page = report(
                Desk.DEPOT.replace("id: night, cost: x", "id: night, cost: x, limit: 0.5"), "--epsilon", "1e-12");

        // The marginal costs are now 0 + 2 · 0.5 and 4 + 2 · 1.5.
        assertThat(firstChart(page)).contains("\"name\":\"Limit\",\"style\":\"limit\",\"y\":[1,6,null]");
        assertThat(page.select("figure script").get(1).data())
                .contains("\"name\":\"Toll\",\"style\":\"stack\",\"y\":[6,0,null]");
        assertThat(page.select("figcaption").eachText()).contains("Load under the limit \"garage\"");
        assertThat(rows(page))
                .contains("garage | night | 1 | 2 | 0")
                .anyMatch(row -> row.startsWith("fleet | 1 | 8.5 | "));
    }

    @Test
    void anInfeasibleProfileIsFlagged() throws IOException {
        Document page = report(Desk.VAN, "--against", desk.save("short.csv", "player,resource,load\nvan,18:00,1\n"));

        assertThat(page.select(".callout.warning").text()).contains("not feasible", "short.csv");
    }

    @Test
    void anOligopolyShowsFirmsMarketsPlantsAndSurplus() throws IOException {
        Document page = report(Desk.DUOPOLY, "--optimum");

        assertThat(tiles(page))
                .containsExactly(
                        "Price: 40",
                        "Total output: 60",
                        "Total profit: 1,800",
                        "Consumer surplus: 1,800",
                        "Total surplus: 3,600");
        assertThat(rows(page))
                .contains("town | 60 | 40 | 2 | 5,000", "mill | south | 30 | 0 | 40 | 75%")
                .anyMatch(row -> row.startsWith("north | 30 in town | 30 | 50% | 900"));
        assertThat(page.text()).contains("no price of anarchy here: an oligopoly");
    }

    @Test
    void aStoppedSearchIsNeverCalledAnEquilibrium() throws IOException {
        Document page = report(Desk.PIGOU, "--solver", "tabu", "--step-limit", "1", "--optimum");

        assertThat(page.select(".callout.bad").text())
                .contains("Not an equilibrium", "(stopped by the step limit)The regret bound is", "by moving a packet");
        assertThat(page.select(".callout.good")).isEmpty();
        assertThat(page.text() + firstChart(page)).doesNotContain("Equilibrium", "The equilibrium");
    }

    @Test
    void wholePacketsAndWarningsLimitTheVerdict() throws IOException {
        Document page =
                report(Desk.PIGOU.replace("cost: x", "cost: {type: exponential, rate: 1}"), "--packet-size", "0.25");

        assertThat(page.select(".callout.good").text()).contains("of whole packets", "packet size 0.25");
        assertThat(page.select(".callout.warning").text()).contains("The cost of resource \"narrow\" is irrational");
    }

    @Test
    void aReportMayNotReplaceTheGameOrShareStandardOutput() throws IOException {
        Desk.Outcome over = desk.solve(
                Desk.PIGOU, "--report", desk.folder().resolve("game.yaml").toString());
        Desk.Outcome mixed = desk.solve(Desk.PIGOU, "--report", "-");

        assertThat(List.of(over.exitCode(), mixed.exitCode())).containsOnly(2);
        assertThat(over.err()).contains("--report would overwrite the game");
        assertThat(mixed.err()).contains("--report needs a file");
    }

    @Test
    void tenThousandPlayersFitInAHistogramAndAShortTable() {
        String html = html(Polynash.defaults().solve(Family.CHARGING.problem(10_000, 4, 1)));

        assertThat(html.getBytes(StandardCharsets.UTF_8).length).isLessThan(200_000);
        assertThat(html).contains("Players by cost", "The 100 with the highest cost, of 10,000.");
    }

    @Test
    void aYearOfSlotsFitsWithItsPeak() {
        Game.Builder year = Game.builder()
                .player(Player.builder("van", 1).resources("the quarter hour 7").build());
        Random random = new Random(1);
        for (int slot = 0; slot < 39_000; slot++) {
            year.resource(Resource.of("the quarter hour " + slot, Cost.polynomial(0.1, 0.037))
                    .withBackground(slot == 31_415 ? 999 : random.nextInt(1_000_000) / 1e4));
        }

        String html = html(Polynash.defaults().solve(year.build()));

        assertThat(html.getBytes(StandardCharsets.UTF_8).length).isLessThan(1_000_000);
        assertThat(firstChart(Jsoup.parse(html))).contains("\"the quarter hour 31415\"", ",999,");
    }
}
