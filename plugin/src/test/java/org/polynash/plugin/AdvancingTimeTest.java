package org.polynash.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.optaplanner.core.api.solver.Solver;
import org.optaplanner.core.api.solver.SolverFactory;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.PacketRule;
import org.polynash.model.Player;
import org.polynash.model.Profile;
import org.polynash.model.Resource;
import org.polynash.model.Result;

@Timeout(120)
class AdvancingTimeTest {
    private static final int SLOTS = 30;
    private static final int VANS = 4;

    /** Every fifth slot is cheap, and takes more than 4 unless a limit stops it. */
    private static Game day(boolean limited) {
        Game.Builder game = Game.builder();
        for (int slot = 0; slot < SLOTS; slot++) {
            Resource resource = Resource.of("t" + slot, Cost.polynomial(slot % 5 == 0 ? 1 : 6, 0.7))
                    .withBackground(slot % 3);
            game.resource(limited ? resource.withLimit(4) : resource);
        }
        IntStream.range(0, VANS)
                .forEach(van -> game.player(
                        Player.builder("van-" + van, 11.3 + van).cap(2.5).build()));
        return game.build();
    }

    private static int digits(Result plan) {
        return plan.profile().packetSize().getDenominator().toString().length();
    }

    @ParameterizedTest
    @CsvSource({"false, false", "false, true", "true, false", "true, true"})
    void throughADayThePacketsStayAndEveryVanGetsItsEnergy(boolean limited, boolean freezing) {
        Game day = day(limited);
        Map<String, BigFraction> delivered = new HashMap<>();
        try (LivePlanner planner = LivePlanner.start(Polynash.defaults(), day, plan -> {})) {
            Result first = planner.plan();
            for (int slot = 0; slot < SLOTS; slot++) {
                String now = "t" + slot;
                Profile planned = planner.plan().profile();
                day.players().forEach(van -> delivered.merge(van.id(), planned.load(van.id(), now), BigFraction::add));

                Result plan = planner.submit(freezing ? GameChange.freeze(now) : GameChange.close(now))
                        .join();

                assertThat(plan.verdict().maxRegret().doubleValue()).isLessThanOrEqualTo(1e-6);
                assertThat(digits(plan)).isLessThanOrEqualTo(digits(first));
                if (plan.packetRule().kind() == PacketRule.Kind.PAPER) {
                    assertThat(plan.profile().packetSize())
                            .isEqualTo(
                                    PacketRule.paper().packetSize(plan.profile().problem()));
                }
            }
        }

        day.players().forEach(van -> assertThat(delivered.get(van.id())).isEqualTo(van.demand()));
    }

    @Test
    void aMeterReadingNeedNotBeWholePackets() {
        BigFraction reading = new BigFraction(100, 101);
        try (LivePlanner planner = LivePlanner.start(Polynash.defaults(), day(false), plan -> {})) {
            Result first = planner.plan();
            Result closed = planner.submit(GameChange.close("t0", Map.of("van-0", reading)))
                    .join();
            Result frozen =
                    planner.submit(GameChange.freeze("van-1", "t1", reading)).join();
            Game game = (Game) closed.profile().problem();

            assertThat(game.player("van-0").demand()).isEqualTo(new BigFraction(113, 10).subtract(reading));
            assertThat(game.player("van-1").demand())
                    .isEqualTo(new BigFraction(123, 10).subtract(first.profile().load("van-1", "t0")));
            assertThat(frozen.profile().load("van-1", "t1")).isEqualTo(reading);
            assertThat(digits(frozen)).isLessThanOrEqualTo(digits(first) + "101".length());
        }
    }

    @Test
    void aLatticeThatTheProofOutgrowsIsRefinedNoMoreThanItNeeds() {
        try (LivePlanner planner = LivePlanner.start(Polynash.defaults(), day(false), plan -> {})) {
            BigFraction first = planner.plan().profile().packetSize();
            Result plan = planner.submit(GameChange.close("t0")
                            .andThen(GameChange.arrive(
                                    Player.builder("lorry", 900).build())))
                    .join();

            // 1/N, for N = 2 m² L δ (δ + 1) / ε.
            BigFraction bound = new BigFraction(1, 1_000_000)
                    .divide(new BigFraction(7, 10).multiply(2 * 29 * 29).multiply(900 * 901));
            assertThat(plan.profile().packetSize()).isLessThanOrEqualTo(bound).isGreaterThan(bound.divide(2));
            assertThat(first).isGreaterThan(bound);
        }
    }

    @Test
    void aChangeOnAPacketSolutionKeepsTheLatticeToo() {
        Solver<PacketSolution> solver = SolverFactory.<PacketSolution>create(PacketSolution.solverConfig())
                .buildSolver();
        PacketSolution settled = solver.solve(PacketSolution.of(day(false), PacketRule.paper()));
        IntStream.range(0, 3).forEach(slot -> solver.addProblemChange(GameChange.close("t" + slot)));

        Result later = solver.solve(settled).result();

        assertThat(later.isEquilibrium()).isTrue();
        assertThat(later.resources()).hasSize(SLOTS - 3);
        assertThat(later.profile().packetSize()).isEqualTo(settled.profile().packetSize());
    }

    @Test
    void aVanThatFallsBehindForGoodStopsTheClockUnlessDemandsAreFitted() {
        Game game = day(false)
                .withPlayer(
                        Player.builder("late", 5).resources("t0", "t1").cap(2.5).build());
        GameChange tick = GameChange.close("t0", Map.of("late", 2.499)).onRefusal(why -> {});
        try (LivePlanner planner = LivePlanner.start(Polynash.defaults(), game, plan -> {})) {
            assertThatThrownBy(planner.submit(tick)::join)
                    .hasMessageContaining("\"late\" needs 2.501, but its caps allow 2.5");

            Game after = (Game) planner.submit(tick.andThen(GameChange.fitDemands()))
                    .join()
                    .profile()
                    .problem();

            assertThat(after.player("late").demand()).isEqualTo(new BigFraction(5, 2));
            assertThat(after.player("van-0").demand().doubleValue()).isBetween(11.3 - 2.5, 11.3);
        }
    }
}
