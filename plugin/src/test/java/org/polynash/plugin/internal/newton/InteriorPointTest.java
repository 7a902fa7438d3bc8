package org.polynash.plugin.internal.newton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.Limit;
import org.polynash.model.Player;
import org.polynash.model.Resource;
import org.polynash.model.Verdict;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.plugin.internal.interior.InteriorPoint;
import org.polynash.plugin.internal.search.Fitting;
import org.polynash.reference.Validator;

/** How many steps the interior-point method takes under limits, and what is left of a search that is stopped. */
class InteriorPointTest {
    private static Packets assertSolves(Game game, int mostSteps) {
        InteriorPoint.Proposal proposal =
                InteriorPoint.solve(Samples.greedy(game, Samples.FINE), Double.POSITIVE_INFINITY, false, () -> false);
        Packets profile = Fitting.fit(proposal.profile(), () -> false);
        Verdict verdict = Validator.validate(profile);

        assertThat(proposal.arrived()).isTrue();
        assertThat(proposal.steps()).isLessThanOrEqualTo(mostSteps);
        assertThat(verdict.brokenLimit()).isEmpty();
        assertThat(verdict.maxRegret().add(verdict.slackValue())).isLessThan(new BigDecimal("1e-10"));
        return profile;
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 40})
    void garagesAndAggregatorsTakeLikeWorkAtAnySize(int garages) {
        assertSolves(Samples.feeders(garages), 70);
    }

    @Test
    void priceTakersAlongALongTimeLine() {
        assertSolves(Samples.timeLine(600), 70);
    }

    @Test
    void aTollIsTheGapBetweenMarginalCostsAtTheLimit() {
        // One owner of both players: 2·3 + toll on the full link meets 10 + 2·1 on the other.
        Game game = Samples.game(
                        2,
                        e -> Cost.polynomial(10 * e, 1),
                        2,
                        i -> Player.builder("p" + i, 2).owner("o"))
                .build()
                .withResource(Resource.of("r0", Cost.polynomial(0, 1)).withLimit(3));

        assertThat(assertSolves(game, 30).tolls().ofRow(0).toDouble()).isCloseTo(6, within(1e-14));
    }

    @Test
    void aTieAtABoundTakesFewSteps() {
        // With both units on r0 its marginal cost is 4, which is just what the first on r1 would cost.
        Game game = Samples.game(2, e -> Cost.polynomial(4 * e, 1), 1, i -> Player.builder("p", 2))
                .build();

        assertThat(assertSolves(game, 25).load("p", "r0").doubleValue()).isCloseTo(2, within(1e-14));
    }

    @Test
    void aWeightedLimitOnFlatCosts() {
        // 2x - (4 - x) ≤ 2 leaves x = 2, and a unit moved to r0 saves 3 and adds 3 to the sum.
        Game game = Samples.game(2, e -> Cost.polynomial(3 * e), 1, i -> Player.builder("p", 4))
                .limit(Limit.builder("line")
                        .resources(Map.of("r0", 2, "r1", -1))
                        .cap(2)
                        .build())
                .build();

        Packets profile = assertSolves(game, 30);

        assertThat(profile.load("p", "r0").doubleValue()).isCloseTo(2, within(1e-14));
        assertThat(profile.tolls().ofRow(0).toDouble()).isCloseTo(1, within(1e-14));
    }

    @Test
    void aStopAtAnyMomentLeavesStrategiesAndTollsOfAtLeastZero() {
        Packets start = Samples.greedy(Samples.feeders(3), Samples.FINE);
        for (int turns = 0; turns < 1500; turns += 37) {
            AtomicInteger left = new AtomicInteger(turns);
            Packets stopped = WarmStart.from(start, 0, () -> left.decrementAndGet() < 0);

            assertThat(Validator.validate(stopped).infeasibility()).isEmpty();
            assertThat(stopped.tolls().toArray()).allMatch(toll -> toll.signum() >= 0);
        }
    }
}
