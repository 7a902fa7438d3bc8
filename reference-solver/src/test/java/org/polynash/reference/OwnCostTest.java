package org.polynash.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.InvalidGameException;
import org.polynash.model.PacketRule;
import org.polynash.model.Player;
import org.polynash.model.Resource;
import org.polynash.model.Result;
import org.polynash.model.testing.RandomGames;

/** A user's own cost: spot-checked, trusted with a warning, and never the cause of a run without end. */
class OwnCostTest {
    private record Own(
            UnaryOperator<BigFraction> values, UnaryOperator<BigFraction> slopes, Optional<BigFraction> bound)
            implements Cost {
        @Override
        public BigFraction value(BigFraction load) {
            return values.apply(load);
        }

        @Override
        public BigFraction derivative(BigFraction load) {
            return slopes.apply(load);
        }

        @Override
        public Optional<BigFraction> lipschitz(BigFraction from, BigFraction to) {
            return bound;
        }
    }

    private static Cost own(String values, String slopes, int bound) {
        return new Own(Cost.parse(values)::value, Cost.parse(slopes)::value, Optional.of(new BigFraction(bound)));
    }

    private static Game game(Cost cost) {
        return Game.builder()
                .resource("own", cost)
                .resource("other", Cost.parse("3 + x"))
                .player("p", 3)
                .player("q", 1)
                .build();
    }

    @Test
    void solvesLikeTheBuiltInCostButWithAWarning() {
        Game game = game(own("x^2", "2x", 8));
        Result own = Solved.at(0.125, game);
        Result builtIn = Solved.at(0.125, game(Cost.parse("x^2")));
        assertThat(own.players()).isEqualTo(builtIn.players());
        assertThat(PacketRule.paper(1).packetSize(game)).isEqualTo(new BigFraction(1, 2 * 4 * 8 * 3 * 4));
        assertThat(own.warnings())
                .singleElement()
                .asString()
                .contains("resource \"own\"", "spot-checked and is otherwise trusted");
        assertThat(builtIn.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "9x - x^2, 9 - 2x, 9, is not convex",
        "x^2, x, 8, has the wrong derivative",
        "x^2 - x, 2x - 1, 8, is decreasing at load 0",
        "x^2, 2x, 7, is steeper than its Lipschitz constant 7"
    })
    void spotChecksCatchPlainMistakes(String values, String slopes, int bound, String message) {
        assertThatThrownBy(() -> game(own(values, slopes, bound)))
                .isInstanceOf(InvalidGameException.class)
                .hasMessageContainingAll("resource \"own\"", message);
    }

    @Test
    void withoutALipschitzConstantThereIsNoPaperSize() {
        Game game = game(new Own(load -> load, load -> BigFraction.ONE, Optional.empty()));
        assertThatThrownBy(() -> PacketRule.paper().packetSize(game))
                .hasMessageContaining("Maybe use the packet size auto");
        assertThat(Solved.at(0.5, game).isEquilibrium()).isTrue();
    }

    @Test
    void aCostThatHidesFromTheSpotChecksEndsInAnError() {
        int errors = 0;
        for (long seed = 0; seed < 100; seed++) {
            Game game = bumpy(seed);
            try {
                assertThat(Solved.at(BigFraction.ONE_FIFTH, game).verdict().deviation())
                        .isEmpty();
            } catch (InvalidGameException fault) {
                assertThat(fault).hasMessageContaining("convex");
                errors++;
            }
        }
        assertThat(errors).isGreaterThan(30);
    }

    @Test
    void exchangesThatCycleEndInAnError() {
        // Matching pennies: the seeker's price dips where the hider joins it. The late player moves the spot checks off
        // the dip.
        Cost sociable = bumped(load -> load.equals(BigFraction.TWO_FIFTHS) ? new BigFraction(-1) : BigFraction.ZERO);
        Cost shy = Cost.parse("x");
        Game game = Game.builder()
                .resource("heads", shy)
                .resource("tails", shy)
                .player(Player.builder("seeker", 0.2)
                        .cost("heads", sociable)
                        .cost("tails", sociable)
                        .build())
                .player("hider", 0.2)
                .player("late", 1)
                .build();
        assertThatThrownBy(() -> ReferenceSolver.solve(game, 0.2))
                .isInstanceOf(InvalidGameException.class)
                .hasMessageContaining("exchanges cycle, so a cost is not convex");
    }

    private static Cost bumped(UnaryOperator<BigFraction> bump) {
        return new Own(load -> load.add(bump.apply(load)), load -> BigFraction.ONE, Optional.empty());
    }

    /** Every cost is a line at the loads that the spot checks see, which are 32nds, and noise at the fifths between. */
    private static Game bumpy(long seed) {
        Random random = RandomGames.random(seed);
        Game.Builder game = Game.builder()
                .resource(Resource.of("a"))
                .resource(Resource.of("b"))
                .resource(Resource.of("c"));
        for (String id : List.of("p", "q", "r")) {
            Player.Builder player = Player.builder(id, 1);
            for (String resource : List.of("a", "b", "c")) {
                int[] noise = random.ints(16, -3, 4).toArray();
                player.cost(
                        resource,
                        bumped(load -> load.getDenominatorAsInt() == 5
                                ? new BigFraction(noise[load.getNumeratorAsInt()], 40)
                                : BigFraction.ZERO));
            }
            game.player(player.build());
        }
        return game.build();
    }
}
