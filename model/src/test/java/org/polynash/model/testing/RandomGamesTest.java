package org.polynash.model.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.polynash.model.Game;
import org.polynash.model.Player;
import org.polynash.model.Problem;
import org.polynash.model.internal.lattice.Lattice;

/** Other tests are only as good as these games, so they are held to what they promise. */
class RandomGamesTest {
    @Test
    void everySeedGivesAProblemOnTheLatticeOfHalves() {
        for (long seed = 0; seed < 100; seed++) {
            for (Problem problem :
                    List.of(RandomGames.capped(seed), RandomGames.mixed(seed), RandomGames.markets(seed))) {
                assertThat(Lattice.of(problem, BigFraction.ONE_HALF).playerCount())
                        .isBetween(2, 8);
            }
        }
    }

    @Test
    void aSeedGivesOneGameAndAnotherSeedAnother() {
        Game game = RandomGames.mixed(1, 30, 20);

        assertThat(game.players()).hasSize(30);
        assertThat(game.resources())
                .hasSize(20)
                .isEqualTo(RandomGames.mixed(1, 30, 20).resources())
                .isNotEqualTo(RandomGames.mixed(2, 30, 20).resources());
        assertThat(RandomGames.capped(1)).isEqualTo(RandomGames.capped(1));
    }

    @Test
    void everyPlayerHasAStrategyAndEveryTrapOccurs() {
        Set<String> seen = new HashSet<>();
        for (long seed = 0; seed < 100; seed++) {
            RandomGames.Ranked ranked = RandomGames.ranked(seed, 3, 3);
            BruteForce withRanks = new BruteForce(ranked, 1);
            BruteForce withoutRanks = new BruteForce(new RandomGames.Ranked(ranked.game(), Map.of()), 1);
            for (Player player : ranked.game().players()) {
                int strategies = withRanks.strategies(player).size();
                assertThat(strategies).as("seed %d", seed).isPositive();
                seen.add(
                        player.demand().equals(BigFraction.ZERO)
                                ? "no demand"
                                : strategies == 1 ? "no choice" : "a choice");
                seen.add(strategies < withoutRanks.strategies(player).size() ? "a rank binds" : "no rank binds");
                seen.add(player.minimums().isEmpty() ? "no minimum" : "a minimum");
                seen.add(player.costs().isEmpty() ? "shared costs" : "own costs");
            }
        }
        assertThat(seen).contains("no demand", "no choice", "a choice", "a rank binds", "a minimum", "own costs");
    }

    @Test
    void everyRankFunctionIsMonotoneAndSubmodular() {
        for (long seed = 0; seed < 40; seed++) {
            RandomGames.Ranked ranked = RandomGames.ranked(seed, 3, 4);
            ranked.halves()
                    .forEach((player, rank) -> assertPolymatroid(ranked.game().resourcesOf(player), rank));
        }
    }

    private static void assertPolymatroid(List<String> resources, ToIntFunction<Set<String>> rank) {
        int[] ranks = RandomConstraint.subsets(resources).stream()
                .mapToInt(set -> Math.min(rank.applyAsInt(set), RandomConstraint.UNLIMITED))
                .toArray();
        assertThat(ranks[0]).isZero();
        for (int one = 0; one < ranks.length; one++) {
            for (int other = 0; other < ranks.length; other++) {
                assertThat(ranks[one | other]).isBetween(ranks[one], ranks[one] + ranks[other] - ranks[one & other]);
            }
        }
    }
}
