package org.polynash.cli.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polynash.cli.Invocation;

class CompareCommandTest {
    /** At the default toll each player puts 4 on the fast link and 2 on the slow one. */
    private static final String LINKS = """
            parameters: {toll: 6}
            resources: [{id: fast, cost: x}, {id: slow, cost: "${toll} + x"}]
            players: [{id: a, demand: 6}, {id: b, demand: 6}]
            """;

    @TempDir
    Path folder;

    private Invocation compare(String file, String options) throws IOException {
        Path game = Files.writeString(folder.resolve(file), LINKS);
        return Invocation.of(Stream.concat(
                        Stream.of("compare", game, "--no-warm-up", "--output-dir", folder.resolve("out")),
                        Stream.of(options.split(" ")))
                .toArray());
    }

    @Test
    void eachSolverAndSeedHasARowOnTheTerminalInTheTableAndInTheReport() throws IOException {
        Invocation launch = compare(
                        "<img src=x>.yaml", "--solvers default,reference --seeds 2 --seed 5 --packet-size 1")
                .exitedWith(0);

        assertThat(launch.out()).containsPattern("reference +6 +yes +yes +0 ");
        assertThat(ResultsCsv.rows(folder.resolve("out")))
                .extracting("solver", "seed", "integral_equilibrium", "epsilon_met", "distance")
                .containsExactly(
                        tuple("default", "5", "true", "true", "0"),
                        tuple("default", "6", "true", "true", "0"),
                        tuple("reference", "5", "true", "true", "0"),
                        tuple("reference", "6", "true", "true", "0"));
        Document page = Jsoup.parse(folder.resolve("out/report.html").toFile());
        assertThat(page.select("figcaption").eachText())
                .containsExactly("Performance profile", "Share solved against time", "Regret against time");
        assertThat(page.select("tbody")).extracting(Element::childrenSize).containsExactly(2, 4);
        assertThat(launch.out()).containsPattern("reference +2 +\\d +2 +100% .34-100");
        assertThat(ResultsCsv.summary(folder.resolve("out")))
                .extracting("solver", "runs", "equilibria", "stopped")
                .containsExactly(tuple("default", "2", "2", "0"), tuple("reference", "2", "2", "0"));
        assertThat(page.select("img")).isEmpty();
        assertThat(page.text()).contains("<img src=x>.yaml");
    }

    @Test
    void aStoppedRunHasItsDistanceInLoadAndInPackets() throws IOException {
        compare("g.yaml", "--solvers best-response --step-limit 0 --packet-size 0.5 --set toll=0")
                .exitedWith(0);

        assertThat(ResultsCsv.rows(folder.resolve("out")))
                .extracting("integral_equilibrium", "distance", "distance_packets", "stop")
                .containsExactly(tuple("false", "3", "6", "step-limit"));
    }

    /** The first player places its 6 packets alone, and so without an exchange. */
    @Test
    void aReferenceRunThatIsCutOffSaysWhatItHadNotPlaced() throws IOException {
        assertThat(compare("g.yaml", "--solvers reference --step-limit 3 --packet-size 1")
                        .exitedWith(0)
                        .out())
                .contains("step limit, 9 packets still to place");
        assertThat(ResultsCsv.summary(folder.resolve("out")))
                .extracting("stopped", "stopped_placing")
                .containsExactly(tuple("1", "1"));
    }

    @Test
    void aGameWithoutRoomIsARowAndTheNextGameStillRuns() throws IOException {
        String limited =
                "{resources: [{id: a, cost: x, limit: 2}, {id: b, cost: 9 + x, limit: %d}], players: [{id: p, demand: 6}]}";
        Path full = Files.writeString(folder.resolve("full.yaml"), limited.formatted(3));
        Path tight = Files.writeString(folder.resolve("tight.yaml"), limited.formatted(4));
        Invocation launch =
                compare("g.yaml", full + " " + tight + " --solvers default").exitedWith(0);
        assertThat(launch.out()).containsPattern("default .*no room").contains("6 must go through");
        assertThat(ResultsCsv.summary(folder.resolve("out")))
                .extracting("packet_rule", "equilibria", "infeasible")
                .containsExactly(tuple("paper", "1", "0"), tuple("auto", "0", "1"), tuple("auto", "1", "0"));
    }

    @Test
    void takesTheOptionsOfSolve() throws IOException {
        // One packet of a is out of place, and moving it back is the only exchange that gains.
        Path start = Files.writeString(folder.resolve("start.json"), """
                {"packetSize": 1, "players": [{"id": "a", "packets": {"fast": 5, "slow": 1}},
                                              {"id": "b", "packets": {"fast": 4, "slow": 2}}]}""");
        Path loads = Files.writeString(folder.resolve("loads.csv"), "player,resource,load\na,fast,6\nb,fast,6\n");

        Invocation launch = compare(
                        "g.yaml",
                        "--solvers best-response --packet-size 1 --format json --optimum --start " + start
                                + " --against " + loads + " --trace " + folder.resolve("trace.csv") + " --report "
                                + folder.resolve("page.html"))
                .exitedWith(0);

        assertThat(Files.readAllLines(folder.resolve("trace.csv")))
                .containsExactly(
                        "game,solver,seed,step,player,from,to,packets",
                        folder.resolve("g.yaml") + ",best-response,0,1,a,fast,slow,1");
        assertThat(launch.out()).startsWith("[").contains("\"integral_equilibrium\" : true", "\"packet_size\" : \"1\"");
        // The equilibrium costs 8 · 8 + 4 · 10 = 104, and the optimum 7.5² + 4.5 · 10.5 = 103.5.
        assertThat(launch.err()).contains("103.5", "loads.csv");
        assertThat(folder.resolve("page.html")).exists();
    }

    @Test
    void theTableGoesToAFileInTheFormatOfItsExtension() throws IOException {
        Invocation launch = compare(
                        "g.yaml", "--solvers default --packet-size 1 --output " + folder.resolve("table.csv"))
                .exitedWith(0);

        assertThat(launch.out()).isEmpty();
        assertThat(folder.resolve("table.csv")).hasSameTextualContentAs(folder.resolve("out/results.csv"));
    }

    @Test
    void pastItsLimitTheReferenceHasARowThatSaysSo() throws IOException {
        Invocation launch = compare("g.yaml", "--solvers reference,default").exitedWith(0);

        assertThat(launch.out()).containsPattern("reference .*past its limit").containsPattern("default +0 +yes +yes");
        assertThat(ResultsCsv.rows(folder.resolve("out"))).extracting("stop").containsExactly("refused", "finished");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --solvers taboo       | no solver "taboo"
            --solvers absent.xml  | absent.xml
            --seeds 0             | --seeds is 0
            --set tol=1           | Maybe you meant "toll"
            --packet-size 4       | g.yaml
            absent.yaml           | absent.yaml: cannot be read
            """)
    void badInputIsRefusedBeforeAnythingIsWritten(String options, String message) throws IOException {
        compare("g.yaml", options).wasRefusedWith(message);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aSolversOwnLimitsReplaceTheCommonOnes() throws IOException {
        Invocation launch = compare(
                        "links.yaml",
                        "--solvers reference,tabu,late-acceptance --packet-size 0.001 --step-limit 3 --step-limit-for reference=7,tabu=5 --time-limit-for tabu=1m")
                .exitedWith(0);

        assertThat(ResultsCsv.rows(folder.resolve("out"))).extracting("steps").containsExactly("7", "5", "3");
        assertThat(ResultsCsv.summary(folder.resolve("out")))
                .extracting("time_limit", "step_limit")
                .containsExactly(tuple("", "7"), tuple("60", "5"), tuple("", "3"));
        assertThat(launch.out())
                .contains("7 steps for reference, 60 s and 5 steps for tabu, 3 steps for late-acceptance");
        assertThat(compare("links.yaml", "--solvers tabu --time-limit-for tabou=1s")
                        .exitedWith(2)
                        .err())
                .contains("not compared", "\"tabu\"");
    }

    @Test
    void aSearchThatGivesUpOnWholePacketsCostsOnlyItsOwnRow() throws IOException {
        // Only both packets on b keep the limit. That leaves too much slack for a toll, and without one a is cheaper.
        Path game = Files.writeString(folder.resolve("balance.yaml"), """
                resources: [{id: a, cost: x}, {id: b, cost: 100 + x}]
                players: [{id: ann, demand: 2}]
                limits: [{id: balance, resources: {a: 3, b: -2}, cap: 0}]
                """);
        Invocation launch = Invocation.of(
                        "compare",
                        game,
                        "--no-warm-up",
                        "--output-dir",
                        folder,
                        "--packet-size",
                        1,
                        "--solvers",
                        "default,tabu",
                        "--step-limit",
                        50,
                        "--time-limit-for",
                        "tabu=200ms")
                .exitedWith(0);

        assertThat(ResultsCsv.rows(folder)).extracting("status").containsExactly("failed", "not-equilibrium");
        assertThat(launch.out()).contains("No answer from default: no equilibrium of whole packets");
    }
}
