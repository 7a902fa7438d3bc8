package org.polynash.analysis.internal.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.polynash.model.Game;
import org.polynash.model.Oligopoly;
import org.polynash.model.Problem;

class FamilyTest {
    private static String file(Family family, int players, int resources, long seed) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        family.write(players, resources, seed, out);
        return out.toString(StandardCharsets.UTF_8);
    }

    @ParameterizedTest
    @EnumSource
    void theSeedAloneDecidesTheGame(Family family) throws IOException {
        String parts = file(family, 5, 4, 1)
                .lines()
                .dropWhile(line -> !line.contains("\"id\""))
                .collect(Collectors.joining("\n"));
        assertThat(file(family, 5, 4, 1)).contains(parts);
        assertThat(file(family, 5, 4, 2)).doesNotContain(parts);
    }

    @ParameterizedTest
    @EnumSource
    void everyDrawIsAValidGameOfTheSizeAskedFor(Family family) {
        for (int seed = 0; seed < 30; seed++) {
            int players = 1 + seed % 6;
            int resources = 1 + seed % 7;
            Problem problem = family.problem(players, resources, seed);
            List<Integer> size = problem instanceof Game game
                    ? List.of(game.players().size(), game.resources().size())
                    : List.of(
                            ((Oligopoly) problem).firms().size(),
                            ((Oligopoly) problem).markets().size());
            assertThat(size).containsExactly(players, resources);
        }
    }

    @Test
    void vehiclesNeedAFifthToFourFifthsOfWhatTheirWindowsAllow() {
        Game game = (Game) Family.CHARGING.problem(2000, 24, 1);
        double[] shares = game.players().stream()
                .mapToDouble(player -> player.demand().doubleValue()
                        / player.cap("t0").orElseThrow().doubleValue()
                        / game.resourcesOf(player.id()).size())
                .sorted()
                .toArray();
        assertThat(shares[0]).isCloseTo(0.2, within(0.01));
        assertThat(shares[1000]).isCloseTo(0.5, within(0.03));
        assertThat(shares[1999]).isCloseTo(0.8, within(0.01));
    }

    @Test
    void tenantsKeepTheirLoadHoweverManyShareAServer() {
        Game game = (Game) Family.QUEUES.problem(50_000, 1, 3);
        double rate = 1
                / game.resource("s0")
                        .cost()
                        .orElseThrow()
                        .value(BigFraction.ZERO)
                        .doubleValue();
        double load = game.players().stream()
                .mapToDouble(player -> player.demand().doubleValue())
                .sum();
        assertThat(load / rate).isCloseTo(0.6, within(0.01));
    }

    @Test
    void aThirdOfTheFlatSlotsHaveAConstantPrice() {
        assertThat(((Game) Family.FLAT.problem(3, 24, 1)).resources())
                .filteredOn(slot ->
                        slot.cost().orElseThrow().derivative(BigFraction.ONE).equals(BigFraction.ZERO))
                .hasSize(8);
    }

    @Test
    void unknownNamesAndSizesPastTheLimitAreRefused() {
        assertThatThrownBy(() -> Family.named("chargin")).hasMessageContaining("charging, quartic");
        assertThatThrownBy(() -> Family.CHARGING.problem(0, 3, 1)).hasMessageContaining("players is 0");
        assertThatThrownBy(() -> file(Family.CHARGING, 1_000_000, 101, 1)).hasMessageContaining("past the limit");
    }
}
