package org.polynash.examples.configs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polynash.model.GameFiles;
import org.polynash.model.Profile;
import org.polynash.model.ResultFiles;

class ExampleConfigsTest {
    private static final Path CONFIGS = Path.of("configs");

    @TempDir
    Path output;

    private Experiment run(String config) {
        return Experiment.of("run", CONFIGS.resolve(config), output);
    }

    @Test
    void aFirmsProfitFallsAsItsHomePriceRises() throws IOException {
        double[] profits = run("price-sweep.yaml").values("profit", "id", "a");

        assertThat(profits).hasSize(19);
        for (int price = 46; price <= 64; price++) {
            // From a price of 50 on, firm a makes p and exports (400 - 3p) / 5, against b's (200 + p) / 5.
            double p = Math.max(50, price);
            double export = (400 - 3 * p) / 5;
            double profit = p * (p - export) + export * (200 - export - (200 + p) / 5) - p * p / 2;
            assertThat(profits[price - 46]).isCloseTo(profit, within(1e-5));
        }
        assertThat(profits[50 - 46]).isCloseTo(3750, within(1e-5));
        assertThat(profits[55 - 46]).isCloseTo(3721.5, within(1e-5));
        assertThat(output.resolve("report.html")).content().contains("Profit of a against homePrice");
    }

    @Test
    void theReferenceSolversWorkGrowsAsEpsilonShrinksButStaysUnderThePapersBound() throws IOException {
        Experiment experiment = run("shrinking-epsilon.yaml");
        double[] exchanges = experiment.values("exchanges", "solver", "reference");
        double[] steps = experiment.values("steps", "solver", "reference");
        double[] bounds = experiment.values("paper_bound", "solver", "reference");

        assertThat(experiment.rows()).extracting("status").containsOnly("equilibrium");
        assertThat(exchanges).hasSize(4).isSorted().doesNotHaveDuplicates();
        for (int j = 0; j < 4; j++) {
            // With m = 3 and L = δ = 1, each of the two players has 36 / ε packets.
            double packets = 36 * Math.pow(10, j);
            assertThat(steps[j] - exchanges[j]).isEqualTo(2 * packets);
            assertThat(bounds[j]).isEqualTo(2 * 3 * Math.pow(packets, 3)).isGreaterThan(steps[j]);
        }
        assertThat(experiment.values("exchanges", "solver", "best-response")[3]).isLessThan(exchanges[3] / 10);
        assertThat(output.resolve("report.html"))
                .content()
                .contains("Exchanges against ε", "Seconds against ε", "paper's bound");
    }

    @Test
    void thePapersGuaranteeAndItsBoundOnStepsHoldInEveryRun() throws IOException {
        Experiment experiment = run("paper-claims.yaml");
        List<Map<String, String>> rows = experiment.rows();
        assertThat(rows).extracting("status").containsOnly("equilibrium");
        Map<String, Map<String, Double>> runs = rows.stream()
                .filter(row -> row.get("scope").equals("run"))
                .collect(Collectors.groupingBy(
                        row -> row.get("run"),
                        Collectors.toMap(row -> row.get("measure"), row -> Double.valueOf(row.get("value")))));
        assertThat(runs.values()).hasSize(240).allSatisfy(run -> {
            assertThat(Stream.of("achieved_gain", "tight_regret", "max_regret", "guarantee")
                            .map(run::get)
                            .toList())
                    .isSorted();
            assertThat(run.get("tight_regret")).isLessThanOrEqualTo(1.01 * run.get("achieved_gain"));
            assertThat(run.get("steps")).isLessThanOrEqualTo(run.get("paper_bound"));
        });
        assertThat(output.resolve("report.html"))
                .content()
                .contains("Theorem 3.4's guarantee", "achieved gain", "paper's bound");
    }

    @Test
    void aTollRisesAsItsLimitTightensUntilThereIsNoRoom() throws IOException {
        Experiment experiment = run("limit-sweep.yaml");
        for (int conduct = 0; conduct <= 1; conduct++) {
            double[] tolls = experiment.values("toll", "conduct", Integer.toString(conduct));
            assertThat(tolls).hasSize(7);
            for (int limit = 4; limit <= 10; limit++) {
                // At a night load of x, the marginal costs are x (1 + θ/2) by night and 6 + (12 − x)(1 + θ/2) by day.
                assertThat(tolls[limit - 4])
                        .isCloseTo(Math.max(0, 6 + (12 - 2 * limit) * (1 + conduct / 2.0)), within(1e-4));
            }
        }
        assertThat(experiment.rows())
                .filteredOn(row -> row.get("limit").equals("3"))
                .extracting("status")
                .containsExactly("infeasible", "infeasible");
        assertThat(experiment.rows()).extracting("packet_rule").containsOnly("auto");
    }

    /** The player far is off its best reply by 5, 3 and -8 in 14,000 on slopes of 1, 1/2 and 1/4, which costs it 2.3214e-7. */
    @Test
    void solveCompareAndVerifyAgreeOnARegretThatTheGreedyBoundOverstates() throws IOException {
        Path game = CONFIGS.resolve("games/three-links.yaml");
        Path loads = output.resolve("loads.csv");
        String solved =
                Experiment.print("solve", game, "--packet-size", 0.001, "--solver", "reference", "--output", loads);
        Experiment compared = Experiment.of(
                "compare", game, output, "--packet-size", "0.001", "--solvers", "reference", "--no-warm-up");

        assertThat(solved).contains("2.33e-7", "2.32e-7");
        assertThat(Experiment.print("verify", game, loads)).contains("2.3214");
        assertThat(compared.rows()).singleElement().satisfies(row -> {
            assertThat(row).containsEntry("epsilon_met", "true");
            assertThat(Double.valueOf(row.get("max_regret"))).isBetween(2.32142e-7, 2.33e-7);
            assertThat(Double.valueOf(row.get("achieved_gain"))).isBetween(2.32e-7, 2.32143e-7);
        });
    }

    @Test
    void theTutorialsRaceTellsStopsFromEquilibria() throws IOException {
        Experiment race = run("first-race.yaml");
        long cutOff = Arrays.stream(race.values("unplaced_packets", "solver", "reference"))
                .count();
        assertThat(cutOff).isBetween(1L, 29L);
        assertThat(race.rows("summary.csv"))
                .extracting("solver", "runs", "stopped", "stopped_placing")
                .startsWith(tuple("default", "30", "0", "0"), tuple("reference", "30", "" + cutOff, "" + cutOff));
    }

    @Test
    void theHeuristicsAreJudgedBesideTheReference() throws IOException {
        Experiment experiment = run("heuristics.yaml");

        assertThat(experiment.rows())
                .filteredOn(row -> Set.of("reference", "default").contains(row.get("solver")))
                .extracting("status")
                .containsOnly("equilibrium");
        for (String heuristic : List.of("tabu", "late-acceptance", "simulated-annealing")) {
            // Each starts 7 away from the answer.
            assertThat(Arrays.stream(experiment.values("distance", "solver", heuristic)))
                    .hasSize(3)
                    .allMatch(distance -> distance <= 0.1);
        }
    }

    @Test
    void optaPlannersBenchmarkerReadsGamesAndWritesValidatedResults() throws IOException {
        Path report = Path.of(Experiment.of("benchmark", CONFIGS.resolve("benchmark.xml"), output)
                .printed()
                .strip());

        assertThat(report).content().contains("best-response", "late-acceptance");
        try (Stream<Path> files = Files.walk(report.resolveSibling("linked-markets/best-response"))) {
            Path result = files.filter(file -> file.toString().endsWith(".json"))
                    .findFirst()
                    .orElseThrow();
            Profile profile = ResultFiles.read(result, GameFiles.read(CONFIGS.resolve("games/linked-markets.yaml")));
            assertThat(result).content().containsPattern("\"status\": ?\"equilibrium\"");
            assertThat(profile.load("b", "export").doubleValue()).isCloseTo(50, within(1e-6));
        }
    }
}
