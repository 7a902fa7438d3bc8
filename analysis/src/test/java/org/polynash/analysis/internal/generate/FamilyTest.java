package org.polynash.analysis.internal.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.polynash.model.Game;
import org.polynash.model.Limit;
import org.polynash.model.Oligopoly;
import org.polynash.model.Player;
import org.polynash.model.Problem;
import org.polynash.model.internal.lattice.Lattice;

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

    @ParameterizedTest
    @EnumSource
    void aRoundedGameTakesItsStepAsThePacketSize(Family family) {
        for (int seed = 0; seed < 40; seed++) {
            BigFraction step = List.of(
                            BigFraction.ONE_HALF, BigFraction.ONE_THIRD, new BigFraction(7, 10), new BigFraction(5))
                    .get(seed % 4);
            Problem problem = new Instance(family, 1 + seed % 5, 1 + seed % 7, seed)
                    .rounded(step)
                    .problem();
            assertThatCode(() -> Lattice.requireFit(problem, step))
                    .as("seed " + seed)
                    .doesNotThrowAnyException();
        }
    }

    @Test
    void roundingMovesAmountsToTheNearestStepAndLeavesCostsAlone() {
        Game drawn = (Game) Family.CHARGING.problem(50, 6, 1);
        Game rounded =
                (Game) new Instance(Family.CHARGING, 50, 6, 1).rounded(0.5).problem();
        assertThat(rounded.resources()).isEqualTo(drawn.resources());
        for (Player vehicle : drawn.players()) {
            assertThat(rounded.resourcesOf(vehicle.id())).isEqualTo(drawn.resourcesOf(vehicle.id()));
            assertThat(rounded.player(vehicle.id()).cap("t0").orElseThrow().doubleValue())
                    .isCloseTo(vehicle.cap("t0").orElseThrow().doubleValue(), within(0.25));
        }
    }

    @Test
    void feedersLeaveRoomForEvenChargingAndLittleMore() {
        Game game = (Game) Family.FEEDERS.problem(45, 12, 1);
        assertThat(game.limits()).extracting(Limit::id).containsExactly("g0", "g1", "g2");
        assertThat(game.players().stream().flatMap(player -> player.owner().stream()))
                .containsOnly("A", "B", "C")
                .hasSizeBetween(12, 33);
        assertThat(game.resource("t0").limit().orElseThrow().doubleValue() - evenPeak(game, game.players()))
                .isBetween(0.0, 0.15);
        assertThat(game.limits().get(2).cap().orElseThrow().doubleValue()
                        - evenPeak(game, game.players().subList(40, 45)))
                .isBetween(0.0, 0.15);
    }

    private static double evenPeak(Game game, List<Player> vehicles) {
        Map<String, Double> loads = new HashMap<>();
        for (Player vehicle : vehicles) {
            List<String> window = game.resourcesOf(vehicle.id());
            window.forEach(slot -> loads.merge(slot, vehicle.demand().doubleValue() / window.size(), Double::sum));
        }
        return Collections.max(loads.values());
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
