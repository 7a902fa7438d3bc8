package org.polynash.cli.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polynash.analysis.Experiment;
import org.polynash.cli.Invocation;
import org.polynash.cli.internal.compare.ResultsCsv;

class RunCommandTest {
    /** One player, whose marginal costs 2x and toll + 2y meet at x = demand / 2 + toll / 4. */
    private static final String GAME = """
            parameters: {demand: 6, toll: 4}
            resources: [{id: "=fast", cost: x}, {id: "</script><b>slow", cost: "${toll} + x"}]
            players: [{id: a, demand: "${demand}", caps: 10}]
            """;

    private static final String SOLVER = """
            <solver><localSearch><localSearchType>HILL_CLIMBING</localSearchType><moveIteratorFactory>
            <selectionOrder>ORIGINAL</selectionOrder>
            <moveIteratorFactoryClass>org.polynash.plugin.BestResponseSelector</moveIteratorFactoryClass>
            </moveIteratorFactory></localSearch></solver>
            """;

    @TempDir
    Path folder;

    private Path output;

    @BeforeEach
    void writeInputs() throws IOException {
        Files.writeString(folder.resolve("game.yaml"), GAME);
        Files.writeString(folder.resolve("own.xml"), SOLVER);
        output = folder.resolve("out/config");
    }

    private Invocation run(String config) throws IOException {
        return Invocation.of("run", Files.writeString(folder.resolve("config.yaml"), config));
    }

    private List<Map<String, String>> rows(String id, String measure) throws IOException {
        return ResultsCsv.rows(output).stream()
                .filter(row -> row.get("id").equals(id) && row.get("measure").equals(measure))
                .toList();
    }

    @Test
    void aSweepRunsEveryCombinationForTheGamesThatDeclareIt() throws IOException {
        run("""
                games: [game.yaml, {family: queues, players: 2, resources: 2}]
                sweep: {demand: [6, 8], toll: {from: 0, to: 0.9, step: 0.4}}
                """).exitedWith(0);

        assertThat(rows("'=fast", "load"))
                .extracting("demand", "toll", "value")
                .containsExactly(
                        tuple("6", "0", "3"),
                        tuple("6", "0.4", "3.1"),
                        tuple("6", "0.8", "3.2"),
                        tuple("8", "0", "4"),
                        tuple("8", "0.4", "4.1"),
                        tuple("8", "0.8", "4.2"));
        assertThat(rows("s0", "load")).extracting("game", "demand").containsExactly(tuple("queues 2x2 seed 1", ""));
        Document page = Jsoup.parse(output.resolve("report.html").toFile());
        assertThat(page.select("figcaption").eachText())
                .contains("Each resource's load against demand", "Total cost against toll");
        assertThat(page.select("b")).isEmpty();
    }

    @Test
    void aStoredResultIsAnOrdinaryResultFile() throws IOException {
        run("games: [game.yaml]").exitedWith(0);
        Path result = output.resolve("runs/" + rows("a", "cost").get(0).get("run") + ".json");

        Invocation.of("verify", folder.resolve("game.yaml"), result).exitedWith(0);
    }

    @Test
    void aFailedRunIsRecordedAndTheRestGoOn() throws IOException {
        Invocation launch = run("{games: [game.yaml], sweep: {demand: [21, 6]}, solvers: [reference, default]}")
                .exitedWith(0);

        assertThat(ResultsCsv.rows(output).stream()
                        .filter(row -> row.get("status").equals("failed"))
                        .map(row -> row.get("message")))
                .satisfiesExactly(
                        message -> assertThat(message).contains("game.yaml:3", "needs 21"),
                        message -> assertThat(message).contains("needs 21"),
                        message -> assertThat(message).contains("past its limit"));
        assertThat(rows("a", "cost"))
                .extracting("demand", "solver", "value")
                .containsExactly(tuple("6", "default", "28"));
        assertThat(launch.err()).contains("3 failed");
        assertThat(Files.readString(output.resolve("report.html"))).contains("Failed runs");
    }

    @Test
    void aRunThatStopsShortIsMeasuredFromTheReferenceAndIsNotDrawnAsAnOutcome() throws IOException {
        run("{games: [game.yaml], solvers: [reference, tabu], packetSize: 1, stepLimit: 100}")
                .exitedWith(0);
        assertThat(rows("", "distance"))
                .extracting("solver", "value")
                .containsExactly(tuple("reference", "0"), tuple("tabu", "0"));

        run("{games: [game.yaml], sweep: {demand: [6, 8]}, stepLimit: 0}").exitedWith(0);
        assertThat(rows("", "steps")).extracting("status", "stop").containsOnly(tuple("not-equilibrium", "step-limit"));
        assertThat(Jsoup.parse(output.resolve("report.html").toFile()).select("figure"))
                .isEmpty();
    }

    @Test
    void onlyRunsThatAreNewOrDamagedAreMadeAgain() throws IOException {
        run("{games: [game.yaml], seeds: [0, 1, 2]}").exitedWith(0);
        List<Map<String, String>> first = rows("", "solve_seconds");
        Files.writeString(output.resolve("runs/" + first.get(0).get("run") + ".summary.json"), "{\"status\": \"equil");
        Files.writeString(output.resolve("runs/" + first.get(1).get("run") + ".json"), "");
        Path draft = Files.createFile(output.resolve("runs/.polynash-1.tmp"));

        assertThat(run("{games: [game.yaml], seeds: {from: 0, to: 3}}")
                        .exitedWith(0)
                        .err())
                .contains("1 finished earlier, 3 to make");
        assertThat(rows("", "solve_seconds")).hasSize(4).contains(first.get(2));
        assertThat(draft).as("another node may be writing it").exists();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "epsilon: 1e-5",
                "packetSize: auto",
                "seeds: [1]",
                "timeLimit: 1h",
                "stepLimit: 999",
                "sweep: {toll: 3}",
                "solvers: [best-response]",
                "solvers: [{name: default, stepLimit: 999}]"
            })
    void aChangedSettingIsNeverAnsweredFromTheStore(String setting) throws IOException {
        run("games: [game.yaml]").exitedWith(0);

        assertThat(run("games: [game.yaml]\n" + setting).exitedWith(0).err()).contains("0 finished earlier");
    }

    @ParameterizedTest
    @CsvSource({"game.yaml, toll: 4, toll: 8", "own.xml, <solver>, <solver><randomSeed>3</randomSeed>"})
    void aChangedFileIsNeverAnsweredFromTheStoreThoughItKeepsItsDate(String name, String before, String after)
            throws IOException {
        String config = "{games: [game.yaml], solvers: [own.xml]}";
        run(config).exitedWith(0);
        assertThat(run(config).exitedWith(0).err()).contains("1 finished earlier");
        Path file = folder.resolve(name);
        var date = Files.getLastModifiedTime(file);
        Files.setLastModifiedTime(Files.writeString(file, Files.readString(file).replace(before, after)), date);

        assertThat(run(config).exitedWith(0).err()).contains("0 finished earlier");
    }

    @Test
    void aRunThatTheFirstReleaseStoredIsNotMadeAgain() throws IOException {
        Files.writeString(
                folder.resolve("game.yaml"), "{resources: [{id: a, cost: x}], players: [{id: p, demand: 2}]}");
        Path runs = Files.createDirectories(output.resolve("runs"));
        for (String name : List.of("c19d4925456d4411eee2f513.json", "c19d4925456d4411eee2f513.summary.json")) {
            try (var stored = RunCommandTest.class.getResourceAsStream("released-runs/" + name)) {
                Files.copy(stored, runs.resolve(name));
            }
        }

        assertThat(run("{games: [game.yaml], solvers: [reference], packetSize: 1}")
                        .exitedWith(0)
                        .err())
                .contains("1 finished earlier, 0 to make");
        assertThat(value("p", "cost")).isEqualTo(4);
        assertThat(value("", "steps")).isEqualTo(2);
    }

    @Test
    void twoBatchesDoNotShareAFolder() throws IOException, InterruptedException {
        List<Invocation> second = new ArrayList<>();
        Path config = Files.writeString(folder.resolve("config.yaml"), "games: [game.yaml]");
        Experiment.read(config)
                .withProgress(progress -> second.add(Invocation.of("run", config)))
                .run();

        second.get(0).wasRefusedWith("another batch");
    }

    @Test
    void shardsShareAFolderWithEachOtherButNotWithTheirDoublesOrABatch() throws IOException, InterruptedException {
        List<Invocation> others = new ArrayList<>();
        Path config = Files.writeString(
                folder.resolve("config.yaml"), "{games: [game.yaml], sweep: {demand: [1, 2, 21, 4, 5]}}");
        Experiment.read(config)
                .withProgress(progress -> {
                    if (progress.done() == 0) {
                        others.add(Invocation.of("run", config, "--shard", "2/2"));
                        others.add(Invocation.of("run", config, "--shard", "1/2"));
                        others.add(Invocation.of("run", config));
                    }
                })
                .runShard(1, 2);
        assertThat(others.get(0).exitedWith(0).err()).contains("2 to make");
        others.get(1).wasRefusedWith("shard 1/2");
        others.get(2).wasRefusedWith("or a shard");
        assertThat(output.toFile().list()).containsExactly("runs");
        // The demand of 21 is refused, and would be again.
        assertThat(Invocation.of("run", config).exitedWith(0).err()).contains("5 finished earlier, 0 to make");
    }

    @ParameterizedTest
    @CsvSource({"0/3, add 1", "4/3, from 1 to N", "1/0, from 1 to N", "2, not K/N", "1/99999999999, not K/N"})
    void aShardThatDoesNotExistIsRefused(String shard, String message) throws IOException {
        Invocation.of("run", Files.writeString(folder.resolve("config.yaml"), "games: [game.yaml]"), "--shard", shard)
                .wasRefusedWith(message);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void theSummaryPoolsAFamilysSeedsAndTheSolversButNothingElse() throws IOException {
        run("""
      games: [{family: charging, players: [2, 3], resources: 2, seed: {from: 1, to: 3}, round: 0.5}]
      packetSize: [0.5, 0.25]
      seeds: [0, 1]
      """).exitedWith(0);
        assertThat(ResultsCsv.summary(output))
                .extracting("game", "players", "packet_rule", "runs", "equilibria", "stopped", "instances")
                .containsExactly(
                        tuple("charging 2x2 round 0.5", "2", "0.5", "6", "6", "0", "3"),
                        tuple("charging 2x2 round 0.5", "2", "0.25", "6", "6", "0", "3"),
                        tuple("charging 3x2 round 0.5", "3", "0.5", "6", "6", "0", "3"),
                        tuple("charging 3x2 round 0.5", "3", "0.25", "6", "6", "0", "3"));
        assertThat(Jsoup.parse(output.resolve("report.html").toFile())
                        .select("figcaption")
                        .eachText())
                .contains(
                        "Share solved against time",
                        "Regret against packet size",
                        "Steps against packet size",
                        "Seconds against players");
    }

    /** One player alone never exchanges, so the reference solver takes one step for each of its 60 packets. */
    @Test
    void eachSolverHasItsOwnLimitsAndAStopShowsAsAStop() throws IOException {
        Invocation launch = run("""
      games: [game.yaml]
      solvers: [reference, {name: reference, stepLimit: none}, {name: reference, timeLimit: 1h, stepLimit: 5}]
      packetSize: 0.1
      stepLimit: 20
      """).exitedWith(0);
        assertThat(ResultsCsv.summary(output))
                .extracting("time_limit", "step_limit", "equilibria", "stopped", "stopped_placing", "steps_median")
                .containsExactly(
                        tuple("", "20", "0", "1", "1", "20"),
                        tuple("", "", "1", "0", "0", "60"),
                        tuple("3600", "5", "0", "1", "1", "5"));
        assertThat(rows("", "unplaced_packets")).extracting("value").containsExactly("40", "55");
        assertThat(launch.out()).containsPattern("reference .20 steps.* 1 .1 placing.* ≥ 20");
        assertThat(launch.err()).contains("cut off while placing packets");
    }

    @Test
    void aRepeatedValueHasItsRowsButIsSolvedAndCountedOnce() throws IOException {
        assertThat(run("{games: [game.yaml], sweep: {demand: [6, 8, 6]}}")
                        .exitedWith(0)
                        .err())
                .contains("2 to make");
        assertThat(rows("'=fast", "load"))
                .extracting("demand", "repeat", "value")
                .containsExactly(tuple("6", "1", "4"), tuple("8", "1", "5"), tuple("6", "2", "4"));
        assertThat(ResultsCsv.summary(output))
                .extracting("demand", "runs")
                .containsExactly(tuple("6", "1"), tuple("8", "1"));
    }

    /** Cournot firms with marginal costs 10 and 40 sell 40 and 10 at a price of 50. As price takers, the first sells at 10. */
    @Test
    void anOligopolyHasMarkupsAndConcentration() throws IOException {
        Files.writeString(
                folder.resolve("game.yaml"),
                "{kind: oligopoly, markets: [{id: m, price: 100 - x}], firms: [{id: a, cost: 10x}, {id: b, cost: 40x}]}");
        run("games: [game.yaml]").exitedWith(0);
        assertThat(value("m", "markup")).isCloseTo(0.8, within(1e-6));
        assertThat(value("m", "hhi")).isCloseTo(80 * 80 + 20 * 20, within(1e-3));
    }

    /** In packets of 2 the player splits 6 into 4 and 2 and pays 20, where halves would cost 18. Here m = 2, L = 1 and δ = 6. */
    @Test
    void regretIsBracketedBesideTheTheoremsGuarantee() throws IOException {
        run("{games: [game.yaml], sweep: {toll: 0}, packetSize: 2}").exitedWith(0);
        assertThat(value("", "achieved_gain")).isBetween(1.99, 2.0);
        assertThat(value("", "max_regret")).isBetween(2.0, 2.01);
        assertThat(rows("", "guarantee"))
                .as("2 does not divide the rank gcd of 1")
                .isEmpty();
        run("{games: [game.yaml], packetSize: 0.25}").exitedWith(0);
        assertThat(value("", "guarantee")).isEqualTo(2 * 4 * 6 * 7 * 0.25);
    }

    private double value(String id, String measure) throws IOException {
        assertThat(rows(id, measure)).hasSize(1);
        return Double.parseDouble(rows(id, measure).get(0).get("value"));
    }

    @Test
    void aParameterMayBeNamedLikeAColumn() throws IOException {
        Files.writeString(folder.resolve("game.yaml"), GAME.replace("toll", "value"));
        run("{games: [game.yaml], sweep: {value: [8]}}").exitedWith(0);

        assertThat(rows("'=fast", "load")).extracting("sweep:value", "value").containsExactly(tuple("8", "5"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            format: polynash-config/2                    | newer than polynash-config/1
            format: polynash-game/1                      | polynash-config/1 is needed
            solver: [tabu]                               | Maybe you meant "solvers"
            solvers: [default, taboo]                    | no solver "taboo"
            solvers: [absent.xml]                        | there is no file
            solvers: []                                  | lists 0 values
            seeds: 3                                     | a seed or a count
            seeds: [1, 1.0]                              | twice
            seeds: [0.5]                                 | not a whole number
            epsilon: [1e-3, 0]                           | must be positive
            epsilon: 1e999999999                         | past the limit
            packetSize: fine                             | or a number
            solvers: [{name: tabu, steps: 3}]            | unknown key "steps"
            solvers: [{stepLimit: 3}]                    | lacks the key "name"
            solvers: [tabu, {name: tabu}]                | twice
            timeLimit: soon                              | not a time
            stepLimit: -1                                | not a whole number
            sweep: {tol: [1]}                            | Maybe you meant "toll"
            sweep: {toll: {from: 1, to: 2, step: 0}}     | never reaches its end
            sweep: {toll: {from: 2, to: 1}}              | never reaches its end
            sweep: {toll: {from: 0, to: 1, step: 1e-90}} | past the limit of 100000
            sweep: {toll: {from: 1, to: 1000}, demand: {from: 1, to: 1000}} | 1000000 runs, past the limit
            """)
    void theWholeConfigIsCheckedBeforeAnythingRuns(String line, String message) throws IOException {
        run("games: [game.yaml]\n" + line).wasRefusedWith("config.yaml:2: ", message);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            games: [game.yaml, absent.yaml]                           | there is no file
            games: [game.yaml, own.xml]                               | own.xml:1: this is not a game
            games: [game.yaml, game.yaml]                             | twice
            games: [{family: roads}]                                  | no family "roads"
            games: [{family: queues, players: 1e7, resources: 1e6}]   | past the limit
            games: [{family: queues, players: [2, 0]}]                | players is 0
            games: [{family: queues, seed: [1, 1]}]                   | twice
            games: [{family: queues, round: 0}]                       | must be positive
            games: [{family: queues, players: {from: 1, to: 1e4}, seed: {from: 1, to: 1e4}}] | past the limit
            players: [{id: a, demand: 1}]                             | Maybe it is a game
            {games: [game.yaml], output: game.yaml}                   | needs a folder
            """)
    void everyGameIsCheckedToo(String config, String message) throws IOException {
        run(config).wasRefusedWith(message);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aConfigSavedOnWindowsReadsLikeACleanOne() throws IOException {
        Files.move(
                folder.resolve("game.yaml"),
                Files.createDirectory(folder.resolve("games")).resolve("game.yaml"));
        run("\uFEFF# Étude\r\ngames:\r\n  - games\\game.yaml\r\nsweep: {toll: [8]}")
                .exitedWith(0);

        assertThat(rows("'=fast", "load")).extracting("value").containsExactly("5");
    }
}
