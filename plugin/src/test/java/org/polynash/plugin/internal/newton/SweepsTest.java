package org.polynash.plugin.internal.newton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polynash.model.Constraint;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.Limit;
import org.polynash.model.Player;
import org.polynash.model.Resource;
import org.polynash.model.Verdict;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.plugin.internal.search.Fitting;
import org.polynash.reference.Validator;

/** How much work each kind of game takes, in passes over the players, and what is left of a search that is stopped. */
class SweepsTest {
    private static Packets assertSolves(Packets start, int mostSweeps, int mostEvaluations) {
        WarmStart search = new WarmStart(start, false, 0, () -> false);
        Packets profile = Fitting.fit(search.run(), 0, () -> false);
        Verdict verdict = Validator.validate(profile);

        assertThat(verdict.brokenLimit()).isEmpty();
        assertThat(verdict.maxRegret().add(verdict.slackValue())).isLessThan(new BigDecimal("1e-10"));
        assertThat(search.sweeps.count).as("sweeps").isLessThanOrEqualTo(mostSweeps);
        assertThat(search.sweeps.evaluations()).as("evaluations").isLessThanOrEqualTo(mostEvaluations);
        return profile;
    }

    private static Packets assertSolves(Game game, int mostSweeps, int mostEvaluations) {
        return assertSolves(Samples.greedy(game, Samples.FINE), mostSweeps, mostEvaluations);
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 2000})
    void chargingTakesAFewSweepsAndStepsAtAnySize(int vehicles) {
        assertSolves(Samples.charging(vehicles), 10, 10);
    }

    @Test
    void anEquilibriumIsRecognisedInOneSweepAPass() {
        Packets settled = WarmStart.from(Samples.greedy(Samples.charging(200), Samples.FINE), 0, () -> false);

        assertSolves(settled, 8, 3);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 40})
    void garagesAndAggregatorsTakeLikeWorkAtAnySize(int garages) {
        assertSolves(Samples.feeders(garages), 150, 80);
    }

    @Test
    void priceTakersAlongALongTimeLine() {
        assertSolves(Samples.timeLine(600), 60, 80);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void costsThatAreFlatAndThenSteep(boolean constrained) {
        Random random = new Random(2);
        Game game = Samples.game(8, e -> kinked(random), 20, i -> {
                    Player.Builder player = Player.builder("p" + i, 12);
                    for (int e = 0; e < 8; e++) {
                        player.cost("r" + e, kinked(random));
                    }
                    return constrained ? player.constraint(Constraint.cardinality(4, 7, 9, 11, 12)) : player;
                })
                .build();

        assertSolves(game, 30, 200);
    }

    private static Cost kinked(Random random) {
        int knee = 15 + random.nextInt(26);
        return Cost.spline(
                1 + random.nextInt(3), List.of(0, knee, knee + 0.01), List.of(0, 0, 100 + random.nextInt(800)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 1})
    void conductSetsTheSplitOnPigousLinks(double conduct) {
        // Each of two players has x on the narrow link, where 2x + θx meets the price 1.
        Game game = Samples.game(
                        2,
                        e -> Cost.polynomial(1 - e, e),
                        2,
                        i -> Player.builder("p" + i, 1).conduct(conduct))
                .build();

        Packets profile = assertSolves(game, 60, 20);

        assertThat(profile.load("p0", "r1").add(profile.load("p1", "r1")).doubleValue())
                .isCloseTo(2 / (2 + conduct), within(1e-15));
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

        assertThat(assertSolves(game, 150, 60).tolls().ofRow(0).toDouble()).isCloseTo(6, within(1e-14));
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

        Packets profile = assertSolves(game, 150, 60);

        assertThat(profile.load("p", "r0").doubleValue()).isCloseTo(2, within(1e-14));
        assertThat(profile.tolls().ofRow(0).toDouble()).isCloseTo(1, within(1e-14));
    }

    @Test
    void aLaterStopLeavesLessRegret() {
        Packets start = Samples.greedy(Samples.charging(300), new BigFraction(1, 1_000_000_000));
        BigDecimal before = Validator.validate(start).maxRegret();
        for (int turns : new int[] {600, 1800, 6000}) {
            AtomicInteger left = new AtomicInteger(turns);
            Verdict stopped = Validator.validate(WarmStart.from(start, 0, () -> left.decrementAndGet() < 0));

            assertThat(stopped.infeasibility()).isEmpty();
            assertThat(stopped.maxRegret()).isLessThan(before.divide(BigDecimal.valueOf(2)));
            before = stopped.maxRegret();
        }
    }

    @Test
    void aStopAtAnyMomentLeavesStrategiesAndTollsOfAtLeastZero() {
        Packets start = Samples.greedy(Samples.feeders(3), Samples.FINE);
        for (int turns = 0; turns < 4000; turns += 97) {
            AtomicInteger left = new AtomicInteger(turns);
            Packets stopped = WarmStart.from(start, 0, () -> left.decrementAndGet() < 0);

            assertThat(Validator.validate(stopped).infeasibility()).isEmpty();
            assertThat(stopped.tolls().toArray()).allMatch(toll -> toll.signum() >= 0);
        }
    }
}
