package org.polynash.cli.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polynash.analysis.internal.generate.Family;

/** Opens each kind of report that a command writes, with hostile names wherever a user's file can put one. */
@Tag("browser")
class ReportBrowserTest {
    private final Desk desk;

    ReportBrowserTest(@TempDir Path folder) {
        desk = new Desk(folder);
    }

    private Chromium.Visit open(Path report) throws Exception {
        Chromium.Visit visit = Chromium.open(report, desk.folder());
        assertThat(visit.faults()).isEmpty();
        return visit;
    }

    @Test
    void aGame() throws Exception {
        Chromium.Visit visit = open(desk.report(Desk.hostile("name: Roads\n" + Desk.PIGOU, "Roads", "ann", "wide")));

        assertThat(visit.all("chart")).hasSize(3);
        assertThat(visit.all("legend")).containsExactly(Desk.HOSTILE + "ann", "bob");
        assertThat(visit.all("tooltip"))
                .contains(Desk.HOSTILE + "wide | " + Desk.HOSTILE + "ann: 0.166667 | bob: 0.166667 | Total: 0.333333");
    }

    @Test
    void aGameWithItsOptimumAndAnotherProfile() throws Exception {
        String profile = desk.save("<img src=x>.csv", Desk.ON_ARRIVAL);

        Chromium.Visit visit = open(desk.report(Desk.VAN, "--optimum", "--against", profile));

        assertThat(visit.all("tooltip"))
                .contains(
                        "18:00 | Background: 2 | Equilibrium: 2 | Total: 4 | <img src=x>.csv: 6 | Least total cost: 4");
    }

    @Test
    void aGameWithLimits() throws Exception {
        Chromium.Visit visit = open(desk.report(Desk.hostile(Desk.DEPOT, "garage", "fleet", "EUR")));

        assertThat(visit.all("chart")).hasSize(4).contains("Prices and tolls");
        assertThat(visit.all("tooltip")).contains("night | Load: 2 | Limit: 2");
    }

    @Test
    void anOligopolyWithAnotherProfile() throws Exception {
        String profile = desk.save("cartel.csv", "firm,market,quantity\nsouth,town,40\n");

        Chromium.Visit visit =
                open(desk.report(Desk.hostile(Desk.DUOPOLY, "north", "mill"), "--optimum", "--against", profile));

        assertThat(visit.all("chart")).containsExactly("Quantity sold in each market", "Profit of each firm");
        assertThat(visit.all("legend")).containsExactly(Desk.HOSTILE + "north", "south", "cartel.csv");
    }

    @Test
    void aComparisonOfSolvers() throws Exception {
        String game = desk.save("<img src=x>.yaml", Desk.hostile("name: Roads\n" + Desk.PIGOU, "Roads", "ann"));
        Path output = desk.folder().resolve("out");
        Desk.Outcome outcome = desk.run(
                "compare",
                game,
                "--solvers=default,reference,tabu",
                "--seeds=2",
                "--packet-size=0.01",
                "--step-limit=200",
                "--no-warm-up",
                "--output-dir=" + output);
        assertThat(outcome.exitCode()).as(outcome.err()).isZero();

        Chromium.Visit visit = open(output.resolve("report.html"));

        assertThat(visit.all("chart"))
                .containsExactly("Performance profile", "Share solved against time", "Regret against time");
        assertThat(visit.all("legend")).contains("default", "reference", "tabu");
        assertThat(visit.all("text").get(0)).contains("<img src=x");
    }

    @Test
    void aSweep() throws Exception {
        desk.save(
                "<img src=x>.yaml",
                "parameters: {a: 100}\n"
                        + Desk.hostile(Desk.DUOPOLY, "north", "town").replace("100 - x", "'${a} - x'"));
        String config =
                desk.save("sweep.yaml", "games: ['<img src=x>.yaml']\nsweep: {a: [70, 85, 100]}\noutput: out\n");
        Desk.Outcome outcome = desk.run("run", config);
        assertThat(outcome.exitCode()).as(outcome.err()).isZero();

        Chromium.Visit visit = open(desk.folder().resolve("out/report.html"));

        assertThat(visit.all("legend")).anyMatch(name -> name.contains(Desk.HOSTILE + "north"));
        assertThat(visit.all("tooltip")).anyMatch(text -> text.contains("a: 100") && text.endsWith(": 900"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"charging", "markets"})
    void aCrowd(String family) throws Exception {
        ByteArrayOutputStream game = new ByteArrayOutputStream();
        Family.named(family).write(60, 48, 1, game);

        assertThat(open(desk.report(game.toString(StandardCharsets.UTF_8))).all("zoomed"))
                .hasSize(3);
    }
}
