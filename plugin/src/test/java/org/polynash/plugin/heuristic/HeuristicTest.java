package org.polynash.plugin.heuristic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polynash.model.Constraint;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.InvalidGameException;
import org.polynash.model.PacketRule;
import org.polynash.model.Player;
import org.polynash.model.Result;
import org.polynash.plugin.Polynash;

class HeuristicTest {

    /** Each of two players of 4 puts 7/3 on a, where the marginal costs 3y and 2 + 3 (4 - y) meet. */
    private static final Game PAIR = Game.builder()
            .resource("a", Cost.parse("x"))
            .resource("b", Cost.parse("2 + x"))
            .player("p", 4)
            .player("q", 4)
            .build();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "better-response",
                "damped-best-response",
                "extragradient",
                "tabu",
                "late-acceptance",
                "simulated-annealing"
            })
    void aHeuristicStopsByItselfOnceItMeetsEpsilon(String name) {
        Result result = Polynash.defaults()
                .withSolver(name)
                .withStopAtEpsilon()
                .withStepLimit(50_000)
                .solve(PAIR);
        assertThat(result.run().stop()).isEqualTo(Result.Stop.FINISHED);
        assertThat(result.verdict().isEquilibrium(1e-6)).isTrue();
        assertThat(result.profile().load("p", "a").doubleValue()).isCloseTo(7.0 / 3, within(3e-3));
    }

    @Test
    void aHeuristicSeesTheGameInDoubles() {
        Game game = Game.builder()
                .resource("a", Cost.parse("x^2"))
                .resource("b", Cost.parse("12"))
                .resource("c", Cost.parse("1"))
                .player(Player.builder("p", 6)
                        .constraint(Constraint.cardinality(3, 5, 6))
                        .build())
                .build();
        List<double[]> seen = new ArrayList<>();
        Polynash.defaults()
                .withStepLimit(1)
                .withHeuristic("look", () -> play -> {
                    play.setLoads(0, new double[] {1, 2, 3});
                    seen.addAll(List.of(
                            play.marginalCosts(0),
                            play.bestResponse(0),
                            play.nearest(0, new double[] {9, 0, 0}),
                            play.loads(0),
                            new double[] {play.cost(0)}));
                })
                .solve(game);
        double[][] expected = {{3, 12, 1}, {2, 1, 3}, {3, 1.5, 1.5}, {1, 2, 3}, {28}};
        for (int k = 0; k < expected.length; k++) {
            assertThat(seen.get(k)).containsExactly(expected[k], within(1e-6));
        }
    }

    @Test
    void aProposalThatIsNoStrategyIsRoundedToOne() {
        Result result = Polynash.defaults()
                .withStepLimit(3)
                .withHeuristic("wild", () -> play -> play.setLoads(0, new double[] {-5, 100}))
                .solve(PAIR);
        assertThat(result.profile().load("p", "b").doubleValue()).isEqualTo(4);
        assertThat(result.run().stop()).isEqualTo(Result.Stop.STEP_LIMIT);
        assertThat(result.verdict().isEquilibrium(1e-6)).isFalse();
    }

    @Test
    void aFaultOrASharedLimitIsARefusal() {
        assertThatThrownBy(() -> Polynash.defaults()
                        .withHeuristic("mine", () -> play -> play.setLoads(0, new double[] {1}))
                        .solve(PAIR))
                .isInstanceOf(InvalidGameException.class)
                .hasMessageContaining("mine failed", "needs 2 finite loads");
        assertThatThrownBy(() -> Polynash.defaults()
                        .withSolver("extragradient")
                        .solve(PAIR.withResource(PAIR.resource("a").withLimit(4))))
                .hasMessageContaining("cannot keep shared limits");
    }

    @Test
    void inARaceThePapersAlgorithmRefinesOnlyAsFarAsEpsilonNeeds() {
        Polynash reference = Polynash.defaults().withSolver("reference").withPacketRule(PacketRule.auto(1e-6));
        assertThatThrownBy(() -> reference.solve(PAIR)).hasMessageContaining("packets");
        Result result = reference.withStopAtEpsilon().solve(PAIR);
        assertThat(result.isEquilibrium()).isTrue();
        assertThat(result.profile().packetSize().doubleValue()).isGreaterThan(1e-4);
        assertThat(result.profile().load("p", "a").doubleValue()).isCloseTo(7.0 / 3, within(3e-3));
    }

    @Test
    void anOwnersPlayersThatCanSwapAreWarnedOf() {
        Game owned = PAIR.toBuilder()
                .player(Player.builder("p", 4).owner("o").cap(3).build())
                .player(Player.builder("q", 4).owner("o").cap(3).build())
                .build();
        assertThat(Polynash.defaults().solve(owned).warnings())
                .singleElement()
                .asString()
                .contains("one of many");
        assertThat(Polynash.defaults().solve(PAIR).warnings()).isEmpty();
    }
}
