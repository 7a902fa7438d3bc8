package org.polynash.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.polynash.model.SampleFiles.GAME;
import static org.polynash.model.SampleFiles.OLIGOPOLY;
import static org.polynash.model.SampleFiles.problem;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polynash.model.internal.document.Documents;
import org.polynash.model.internal.file.ProblemReader;
import org.polynash.model.internal.number.Numbers;

class GameFilesTest {
    private static BigFraction price(Problem game, String resource, int load) {
        return ((Game) game).resource(resource).cost().orElseThrow().value(new BigFraction(load));
    }

    private static void assertRefused(String text, String from, String to, int line, String cause) {
        assertThat(text).contains(from);
        assertThatThrownBy(() -> problem(text.replace(from, to)))
                .isInstanceOf(InvalidFileException.class)
                .hasMessageStartingWith("game:" + line + ": ")
                .hasMessageContaining(cause);
    }

    @Test
    void everyCostHasItsFormulaAndDefaults() {
        Problem game = problem(GAME);
        assertThat(price(game, "a", 3)).isEqualTo(new BigFraction(19));
        assertThat(price(game, "b", 3)).isEqualTo(new BigFraction(11, 2));
        assertThat(price(game, "c", 8)).isEqualTo(new BigFraction(68, 10));
        assertThat(price(game, "d", 99)).isEqualTo(BigFraction.ONE);
        // Past the knee at 99 the value, slope and half the curvature are all 1.
        assertThat(price(game, "d", 101)).isEqualTo(new BigFraction(1 + 2 + 4));
        assertThat(price(game, "e", 3)).isEqualTo(new BigFraction(19, 2));
        assertThat(Numbers.toDouble(price(game, "f", 10))).isCloseTo(Math.E, within(1e-12));
        assertThat(Numbers.toDouble(price(game, "g", 4))).isCloseTo(65, within(1e-12));
    }

    @Test
    void aPlayerHasWhatItsEntrySays() {
        Game game = (Game) problem(GAME);
        Player own = game.player("own");
        assertThat(game.name()).contains("Every key");
        assertThat(game.resource("a").background()).isEqualTo(BigFraction.ONE_HALF);
        assertThat(own.resources()).contains(List.of("a", "h"));
        assertThat(own.costs().get("h").value(BigFraction.ONE)).isEqualTo(new BigFraction(5));
        assertThat(own.cap("a")).contains(new BigFraction(5, 2));
        assertThat(own.cap("h")).isEmpty();
        assertThat(own.minimum("h")).isEqualTo(BigFraction.ONE_HALF);
        assertThat(game.player("fixed").pinnedLoads())
                .contains(Map.of("a", BigFraction.ONE_THIRD, "b", BigFraction.TWO_THIRDS));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{type: laminar, groups: [{resources: [a, b], cap: 9}, {resources: [b, a], cap: 2}, {resources: c, cap: 3}]} | 5",
                "{type: cardinality, ranks: [3, 5, 6]} | 6",
                "{type: graphic, edges: {a: [u, v], b: [v, w], c: [w, u]}} | 2",
                "{type: graphic, edges: {a: [u, v], b: [v, w], c: [w, z]}, scale: 1.5} | 4.5",
                "{type: flow, source: s, arcs: [{from: s, to: a, cap: 3}, {from: a, to: b, cap: 9}, {from: s, to: c, cap: 1}]} | 4"
            })
    void aConstraintAllowsExactlyItsRank(String constraint, String rank) {
        String game = "resources: [{id: a, cost: x}, {id: b, cost: x}, {id: c, cost: x}]\n"
                + "players: [{id: p, constraint: " + constraint + ", demand: DEMAND}]";
        assertThat(((Game) problem(game.replace("DEMAND", rank))).player("p").constraint())
                .isPresent();
        assertRefused(
                game, "DEMAND", new BigDecimal(rank).add(new BigDecimal("0.01")).toString(), 2, "player \"p\" needs");
    }

    @Test
    void anOligopolyHasWhatItsFileSays() {
        Oligopoly oligopoly = (Oligopoly) problem(OLIGOPOLY);
        Firm a = oligopoly.firms().get(0);
        Firm b = oligopoly.firms().get(1);
        assertThat(oligopoly.markets().get(0).price()).isEmpty();
        assertThat(oligopoly.markets().get(1).price().orElseThrow().value(BigFraction.TWO))
                .isEqualTo(new BigFraction(198));
        assertThat(a.cost().value(new BigFraction(4))).isEqualTo(new BigFraction(8));
        assertThat(a.prices().get("home").value(BigFraction.ONE)).isEqualTo(new BigFraction(55));
        assertThat(a.capacity()).contains(new BigFraction(80));
        assertThat(a.cap("export")).contains(new BigFraction(60));
        assertThat(b.markets()).contains(List.of("export"));
        assertThat(b.plants())
                .extracting(plant ->
                        plant.id() + " " + plant.capacity() + " " + plant.cost().value(new BigFraction(10)))
                .containsExactly("coal 80 22", "wind 30 0");
    }

    @Test
    void aParameterMayBeNegativeOrAFractionAnywhere(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("game.yaml"), """
                parameters: {a: 0, p: 2}
                resources: [{id: r, cost: "1 - ${a}x^${p} + ${a}^2", background: "-${a}"}]
                players: [{id: p, demand: "1 - 3*${a}"}]
                """);
        Game game = (Game) GameFiles.read(file, Map.of("a", new BigFraction(-2, 3)));
        assertThat(price(game, "r", 3)).isEqualTo(new BigFraction(7 * 9 + 4, 9));
        assertThat(game.resource("r").background()).isEqualTo(BigFraction.TWO_THIRDS);
        assertThat(game.player("p").demand()).isEqualTo(new BigFraction(3));
        assertThat(ProblemReader.parameters(Documents.read(file)))
                .containsExactly(Map.entry("a", BigFraction.ZERO), Map.entry("p", BigFraction.TWO));
        assertThatThrownBy(() -> GameFiles.read(file, Map.of("A", 1)))
                .hasMessageContaining("no parameter \"A\". Maybe you meant \"a\".");
    }

    @Test
    void textFromAWordProcessorReadsAlike() {
        Problem game = problem("""
                kind:\u00a0Congestion
                resources:
                \u00a0\u00a0-\u00a0{id: a\u00a0b,\u00a0cost: 2·x³ + 3×x² – 1, background: –0}
                \u00a0\u00a0- {id: c, cost: {type: " BPR", freeFlow: 1, capacity: 1}}
                players: []
                """);
        assertThat(price(game, "a\u00a0b", 2)).isEqualTo(new BigFraction(27));
        assertThat(price(game, "c", 2)).isEqualTo(new BigFraction(34, 10));
    }

    @Test
    void equalCostsAreOneObject() {
        Game game = (Game) problem("""
                resources:
                  - {id: a, cost: 1 + x}
                  - {id: b, cost: 1 + x}
                  - {id: c, cost: {type: mm1, rate: 2}}
                  - {id: d, cost: {rate: 2.0, type: mm1}}
                players: []
                """);
        assertThat(game.resource("a").cost().orElseThrow())
                .isSameAs(game.resource("b").cost().orElseThrow());
        assertThat(game.resource("c").cost().orElseThrow())
                .isSameAs(game.resource("d").cost().orElseThrow());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "polynash-game/1 | polynash-game/2 | 1 | \"polynash-game/2\", which is newer",
                "polynash-game/1 | polynash-result/1 | 1 | polynash-game/1 is needed",
                "name: Every key | kind: oligopolie | 2 | Maybe you meant \"oligopoly\"",
                "${a}x^2 | ${b}x^2 | 5 | no parameter \"b\"",
                "${a}x^2 | 0.${a}x^2 | 5 | joins a digit to a parameter",
                "${a}x^2 | x^1000000 | 5 | past the limit of 32",
                "1/2} | 1e999999999} | 5 | past the limit of 100 digits",
                "[1, 0, 0.5] | [1, 0, -0.5] | 6 | convex",
                "capacity: 4} | capacity: 4, power: 1e30} | 7 | from 1 to the limit of 32",
                "capacity: 4} | capacity: 0} | 7 | resource \"c\": the capacity is 0",
                "type: mm1 | type: m1 | 8 | Maybe you meant \"mm1\"",
                "[2, 5]] | [2]] | 9 | pair [load, slope]",
                ", rate: 0.1} | } | 10 | lacks the key \"rate\"",
                "{id: h} | {ID: h} | 12 | Maybe you meant \"id\"",
                "id: graphic | id: laminar | 25 | two players have the id",
                "[a, h] | [a, hh] | 16 | no resource \"hh\". Maybe you meant \"h\"",
                "{a: 2.5} | {a: -1} | 18 | must not be negative",
                "{a: 2.5} | {b: 2.5} | 18 | not one of its resources",
                "{a: 2.5} | [2.5] | 18 | must be a map",
                "minimums: 0.5 | minimum: 0.5 | 19 | Maybe you meant \"minimums\"",
                "minimums: 0.5 | minimums: 0,5 | 19 | player \"own\": in \"minimums\", \"0,5\" is not a number",
                "minimums: 0.5 | minimums: 2 | 19 | above its demand",
                "cap: 2}] | cap: 2}, {resources: [b, c], cap: 1}] | 23 | cross",
                "[w, u] | [w] | 28 | pair of nodes",
                "[g], rank | [f], rank | 38 | twice",
                "rank: 3} | rank: 2.5} | 34 | needs 3"
            })
    void aFaultOfAGameNamesItsLineAndCause(String from, String to, int line, String cause) {
        assertRefused(GAME, from, to, line, cause);
    }

    @Test
    void aFaultOfAnOligopolyNamesItsLineAndCause() {
        assertRefused(OLIGOPOLY, "\"kind\": \"oligopoly\",", "", 3, "Maybe add kind: oligopoly");
        assertRefused(OLIGOPOLY, "200 - x", "200 + x", 2, "export");
        assertRefused(OLIGOPOLY, "0.02x^2", "-x^3", 6, "must be convex");
        assertRefused(OLIGOPOLY, ", \"capacity\": 30", "", 6, "firm \"b\": plant \"wind\":");
        assertRefused(OLIGOPOLY, "[\"export\"]", "[\"exprot\"]", 5, "Maybe you meant \"export\"");
    }

    @Test
    void tooManyPairsAreRefusedBeforeTheyAreListed() {
        String resources = IntStream.range(0, 10_001)
                .mapToObj(e -> "{\"id\": " + e + ", \"cost\": 1}")
                .collect(Collectors.joining(","));
        String players = IntStream.range(0, 10_000)
                .mapToObj(i -> "{\"id\": " + i + ", \"demand\": 1}")
                .collect(Collectors.joining(","));
        assertThatThrownBy(() -> problem("{\"resources\": [" + resources + "],\n\"players\": [" + players + "]}"))
                .hasMessageContainingAll("game:2:", "past the limit of 100000000");
    }
}
