package org.polynash.plugin.internal.newton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.polynash.model.Constraint;
import org.polynash.model.Cost;
import org.polynash.model.Player;
import org.polynash.model.Problem;
import org.polynash.model.testing.RandomGames;

/** A short part of a Newton step must take that part off the excess, which finite differences of the replies show. */
class JacobianTest {
    private static final double PART = 1e-7;

    private static Elimination assertStepShrinksTheExcess(Problem problem) {
        LocalGame game = new LocalGame(Samples.greedy(problem, Samples.FINE), false, () -> false);
        game.tolls.match(game, 0.1);
        Turns turns = new Turns(game, 0);
        BestResponse response = new BestResponse(game);
        for (int sweep = 0; sweep < 3; sweep++) {
            turns.sweep(response::play);
            game.tolls.update(game.sums);
        }
        FrozenReplies replies = new FrozenReplies(game);
        replies.floor = 0.3;
        Random random = new Random(0);
        double[] sums = Arrays.stream(game.sums)
                .map(sum -> sum + random.nextDouble() / 10)
                .toArray();
        // The first replies put some limits at their thresholds, where the excess has no derivative.
        replies.excess(sums);
        Arrays.setAll(sums, j -> sums[j] + 1e-3);
        double[] excess = replies.excess(sums);
        Elimination order = Elimination.cheapest(game.layout);
        Jacobian jacobian = new Jacobian(game, replies, order);

        double[] step = jacobian.solve(excess);
        Arrays.setAll(step, j -> PART * step[j]);
        double[] predicted = new double[replies.reply.length];
        jacobian.predict(step, false, predicted);
        Arrays.setAll(sums, j -> sums[j] + step[j]);
        double[] after = replies.excess(sums);

        assertThat(Arrays.stream(excess).map(Math::abs).sum()).isGreaterThan(0.01);
        Arrays.setAll(after, j -> (excess[j] - after[j]) / PART);
        assertThat(after).containsExactly(excess, within(1e-3));
        assertThat(predicted).containsExactly(replies.reply, within(1e-4 * PART));
        return order;
    }

    @Test
    void manyPlayersOnFewResourcesInSeveralChunks() {
        assertThat(assertStepShrinksTheExcess(Samples.charging(1000)).byPlayer).isTrue();
    }

    @Test
    void ownersAndGaragesThatPassThroughTheFront() {
        assertThat(assertStepShrinksTheExcess(Samples.feeders(80)).byPlayer).isTrue();
    }

    @Test
    void fewPlayersAtATimeOnManyResources() {
        assertThat(assertStepShrinksTheExcess(Samples.timeLine(1500)).byPlayer).isFalse();
    }

    @Test
    void curvedCostsUnderAPolymatroid() {
        Constraint groups = Constraint.laminar(Map.of(Set.of("r0", "r1"), 0.5, Set.of("r0", "r1", "r2", "r3"), 1.5));
        assertStepShrinksTheExcess(Samples.game(
                        6,
                        e -> Cost.polynomial(e, 1, 0.1, 0.01),
                        8,
                        i -> Player.builder("p" + i, 2 + i / 8.0)
                                .constraint(groups)
                                .conduct(i % 2 == 0 ? 1 : 0.5))
                .build());
    }

    @Test
    void firmsWhoseSlackIsNoUnknown() {
        for (long seed = 1; seed <= 5; seed++) {
            assertStepShrinksTheExcess(RandomGames.markets(seed));
        }
    }
}
