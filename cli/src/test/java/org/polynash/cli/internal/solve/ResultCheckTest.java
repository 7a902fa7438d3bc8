package org.polynash.cli.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polynash.cli.Invocation;

/** One player pays a² + b² for a + b = 3. At (2, 1) no whole move gains, and its regret is 5 - 4.5 = 0.5. */
class ResultCheckTest {
    private Path game;

    @BeforeEach
    void writeGame(@TempDir Path folder) throws IOException {
        game = Files.writeString(folder.resolve("game.yaml"), """
                parameters: {d: 3}
                resources: [{id: a, cost: x}, {id: b, cost: x}, {id: c, cost: 0}]
                players: [{id: p, demand: "${d}", resources: [a, b]}]
                """);
    }

    private Invocation verify(String claims, String packets, String... options) {
        String result = "{" + claims + "packetSize: 1, players: [{id: p, regret: 0, packets: {" + packets + "}}]}";
        return Invocation.withInput(
                result,
                Stream.concat(Stream.of("verify", game, "-"), Arrays.stream(options))
                        .toArray());
    }

    @Test
    void whatSolveWritesIsAccepted() {
        for (String rule : List.of("paper", "auto", "1")) {
            String result = Invocation.of("solve", game, "--format", "json", "--packet-size", rule, "--set", "d=5")
                    .out();
            Invocation run = Invocation.withInput(result, "verify", game, "-", "--set", "d=5")
                    .exitedWith(0);
            assertThat(run.out()).startsWith("Equilibrium");
            assertThat(run.err()).isEmpty();
        }
    }

    @Test
    void theFilesOwnVerdictCountsForNothing() {
        assertThat(verify("status: equilibrium, maxRegret: 0, ", "a: 3")
                        .exitedWith(1)
                        .out())
                .startsWith(
                        "Not an equilibrium: the regret bound is 4.5. A gain of 4.5 is achieved. Player \"p\" gains 4 by moving a packet from \"a\" to \"b\".");
        assertThat(verify("status: not-equilibrium, ", "a: 2, b: 1")
                        .exitedWith(0)
                        .out())
                .contains("whole packets", "at most 0.5. A gain of 0.5 is achieved.");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "packetRule: given, epsilon: 1e-6, | 0",
                "packetRule: auto, epsilon: 0.5, | 0",
                "packetRule: auto, epsilon: 0.499, | 1",
                "packetRule: paper, | 1",
                "epsilon: 0.4, | 1"
            })
    void theClaimedEpsilonMustHold(String claims, int exitCode) {
        verify(claims, "a: 2, b: 1").exitedWith(exitCode);
    }

    @Test
    void theOptionOverridesTheClaim() {
        assertThat(verify("packetRule: given, ", "a: 2, b: 1", "--epsilon", "0.1")
                        .exitedWith(1)
                        .out())
                .contains("(epsilon 0.1)", "bound is 0.5");
        verify("packetRule: auto, epsilon: 0.1, ", "a: 2, b: 1", "--epsilon", "4")
                .exitedWith(0);
    }

    @Test
    void aFalseClaimToThePapersPacketSizeIsPointedOut() {
        assertThat(verify("packetRule: paper, epsilon: 4, ", "a: 2, b: 1")
                        .exitedWith(0)
                        .err())
                .contains("claims the paper's packet size");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a: 1, b: 1 | less than its demand, by 1",
                "a: 4, b: -1 | below zero on",
                "a: 2, b: 1, c: 1 | may not use it"
            })
    void anInfeasibleProfileIsRejectedWithTheReason(String packets, String reason) {
        assertThat(verify("", packets).exitedWith(1).out()).contains("infeasible", reason);
    }

    @Test
    void aResultOfAnotherGameIsBadInput() {
        verify("", "z: 3").wasRefusedWith("standard input:1: ", "no resource \"z\"");
        Invocation.of("verify", game, game).wasRefusedWith("lacks the key \"packetSize\"");
    }
}
