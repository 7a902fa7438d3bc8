package org.polynash.cli.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polynash.cli.Invocation;

/** What {@code verify} says of profiles whose faults are known. */
class VerdictWordsTest {
    /** Price takers put all of 2 on a, whose limit of 1 needs the toll 1 + 1 - 1 = 1. */
    private static final String LIMITED = """
            resources: [{id: a, cost: x, limit: 1}, {id: b, cost: 1 + x}]
            conduct: 0
            players: [{id: p, demand: 2}]
            """;

    @TempDir
    Path folder;

    private Invocation verify(String game, String result) throws IOException {
        return Invocation.withInput(result, "verify", Files.writeString(folder.resolve("game.yaml"), game), "-");
    }

    /** At the price 100 - x, a monopolist with the unit cost 20 sells 40, and with the unit cost 10 sells 45. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0  | 40 | gains 10 by moving a packet of output from plant "dear" to plant "cheap".
            10 | 0  | gains 69 by making one packet more at plant "cheap" and selling it in "m".
            40 | 40 | gains 79 by selling one packet less in "m" and making one less at plant "dear".
            """)
    void aFirmsDeviationSpeaksOfOutputAndNotOfSlack(int cheap, int dear, String sentence) throws IOException {
        String game = """
                kind: oligopoly
                markets: [{id: m, price: 100 - x}]
                firms: [{id: f, plants: [{id: cheap, cost: 10x, capacity: 40}, {id: dear, cost: 20x, capacity: 40}]}]
                """;
        String result = "{packetSize: 1, firms: [{id: f, packets: {m: " + (cheap + dear)
                + "}, plants: [{id: cheap, packets: " + cheap + "}, {id: dear, packets: " + dear + "}]}]}";

        assertThat(verify(game, result).exitedWith(1).out()).contains(sentence);
    }

    /** The price equals the unit cost, so no move gains. Only the floor of 5 says how much the firm might make. */
    @Test
    void anOutputNearItsProvisionalBoundIsNamedAsTheObjection() throws IOException {
        String game = """
                kind: oligopoly
                markets: [{id: m, price: 10}]
                firms: [{id: f, cost: 10x}]
                limits: [{id: floor, markets: {m: -1}, cap: -5}]
                """;

        assertThat(verify(game, "{packetSize: 1, firms: [{id: f, packets: {m: 10}}]}")
                        .exitedWith(1)
                        .out())
                .startsWith("Not an equilibrium: firm \"f\" makes nearly all that it was allowed");
    }

    @Test
    void anOwnersChainIsTheOwners() throws IOException {
        String game = """
                resources: [{id: a, cost: 5}, {id: b, cost: 3x}, {id: c, cost: 4}]
                players: [{id: p, demand: 1, resources: [a, b], owner: o}, {id: q, demand: 1, resources: [b, c], owner: o}]
                """;

        assertThat(verify(game, "{packetSize: 1, players: [{id: p, packets: {a: 1}}, {id: q, packets: {b: 1}}]}")
                        .exitedWith(1)
                        .out())
                .contains("Owner \"o\" gains 1 by moving a packet from \"a\" to \"c\".");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1e-6 | 10 | 1   | 0 | Equilibrium: no player can gain more than 0 by any change that keeps the limits (epsilon 1e-6). The limits hold.
            1e-6 | 15 | 0   | 1 | Not an equilibrium: the limit on resource "a" is exceeded
            1e-6 | 5  | 2   | 1 | Not an equilibrium: the regret bound is 0 and the slack value 1 (epsilon 1e-6). The limits hold. The limit on resource "a" has a toll, but room
            1    | 5  | 2   | 0 | Equilibrium: no player can gain more than 1 by any change that keeps the limits (epsilon 1). The limits hold. This rests on the regret bound alone
            """)
    void aVerdictSaysWhetherTheLimitsHold(String epsilon, int packets, String toll, int exitCode, String start)
            throws IOException {
        String result = "{epsilon: " + epsilon + ", packetSize: 0.1, resources: [{id: a, toll: " + toll
                + "}], players: [{id: p, packets: {a: " + packets + ", b: " + (20 - packets) + "}}]}";

        assertThat(verify(LIMITED, result).exitedWith(exitCode).out())
                .startsWith(start)
                .contains("Price takers: 1 of 1 player.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cost: 3, loads: {a: 1, b: "2/2"}        |
            cost: 3.00001, loads: {a: 1, b: 1.00001} |
            cost: 2                                 | standard input:1: for "p", the stated cost is 2, but the packets give 3. The verdict
            cost: [3]                               | the stated cost is no number
            loads: {a: 2}                           | the stated loads have 2 on "a", but the packets give 1. So too for 1 more figure.
            """)
    void figuresThatContradictThePacketsAreWarnedOf(String figures, String warning) throws IOException {
        String err = verify(
                        LIMITED,
                        "{packetSize: 1, resources: [{id: a, toll: 1, load: 1}], players: [{id: p, " + figures
                                + ", packets: {a: 1, b: 1}}]}")
                .exitedWith(0)
                .err();

        if (warning == null) {
            assertThat(err).isEmpty();
        } else {
            assertThat(err).hasLineCount(1).contains(warning);
        }
    }

    @Test
    void aTableMayListPinnedLoadsAndTheirCostsCount() throws IOException {
        String game =
                "{resources: [{id: a, cost: x}], players: [{id: p, demand: 1}, {id: q, demand: 2, pinned: {a: 2}}]}";
        String table = "player,resource,load\np,a,1\nq,a,";

        verify(game, table + "2").exitedWith(0);
        assertThat(verify(game, table + "3").exitedWith(1).out())
                .contains("\"q\" is off its pinned load on \"a\", by 1.");
        assertThat(Invocation.withInput(table + "2", "solve", folder.resolve("game.yaml"), "--against", "-")
                        .out())
                .containsPattern("total cost +9 +9 +0%");
    }

    @Test
    void aLongTableOfLoadsIsCutShort() throws IOException {
        String players = IntStream.rangeClosed(1, 100)
                .mapToObj(i -> "{id: p" + i + ", demand: " + i + "}")
                .collect(Collectors.joining(","));
        String loads = IntStream.rangeClosed(1, 100)
                .mapToObj(i -> "p" + i + ",dear," + i + "\n")
                .collect(Collectors.joining());

        assertThat(verify(
                                "{resources: [{id: free, cost: 0}, {id: dear, cost: 1}], players: [" + players + "]}",
                                "player,resource,load\n" + loads)
                        .exitedWith(1)
                        .out())
                .contains("\np100 ", "\np91 ", "... and 90 more, of no higher regret bound")
                .doesNotContain("\np90 ");
    }
}
