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

    private static void assertStepShrinksTheExcess(Problem problem) {
        LocalGame game = new LocalGame(Samples.greedy(problem, Samples.FINE), false, () -> false);

        Turns turns = new Turns(game, 0);
        BestResponse response = new BestResponse(game);
        for (int sweep = 0; sweep < 3; sweep++) {
            turns.sweep(response::play);
        }
        FrozenReplies replies = new FrozenReplies(game);
        replies.floor = 0.3;
        Random random = new Random(0);
        double[] sums = Arrays.stream(game.sums)
                .map(sum -> sum + random.nextDouble() / 10)
                .toArray();

        double[] excess = replies.excess(sums);

        Jacobian jacobian = new Jacobian(game, replies);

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
    }

    @Test
    void manyPlayersOnFewResourcesInSeveralChunks() {
        assertStepShrinksTheExcess(Samples.charging(1000));
    }

    @Test
    void ownersWithManyPools() {
        assertStepShrinksTheExcess(Samples.feeders(80));
    }

    @Test
    void fewPlayersAtATimeOnManyResources() {
        assertStepShrinksTheExcess(Samples.timeLine(1500));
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
