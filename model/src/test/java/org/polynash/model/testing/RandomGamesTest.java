package org.polynash.model.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.polynash.model.Game;
import org.polynash.model.Problem;
import org.polynash.model.internal.lattice.Lattice;

class RandomGamesTest {
    @Test
    void everySeedGivesAProblemOnTheLatticeOfHalves() {
        for (long seed = 0; seed < 300; seed++) {
            for (Problem problem :
                    List.of(RandomGames.capped(seed), RandomGames.mixed(seed), RandomGames.markets(seed))) {
                assertThat(Lattice.of(problem, BigFraction.ONE_HALF).playerCount())
                        .isBetween(2, 8);
            }
        }
    }

    @Test
    void aSizeIsKept() {
        Game game = RandomGames.mixed(1, 30, 20);
        assertThat(game.players()).hasSize(30);
        assertThat(game.resources()).hasSize(20);
    }
}
