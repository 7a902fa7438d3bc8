package org.polynash.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.optaplanner.core.api.solver.SolverFactory;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.GameFiles;
import org.polynash.model.InvalidGameException;
import org.polynash.model.NoRoomException;
import org.polynash.model.PacketRule;
import org.polynash.model.Player;
import org.polynash.model.Profile;
import org.polynash.model.Resource;
import org.polynash.model.Result;
import org.polynash.model.ResultFiles;
import org.polynash.model.Storage;
import org.polynash.plugin.optimum.SocialOptimum;

/** Storage as users meet it. Expected values are closed forms. */
class StorageTest {
    private static final String ARBITRAGE = """
        resources: [{id: night, cost: 10 + x}, {id: peak, cost: 50 + x}]
        players:
          - id: battery
            demand: 0
            caps: 100
            storage: {capacity: 100, discharge: 100, efficiency: 0.8}
        """;

    /** It charges q, and its bill q (10 + q) - 0.8 q (50 - 0.8 q) is least here. */
    private static final double CHARGED = 30 / (2 * 1.64);

    @TempDir
    Path folder;

    private Game game(String... changes) throws IOException {
        String text = ARBITRAGE;
        for (int j = 0; j < changes.length; j += 2) {
            text = text.replace(changes[j], changes[j + 1]);
        }
        return (Game) GameFiles.read(Files.writeString(folder.resolve("game.yaml"), text));
    }

    @Test
    void aBatteryBuysLowAndSellsWhatIsLeftAfterItsLosses() throws IOException {
        Result result = Polynash.defaults().solve(game());
        assertThat(result.isEquilibrium()).isTrue();
        assertThat(result.players().get(0).loads().get("peak")).isCloseTo(-0.8 * CHARGED, within(1e-9));
        assertThat(result.players().get(0).cost()).isCloseTo(-15 * CHARGED, within(1e-9));
        assertThat(result.stores().get(0).levels().get("night")).isCloseTo(CHARGED, within(1e-9));
        assertThat(result.stores().get(0).lost()).isCloseTo(0.2 * CHARGED, within(1e-9));
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void wearIsPartOfTheCostAndOfTheOptimum() throws IOException {
        Result result = Polynash.defaults().solve(game("0.8}", "0.8, wear: 10}"));
        double least = -20.0 * 20 / (4 * 1.64);
        assertThat(result.totalCost()).isCloseTo(least, within(1e-9));
        SocialOptimum.Interval cost = SocialOptimum.of(result.profile()).cost();
        assertThat(List.of(cost.lower(), cost.upper()))
                .allSatisfy(end -> assertThat(end.doubleValue()).isCloseTo(least, within(1e-9)));
    }

    @Test
    void aLimitThatOnlyDischargingKeepsGetsItsToll() throws IOException {
        Result result = Polynash.defaults().solve(game("50 + x}", "50 + x, background: 30, limit: 14}"));
        assertThat(result.isEquilibrium()).isTrue();
        // At q = 20 the bill's slope is 50 - 0.8 (80 - 32), which the toll on 0.8 q makes up for.
        assertThat(result.limits().get(0).toll().doubleValue()).isCloseTo((50 - 0.8 * 48) / 0.8, within(1e-6));
        assertThatThrownBy(() -> Polynash.defaults().solve(game("50 + x}", "50 + x, background: 100, limit: 14}")))
                .isInstanceOf(NoRoomException.class);
    }

    @Test
    void aLongHorizonWithoutRoomIsRefutedByTheSlotsAtFault() {
        Game.Builder game = Game.builder()
                .player(Player.builder("battery", 0)
                        .cap(9)
                        .storage(Storage.of(50, 9).withEfficiency(0.9))
                        .build());
        IntStream.range(0, 300)
                .forEach(t -> game.resource(Resource.of("t" + t, Cost.parse("x"))
                        .withBackground(t / 50 == 3 ? 11 : 2)
                        .withLimit(10)));
        // Fifty slots are 1 over, and a full store gives 45.
        assertThatThrownBy(() -> Polynash.defaults().solve(game.build()))
                .isInstanceOfSatisfying(
                        NoRoomException.class,
                        fault -> assertThat(fault.limits()).hasSize(50));
    }

    @Test
    void roundingLeavesNoStrayPacketsWhereAStoreIsIdle() {
        Random random = new Random(1);
        Game.Builder game = Game.builder()
                .player(Player.builder("battery", 0)
                        .cap(2.5)
                        .storage(Storage.of(20, 2.5).withEfficiency(0.9))
                        .build());
        IntStream.range(0, 300)
                .forEach(t -> game.resource(
                        "t" + t, Cost.polynomial((t % 48 < 24 ? 10 : 30) + random.nextInt(100) / 100.0, 0.3)));
        assertThat(Polynash.defaults()
                        .solve(game.build())
                        .players()
                        .get(0)
                        .loads()
                        .values())
                .allMatch(load -> Math.abs(load) > 1e-9);
    }

    @Test
    void burningEnergyIsWarnedOfAndALosslessStoreNeverDoesBoth() throws IOException {
        assertThat(Polynash.defaults()
                        .solve(game("10 + x", "-90 + x", "capacity: 100", "capacity: 1"))
                        .warnings())
                .anyMatch(warning -> warning.contains("burns energy"));
        Profile lossless = Polynash.defaults()
                .solve(game("efficiency: 0.8", "efficiency: 1"))
                .profile();
        assertThat(List.of(lossless.discharged("battery", "night"), lossless.packets("battery", "peak")))
                .containsOnly(BigInteger.ZERO);
    }

    @Test
    void filesKeepAStoreAndItsSchedule() throws IOException {
        Game game = game(
                "demand: 0", "demand: -2", "discharge: 100", "discharge: {peak: 9}, initial: 5, reserve: 1, wear: 1/3");
        StringWriter text = new StringWriter();
        GameFiles.write(game, text);
        assertThat(GameFiles.read(Files.writeString(folder.resolve("again.json"), text.toString())))
                .isEqualTo(game);
        Result result = Polynash.defaults().solve(game);
        try (Writer out = Files.newBufferedWriter(folder.resolve("result.json"))) {
            ResultFiles.write(result, out);
        }
        assertThat(ResultFiles.read(folder.resolve("result.json"), game)).isEqualTo(result.profile());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "demand: 0 | demand: 101 | must end with 101, above its capacity of 100",
                "demand: 0 | demand: -1 | must end with -1, below its reserve of 0",
                "0.8} | 0.8, initial: 101} | starts with 101, above its capacity",
                "0.8} | 0.8, reserve: 1} | starts with 0, below its reserve",
                "0.8} | 1.2} | has the efficiency 1.2",
                "0.8} | 0} | has the efficiency 0",
                "0.8} | 0.8, wear: -1} | must not be negative",
                "caps: 100 | caps: {night: 5} | needs caps",
                "caps: 100 | minimums: 1 | can have no minimums",
                "discharge: 100 | discharge: {noon: 1} | not one of its resources",
                "50 + x} | 50 + x + 0.01x^2, background: 31} | bends too much"
            })
    void aFaultNamesThePlayerAndTheCause(String from, String to, String cause) {
        assertThatThrownBy(() -> game(from, to))
                .hasMessageContaining("game.yaml:")
                .hasMessageContaining("\"battery\"")
                .hasMessageContaining(cause);
    }

    @Test
    void methodsThatCannotTakeStorageSayWhy() throws IOException {
        Game game = game();
        for (Polynash solver : List.of(
                Polynash.defaults().withSolver("reference"),
                Polynash.defaults().withSolver("extragradient"),
                Polynash.defaults().withPacketRule(PacketRule.exact()),
                Polynash.defaults().withPacketRule(PacketRule.paper()))) {
            assertThatThrownBy(() -> solver.solve(game))
                    .isInstanceOf(InvalidGameException.class)
                    .hasMessageContaining("storage");
        }
        assertThatThrownBy(() -> PacketGame.of(game, 1)).hasMessageContaining("Maybe use PacketSolution");
    }

    @Test
    void aPacketSolutionHasASecondEntityForDischarge() throws IOException {
        PacketSolution solved = SolverFactory.<PacketSolution>create(PacketSolution.solverConfig())
                .buildSolver()
                .solve(PacketSolution.of(game(), PacketRule.given(0.1)));
        assertThat(solved.result().isEquilibrium()).isTrue();
        assertThat(solved.assignments())
                .filteredOn(PacketAssignment::isDischarge)
                .map(PacketAssignment::packets)
                .containsExactly(BigInteger.ZERO, BigInteger.valueOf(-Math.round(10 * CHARGED)));
    }

    @Test
    void closingASlotCarriesTheLevelOn() throws IOException {
        Game game = game();
        try (LivePlanner planner = LivePlanner.start(Polynash.defaults(), game, plan -> {})) {
            assertThatThrownBy(() -> planner.submit(GameChange.close("peak").onRefusal(why -> {}))
                            .join())
                    .hasMessageContaining("closed in their order");
            Result plan = planner.submit(GameChange.close("night")).join();
            assertThat(plan.profile().load("battery", "peak").doubleValue()).isCloseTo(-0.8 * CHARGED, within(1e-9));
        }
        Player fedBack = game("0.8}", "0.8, initial: 10}")
                .withoutResource("night", Map.of("battery", -4))
                .player("battery");
        assertThat(List.of(fedBack.storage().orElseThrow().initial(), fedBack.demand()))
                .containsOnly(new BigFraction(5));
    }
}
