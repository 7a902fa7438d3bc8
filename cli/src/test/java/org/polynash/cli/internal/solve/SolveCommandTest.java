package org.polynash.cli.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polynash.cli.Invocation;

class SolveCommandTest {
    /** Marginal costs meet at 2 + (1 + 2x) = 9 - 2x, for x = 1.5 on a. */
    private static final String ALONE = """
            parameters: {d: 4}
            resources: [{id: a, cost: 2 + x, background: 1}, {id: b, cost: 1 + x}]
            players: [{id: p, demand: "${d}"}]
            """;

    /** Cournot: each firm makes (13 - 1) / 3 = 4, at the price 5. */
    private static final String DUOPOLY = """
            kind: oligopoly
            markets: [{id: m, price: 13 - x}]
            firms: [{id: f, cost: x}, {id: g, plants: [{id: mill, cost: x, capacity: 9}]}]
            """;

    @TempDir
    Path folder;

    private static Invocation solve(String game, Object... options) {
        return Invocation.withInput(
                game,
                Stream.concat(Stream.of("solve", "-"), Arrays.stream(options)).toArray());
    }

    @Test
    void textPutsTheVerdictFirst() {
        Invocation run = solve(ALONE, "--packet-size", "0.5").exitedWith(0);
        assertThat(run.out()).isEqualTo("""
                Equilibrium of whole packets: no player gains by moving any. With finer splits one could gain at most 0.
                1 player on 2 resources.
                Checked in exact arithmetic at packet size 0.5.

                Total cost 15.5. Highest load 2.5, on "a".

                resource  load  background  price
                a          2.5           1    4.5
                b          2.5           0    3.5

                player  cost  regret  loads
                p       15.5       0  a: 1.5, b: 2.5
                """);
        assertThat(run.err()).hasLineCount(1).startsWith("Solver default: ");
    }

    @Test
    void anOligopolySpeaksOfFirmsPricesAndSurplus() {
        assertThat(solve(DUOPOLY).exitedWith(0).out())
                .startsWith("Equilibrium: no firm can gain more than")
                .contains(
                        "Total profit 32. Consumer surplus 32. Total surplus 64.",
                        "m              8      5",
                        "mill   g          4")
                .doesNotContain("player", "resource", "slack");
        assertThat(solve(DUOPOLY, "--format", "csv", "--packet-size", "0.5").out())
                .matches("firm,market,quantity\nf,m,[345].*\ng,m,[345].*\n");
    }

    /** The van's marginal costs are 0 + 2 · 1 and 4 + 2 · 1, so its garage needs the toll 4. The bus has one slot. */
    @Test
    void limitsTollsAndOwnersAreShownInTheGamesUnits() {
        assertThat(solve(Desk.DEPOT, "--epsilon", "1e-12").exitedWith(0).out())
                .startsWith("Equilibrium: no player can gain more than")
                .contains(
                        "Total cost 7 EUR. Highest load 2 kW, on \"night\".",
                        "2 shared limits, 1 with a toll; the highest is 4 EUR/kWh, for the limit \"garage\" on resource \"night\". Tolls come to 4 EUR",
                        """
     resource  load (kW)  limit (kW)  price (EUR/kWh)  toll (EUR/kWh)
     night             2                            1
     evening           2           6                5               0
     """,
                        """
     limit   resource  load (kW)  cap (kW)  toll (EUR/kWh)
     garage  night             2         2               4
     """,
                        "\nfleet        1           6 ",
                        "night: 2, evening: 2");
    }

    @Test
    void aStartBringsItsTolls() {
        Path result = folder.resolve("result.json");
        solve(Desk.DEPOT, "--output", result).exitedWith(0);

        solve(Desk.DEPOT, "--step-limit", "0").exitedWith(1);
        assertThat(solve(Desk.DEPOT, "--step-limit", "0", "--start", result)
                        .exitedWith(0)
                        .out())
                .contains("the highest is 4 EUR/kWh");
    }

    @Test
    void noRoomIsBadInputAndSaysItsUnit() {
        solve(Desk.DEPOT.replace("limit: 3", "limit: 0.5"))
                .wasRefusedWith("standard input: there is no room", "Amounts are in kWh; 1 kWh in a slot is 2 kW.");
    }

    @Test
    void anExactResultShowsShortFractions() {
        assertThat(solve(Desk.PIGOU, "--packet-size", "exact").exitedWith(0).out())
                .startsWith("Exact equilibrium: no player can gain anything by any change.")
                .contains("Total cost 7/9. Highest load 2/3, on \"narrow\".", "7/18       0  wide: 1/6, narrow: 1/3");
    }

    @Test
    void theTextSaysWhenAnEquilibriumIsOneOfMany() {
        assertThat(solve("{resources: [{id: a, cost: 1}, {id: b, cost: 1}], players: [{id: p, demand: 1}]}")
                        .exitedWith(0)
                        .out())
                .contains("Warning: this equilibrium is one of many");
    }

    @Test
    void aCostBeyondDoublesIsStillAFigure() {
        String game = "{resources: [{id: a, cost: x^11}], players: [{id: p, demand: 1e30, owner: o}]}";

        assertThat(solve(game, "--packet-size", "1e30").exitedWith(0).out()).contains("Total cost 1e360.", "> 1e308");
        assertThat(solve(game, "--packet-size", "1e30", "--format", "json").out())
                .contains("\"p\", \"cost\": 1E+360", "\"o\", \"cost\": 1E+360", "\"price\": 1E+330");
    }

    @Test
    void aLargeGameIsCutShort() {
        String players = IntStream.rangeClosed(1, 40)
                .mapToObj(i -> "{id: p" + i + ", demand: " + i + "}")
                .collect(Collectors.joining(","));
        assertThat(solve("{resources: [{id: a, cost: 1}], players: [" + players + "]}")
                        .exitedWith(0)
                        .out())
                .contains("Total cost 820.", "\np40 ", "\np31 ", "and 30 more", "--format json")
                .doesNotContain("\np30 ");
    }

    @Test
    void namesCannotGarbleATerminal() {
        String game =
                "{name: \"a\\e[2J\\nEquilibrium\", resources: [{id: \"\\r\\u202e\", cost: x}], players: [{id: \"\\a\", demand: 1}]}";
        assertThat(solve(game).exitedWith(0).out())
                .contains("a\\u001b[2J\\u000aEquilibrium")
                .matches("[\\x20-\\x7e\\n]*");
        solve(game.replace("demand: 1", "demand: -1")).wasRefusedWith("\\u0007");
    }

    @Test
    void theExtensionChoosesTheFormatUnlessOneIsGiven() throws IOException {
        Path csv = folder.resolve("loads.CSV");
        Invocation run = solve(ALONE, "--set", "d=6", "--packet-size", "0.5", "--output", csv)
                .exitedWith(0);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).startsWith("Equilibrium");
        assertThat(Files.readString(csv)).isEqualTo("player,resource,load\np,a,2.5\np,b,3.5\n");
        solve(ALONE, "--output", csv, "--format", "json").exitedWith(0);
        assertThat(Files.readString(csv)).contains("\"status\": \"equilibrium\"", "\"packetRule\": \"paper\"");
    }

    @Test
    void theBytesDoNotDependOnTheRunOrTheLocale() {
        Supplier<String> output = () -> solve(DUOPOLY, "--solver", "best-response", "--seed", "3", "--format", "json")
                        .out()
                        .replaceAll("Seconds\": \\d+\\.\\d+", "")
                + solve(ALONE, "--set", "d=12345.5", "--packet-size", "AUTO").out();
        String first = output.get();
        Locale locale = Locale.getDefault();
        try {
            for (String tag : List.of("tr-TR", "ar-EG")) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                assertThat(output.get()).contains("\"seed\": 3").isEqualTo(first);
            }
        } finally {
            Locale.setDefault(locale);
        }
    }

    @Test
    void aLimitGivesAnHonestResultFromWhichTheSearchGoesOn() throws IOException {
        Path result = folder.resolve("result.json");
        assertThat(solve(ALONE, "--step-limit", "0", "--output", result)
                        .exitedWith(1)
                        .err())
                .startsWith("Not an equilibrium (stopped by the step limit)");
        assertThat(Files.readString(result))
                .contains("\"not-equilibrium\"", "\"deviation\": {\"player\": \"p\"", "\"stop\": \"step-limit\"");
        solve(ALONE, "--start", result, "--output", result).exitedWith(0);
        assertThat(Files.readString(result)).contains("\"status\": \"equilibrium\"");
    }

    @Test
    void aTraceLeadsFromTheStartToTheResult() throws IOException {
        Path start = Files.writeString(
                folder.resolve("start.json"),
                "{\"packetSize\": 4, \"players\": [{\"id\": \"p\", \"packets\": {\"a\": 1}}]}");
        Path trace = folder.resolve("trace.csv");
        solve(ALONE, "--solver", "best-response", "--packet-size", "0.5", "--start", start, "--trace", trace)
                .exitedWith(0);
        List<String> lines = Files.readAllLines(trace);
        assertThat(lines.get(0)).isEqualTo("step,player,from,to,packets");
        assertThat(lines.stream()
                        .skip(1)
                        .map(line -> line.split(","))
                        .mapToInt(row -> Integer.parseInt(row[4]) * (row[2].equals("a") ? 1 : -1))
                        .sum())
                .isEqualTo(5);
        // The start's packets of 4 do not divide the new demand.
        assertThat(solve(ALONE, "--set", "d=6", "--packet-size", "0.5", "--start", start, "--format", "csv")
                        .exitedWith(0)
                        .out())
                .contains("p,a,2.5");
    }

    @Test
    void warningsGoToStandardError() {
        Invocation run = solve(
                "{resources: [{id: a, cost: x}], players: [{id: p, demand: 1}, {id: q, demand: 1, pinned: {a: 1}}]}");
        assertThat(run.exitedWith(0).out()).contains("no free player", "pinned");
        assertThat(run.err()).contains("warning: player \"q\" is pinned");
    }

    @Test
    void badInputIsOneLineWithItsPlace() {
        solve(ALONE.replace("\"${d}\"", "42, caps: 19.8"))
                .wasRefusedWith("standard input:3: player \"p\" needs 42", "39.6");
        solve("players: [{id: p, demand: 1}]\nresources: [{id: a, cost: {type: power, exponent: 1.5}}]")
                .wasRefusedWith("standard input:2: ", "auto");
        solve(ALONE, "--packet-size", "3").wasRefusedWith("standard input:3: ", "does not divide 4");
        solve(ALONE, "--solver", "reference").wasRefusedWith("standard input: ", "640000000 packets");
        solve(ALONE.replace("2 + x", "x^32"), "--set", "d=1e50").wasRefusedWith("standard input: ", "1000 digits");
        solve(ALONE.replace("2 + x", "{type: exponential, rate: 200}"))
                .wasRefusedWith("standard input:2: ", "e^600", "at load 5, which the game can reach");
        solve(ALONE, "--packet-size", "papre").wasRefusedWith("--packet-size", "paper, auto, exact or a number");
        solve(ALONE, "--epsilon", "1e-60").wasRefusedWith("--epsilon", "1e-50");
        solve(ALONE, "--set", "e=1").wasRefusedWith("no parameter \"e\"");
        solve(ALONE, "--set", "d").wasRefusedWith("NAME=VALUE");
        solve(ALONE, "--start", "-").wasRefusedWith("only one file");
        solve(ALONE, "--solver", "tabo").wasRefusedWith("tabu");
        solve(ALONE, "--solver", folder.resolve("gone.xml")).wasRefusedWith("gone.xml");
    }

    @Test
    void outputsAreCheckedBeforeAnyWork() throws IOException {
        solve("not a game", "--output", folder.resolve("gone/result.json"))
                .wasRefusedWith("result.json: cannot be written");
        Path game = Files.writeString(folder.resolve("game.json"), ALONE);
        Invocation.of("solve", game, "--output", folder.resolve("./game.json"))
                .wasRefusedWith("would overwrite the game");
        Invocation.of("solve", game, "--output", folder.resolve("a.csv"), "--trace", folder.resolve("a.csv"))
                .wasRefusedWith("would overwrite the file of --output");
        assertThat(folder.toFile().list()).containsExactly("game.json");
        assertThat(game).hasContent(ALONE);
    }
}
