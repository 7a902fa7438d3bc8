package org.polynash.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.polynash.model.Constraint;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.Limit;
import org.polynash.model.PacketRule;
import org.polynash.model.Player;
import org.polynash.model.Resource;
import org.polynash.model.Result;
import org.polynash.model.Storage;

/** What is cut when a slot closes at readings that leave no room. Expected values are worked by hand. */
class CloseRegardlessTest {
    private static Game.Builder slots(int limit) {
        Game.Builder game = Game.builder();
        List.of("1", "2", "3")
                .forEach(id -> game.resource(Resource.of(id, Cost.parse("x")).withLimit(limit)));
        return game;
    }

    private static Map<String, Double> cuts(
            Polynash solver, Game.Builder game, Map<String, ? extends Number> readings) {
        Map<String, Double> cuts = new HashMap<>();
        try (LivePlanner planner = LivePlanner.start(solver, game.build(), plan -> {})) {
            Result plan = planner.submit(GameChange.closeRegardless(
                            "1", readings, told -> told.forEach((id, cut) -> cuts.put(id, cut.doubleValue()))))
                    .join();
            assertThat(plan.isEquilibrium()).isTrue();
            assertThat(plan.resources()).map(Result.ResourceOutcome::id).containsExactly("2", "3");
        }
        return cuts;
    }

    private static Map<String, Double> cuts(Game.Builder game, Map<String, ? extends Number> readings) {
        return cuts(Polynash.defaults(), game, readings);
    }

    @Test
    void nothingIsCutWhileThereIsRoomAndAStrangersReadingIsPassedOver() {
        assertThat(cuts(slots(10).player("a", 20), Map.of("a", -1, "gone", 3))).isEmpty();
    }

    @Test
    void rivalsLoseTheSameShareOfWhatTheyStillNeed() {
        assertThat(cuts(slots(10).player("a", 10).player("b", 20), Map.of("a", 0, "b", 5)))
                .isEqualTo(Map.of("a", 2.0, "b", 3.0));
    }

    @Test
    void onlyThoseWhoStandInEachOthersWayAreCut() {
        Game.Builder game = slots(10)
                .player(Player.builder("a", 8).resources("1", "2").build())
                .player(Player.builder("b", 12).resources("1", "2").build())
                .player("c", 9);
        assertThat(cuts(game, Map.of("a", 0, "b", 0, "c", 0))).isEqualTo(Map.of("a", 4.0, "b", 6.0));
    }

    @Test
    void capsLaminarGroupsAndLimitsOnSumsAreHeeded() {
        Game.Builder game = slots(99)
                .player(Player.builder("capped", 9).cap(3).build())
                .player(Player.builder("grouped", 9)
                        .constraint(Constraint.laminar(Map.of(Set.of("2", "3"), 5)))
                        .build())
                .player("rationed", 6)
                .player("greedy", 2)
                .limit(Limit.builder("quota")
                        .players("rationed", "greedy")
                        .cap(8)
                        .build());
        assertThat(cuts(game, Map.of("capped", 1, "grouped", 1, "rationed", 0, "greedy", 9)))
                .isEqualTo(Map.of("capped", 2.0, "grouped", 3.0, "rationed", 6.0));
    }

    @Test
    void aStoreEndsLowerAndAGivenPacketIsCutWhole() {
        assertThat(cuts(
                        slots(4).player(Player.builder("car", 12)
                                .cap(9)
                                .storage(Storage.of(20, 9).withEfficiency(0.9))
                                .build()),
                        Map.of("car", 1)))
                .isEqualTo(Map.of("car", 3.0));
        assertThat(cuts(
                        Polynash.defaults().withPacketRule(PacketRule.given(1)),
                        slots(10).player("a", 10).player("b", 20),
                        Map.of("a", 0, "b", 5)))
                .isEqualTo(Map.of("a", 2.0, "b", 3.0));
    }
}
