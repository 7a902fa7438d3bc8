package org.polynash.model;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.polynash.model.SampleFiles.OLIGOPOLY;
import static org.polynash.model.SampleFiles.RESULT;
import static org.polynash.model.SampleFiles.problem;
import static org.polynash.model.SampleFiles.profile;

import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polynash.model.internal.result.Answer;

class ResultFilesTest {
    private static final Result.Run RUN =
            new Result.Run("tabu", 7, 12, Result.Stop.TIME_LIMIT, Duration.ofMillis(20), Duration.ofMillis(1));
    private static final Problem GAME = problem("""
            name: Café "A"
            resources: [{id: a, cost: x, background: 1}, {id: b, cost: 2x}]
            players: [{id: p, demand: 2}, {id: q, demand: 1, pinned: {b: 1}}]
            """);

    /** A verdict whose figures are made up, since only their writing is tested. */
    private record Stated(Profile profile, Optional<Deviation> deviation) implements Verdict {
        @Override
        public Optional<String> infeasibility() {
            return Optional.empty();
        }

        @Override
        public BigDecimal regret(String player) {
            return player.equals(
                            profile.problem() instanceof Game game
                                    ? game.players().get(0).id()
                                    : ((Oligopoly) profile.problem())
                                            .firms()
                                            .get(0)
                                            .id())
                    ? maxRegret()
                    : BigDecimal.ZERO;
        }

        @Override
        public BigDecimal maxRegret() {
            return new BigDecimal("3.1E-9");
        }

        @Override
        public BigDecimal achievedGain() {
            return deviation
                    .map(move -> move.gain().bigDecimalValue(9, RoundingMode.FLOOR.ordinal()))
                    .orElse(BigDecimal.ZERO);
        }

        @Override
        public boolean satisfies(PacketRule rule) {
            return deviation.isEmpty();
        }
    }

    private static String written(Profile profile, Verdict.Deviation deviation, PacketRule rule) throws IOException {
        Verdict verdict = new Stated(profile, Optional.ofNullable(deviation));
        StringWriter out = new StringWriter();
        ResultFiles.write(new Answer(verdict, rule, RUN), out);
        return out.toString();
    }

    @Test
    void aResultHasOneLineForEachRow() throws IOException {
        Profile profile = Profile.builder(GAME, 0.5)
                .packets("p", "a", BigInteger.valueOf(4))
                .build();
        Verdict.Deviation deviation = new Verdict.Deviation("p", "a", "b", BigFraction.ONE_THIRD);
        assertThat(written(profile, deviation, PacketRule.given(0.5))).isEqualTo("""
                {
                  "format": "polynash-result/1",
                  "name": "Café \\"A\\"",
                  "status": "not-equilibrium",
                  "epsilon": "1/1000000",
                  "packetSize": "1/2",
                  "packetRule": "given",
                  "maxRegret": 3.1E-9,
                  "achievedGain": 0.333333333,
                  "deviation": {"player": "p", "from": "a", "to": "b", "gain": 0.3333333333333333, "exactGain": "1/3"},
                  "warnings": [
                    "player \\"q\\" is pinned, so the verdict covers the free players only."
                  ],
                  "players": [
                    {"id": "p", "cost": 6.0, "regret": 3.1E-9, "loads": {"a": 2.0}, "packets": {"a": "4"}},
                    {"id": "q", "pinned": true, "cost": 2.0, "regret": 0, "loads": {"b": 1.0}, "packets": {}}
                  ],
                  "resources": [
                    {"id": "a", "load": 3.0, "price": 3.0},
                    {"id": "b", "load": 1.0, "price": 2.0}
                  ],
                  "run": {"solver": "tabu", "seed": 7, "steps": 12, "stop": "time-limit", \
                "solveSeconds": 0.020000, "verifySeconds": 0.001000}
                }
                """);
    }

    @Test
    void countsOfHundredsOfDigitsComeBackExactly() throws IOException {
        BigInteger unit = BigInteger.TEN.pow(900);
        Profile profile = Profile.builder(GAME, new BigFraction(ONE, unit))
                .packets("p", "a", unit.add(ONE))
                .packets("p", "b", unit.subtract(ONE))
                .build();
        assertThat(profile(written(profile, null, PacketRule.auto(1e-6)), GAME)).isEqualTo(profile);
    }

    @Test
    void plantsComeBackAndSlackNeverShows() throws IOException {
        Problem oligopoly = problem(OLIGOPOLY);
        String text = written(profile(RESULT, oligopoly), null, PacketRule.paper());
        // Firm b sells 70 at 200 - 115, and pays 2 * 40 + 0.02 * 40^2 for coal.
        assertThat(text)
                .contains(
                        "{\"id\": \"b\", \"profit\": 5838.0, \"output\": 70.0,",
                        "\"plants\": [{\"id\": \"coal\", \"output\": 40.0, \"packets\": \"400\"}, {\"id\": \"wind\", \"output\": 30.0,",
                        "{\"id\": \"home\", \"quantity\": 10.0},\n    {\"id\": \"export\", \"quantity\": 115.0, \"price\": 85.0}\n  ]");
        assertThat(profile(text, oligopoly)).isEqualTo(profile(RESULT, oligopoly));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "result/1 | result/3 | 1 | newer",
                "\"1/10\" | \"0\" | 1 | must be positive",
                "\"1/10\" | \"7\" | 1 | does not divide",
                "\"1/10\" | \"1e-1999\" | 1 | past the limit",
                "\"firms\" | \"players\" | 1 | lacks the key \"firms\"",
                "\"100\" | 1.5 | 3 | must be whole",
                "\"100\" | 1e999999999 | 3 | past the limit",
                "\"home\" | \"hmoe\" | 3 | Maybe you meant \"home\"",
                "\"id\": \"b\" | \"id\": \"a\" | 4 | listed twice",
                "\"id\": \"b\" | \"id\": \"c\" | 4 | no firm \"c\"",
                "\"export\": \"700\" | \"home\": \"700\" | 4 | may not use it",
                "\"wind\" | \"sun\" | 5 | no plant \"sun\""
            })
    void aFaultNamesItsLineAndCause(String from, String to, int line, String cause) {
        assertThatThrownBy(() -> profile(RESULT.replace(from, to), problem(OLIGOPOLY)))
                .isInstanceOf(InvalidFileException.class)
                .hasMessageStartingWith("result:" + line + ": ")
                .hasMessageContaining(cause);
    }
}
