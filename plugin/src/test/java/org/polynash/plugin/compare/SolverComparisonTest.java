package org.polynash.plugin.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.optaplanner.core.config.solver.SolverConfig;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.InvalidGameException;
import org.polynash.model.PacketRule;
import org.polynash.model.Result;
import org.polynash.plugin.Polynash;

class SolverComparisonTest {
    /** Marginal costs 3x and 6 + 3y meet at loads of 4 and 2 for each player. */
    private static Game twoLinks(Cost fast) {
        return Game.builder()
                .resource("fast", fast)
                .resource("slow", Cost.parse("6 + x"))
                .player("a", 6)
                .player("b", 6)
                .build();
    }

    private static final Game GAME = twoLinks(Cost.parse("x"));

    private static SolverComparison quick(String... solvers) {
        return SolverComparison.of(solvers).withWarmUp(Duration.ZERO);
    }

    @Test
    void everySolverRunsWithEverySeedAndIsJudgedByTheValidator() {
        List<Trial> trials = quick("default", "reference", "tabu")
                .withPacketRule(PacketRule.given(1))
                .withStepLimit(500)
                .withSeeds(3, 4)
                .run(GAME);

        assertThat(trials)
                .extracting(trial -> trial.solver() + trial.seed())
                .containsExactly("default3", "default4", "reference3", "reference4", "tabu3", "tabu4");
        assertThat(trials).allSatisfy(trial -> {
            assertThat(trial.isIntegralEquilibrium()).isTrue();
            // Whole packets allow a second equilibrium, with 5 and 3 on the fast link.
            assertThat(trial.result().orElseThrow().profile().load("a", "fast"))
                    .isBetween(new BigFraction(3), new BigFraction(5));
            assertThat(trial.distance().orElseThrow()).isLessThanOrEqualTo(BigFraction.ONE);
        });
    }

    @Test
    void aRunThatIsStoppedIsMeasuredFromTheReferenceEvenIfThatIsNotListed() {
        Trial stopped = quick("best-response")
                .withPacketRule(PacketRule.given(0.5))
                .withStepLimit(0)
                .run(GAME)
                .get(0);

        assertThat(stopped.isIntegralEquilibrium()).isFalse();
        assertThat(stopped.meetsEpsilon()).isFalse();
        // The start has all 6 on the fast link, with a marginal cost of 18 there and 6 on the other.
        assertThat(stopped.distance()).contains(new BigFraction(2));
        assertThat(stopped.progress())
                .last()
                .satisfies(sample -> assertThat(sample.regret()).isEqualByComparingTo("72"));
        // Its best reply is to move half, and pay 54 in place of 72.
        assertThat(stopped.result().orElseThrow().verdict().maxRegret().doubleValue())
                .isBetween(18.0, 18.001);
    }

    @Test
    void meetingEpsilonAndBeingAnEquilibriumOfPacketsAreSeparateFacts() {
        Trial coarse =
                quick("default").withPacketRule(PacketRule.given(6)).run(GAME).get(0);
        Trial lax = quick("default")
                .withPacketRule(PacketRule.given(1).withEpsilon(72))
                .withStepLimit(0)
                .run(GAME)
                .get(0);

        assertThat(List.of(coarse.isIntegralEquilibrium(), coarse.meetsEpsilon()))
                .containsExactly(true, false);
        assertThat(List.of(lax.isIntegralEquilibrium(), lax.meetsEpsilon())).containsExactly(false, true);
    }

    @Test
    void pastItsLimitTheReferenceSaysSoAndTheOthersStillRun() {
        List<Trial> trials = SolverComparison.of("reference", "default")
                .withWarmUp(Duration.ofMillis(20))
                .run(GAME);

        assertThat(trials.get(0).result()).isEmpty();
        assertThat(trials.get(0).refusal().orElseThrow()).contains("past its limit");
        assertThat(trials.get(1).meetsEpsilon()).isTrue();
        assertThat(trials.get(1).distance()).isEmpty();
    }

    @Test
    void underAutoAllSolversShareOnePacketSize() {
        List<Trial> trials = quick("default", "best-response")
                .withPacketRule(PacketRule.auto(1e-9))
                .withStepLimit(2)
                .run(twoLinks(Cost.parse("x^2")));

        assertThat(trials.get(1).result().orElseThrow().profile().packetSize())
                .isEqualTo(trials.get(0).result().orElseThrow().profile().packetSize());
        assertThat(trials.get(0).meetsEpsilon()).isTrue();
    }

    /** Marginal costs a few packets apart, times a demand of 6, are within a tenth at packets of a thousandth. */
    @Test
    void underAutoThePacketsAreNoFinerThanEpsilonNeeds() {
        assertThat(quick("reference")
                        .withPacketRule(PacketRule.auto(0.1))
                        .run(GAME)
                        .get(0)
                        .result()
                        .orElseThrow()
                        .profile()
                        .packetSize())
                .isGreaterThanOrEqualTo(new BigFraction(1, 1000));
    }

    @Test
    void aUsersOwnCostIsCompared() {
        Cost own = new Cost() {
            @Override
            public BigFraction value(BigFraction load) {
                return load;
            }

            @Override
            public BigFraction derivative(BigFraction load) {
                return BigFraction.ONE;
            }

            @Override
            public Optional<BigFraction> lipschitz(BigFraction from, BigFraction to) {
                return Optional.of(BigFraction.ONE);
            }
        };
        assertThat(quick("default", "reference")
                        .withPacketRule(PacketRule.given(1))
                        .run(twoLinks(own)))
                .extracting(trial -> trial.result().orElseThrow().profile().load("b", "slow"))
                .containsExactly(new BigFraction(2), new BigFraction(2));
    }

    @Test
    void aLongRunIsThinnedButKeepsItsStartAndItsEnd() {
        Result result = Polynash.defaults().solve(GAME);
        ProgressLog log = new ProgressLog(GAME);
        for (int step = 0; step < 100_000; step++) {
            log.accept(new Polynash.Progress(Duration.ofNanos(step), step, result.profile()));
        }
        List<Trial.Sample> samples = log.samples(result);

        assertThat(samples).hasSizeBetween(40, 101);
        assertThat(samples.get(0).steps()).isZero();
        assertThat(samples.get(samples.size() - 2).steps()).isGreaterThan(50_000);
        assertThat(samples.get(samples.size() - 1).elapsed())
                .isEqualTo(result.run().solveTime());
    }

    @Test
    void anInterruptReportsNoRunThatItCutShort() {
        List<Trial> trials = new ArrayList<>();
        quick("default", "best-response").run(GAME, trial -> {
            trials.add(trial);
            Thread.currentThread().interrupt();
        });

        assertThat(Thread.interrupted()).isTrue();
        assertThat(trials).extracting(Trial::solver).containsExactly("default");
    }

    @Test
    void badSettingsAreRefused() {
        assertThatThrownBy(() -> quick("tabu", "tabu")).hasMessageContaining("twice");
        assertThatThrownBy(() -> quick("taboo")).hasMessageContaining("no solver");
        assertThatThrownBy(() -> quick().plusSolverConfig("reference", new SolverConfig()))
                .hasMessageContaining("built-in");
        assertThatThrownBy(() ->
                        quick("reference").withPacketRule(PacketRule.given(4)).run(GAME))
                .isInstanceOf(InvalidGameException.class);
    }
}
