package org.polynash.plugin.internal.newton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polynash.model.Constraint;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.Player;
import org.polynash.model.Verdict;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.reference.Validator;

/** How much work each kind of game takes, in passes over the players, and what is left of a search that is stopped. */
class SweepsTest {
    private static Packets assertSolves(Packets start, int mostSweeps, int mostEvaluations) {
        WarmStart search = new WarmStart(start, false, 0, () -> false);
        Packets profile = search.sweep().orElseThrow();
        Verdict verdict = Validator.validate(profile);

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
}
