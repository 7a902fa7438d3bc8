package org.polynash.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.optaplanner.core.api.solver.Solver;
import org.optaplanner.core.api.solver.SolverFactory;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.PacketRule;
import org.polynash.model.Resource;
import org.polynash.model.Result;
import org.polynash.model.Verdict;
import org.polynash.reference.Validator;

/** A search that is stuck inside a user's cost must still stop; the timeout only turns a hang into a failure. */
@Timeout(120)
class StoppingTest {
    private final CountDownLatch searching = new CountDownLatch(1);
    private final CountDownLatch released = new CountDownLatch(1);

    /** The cost x, which blocks the selectors' search thread. */
    private final class Blocking implements Cost {
        @Override
        public BigFraction value(BigFraction load) {
            if (Thread.currentThread().getName().equals("polynash-search")) {
                searching.countDown();
                await(released);
            }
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
    }

    private static void await(CountDownLatch latch) {
        try {
            latch.await();
        } catch (InterruptedException interrupt) {
            throw new IllegalStateException(interrupt);
        }
    }

    private Game blockingGame() {
        return PolynashTest.twoLinks().withResource(Resource.of("a", new Blocking()));
    }

    private void onceSearching(Runnable action) {
        new Thread(() -> {
                    await(searching);
                    action.run();
                })
                .start();
    }

    @AfterEach
    void release() {
        released.countDown();
    }

    private static void assertStoppedHonestly(Result result, Result.Stop reason) {
        assertThat(result.run().stop()).isEqualTo(reason);
        assertThat(result.isEquilibrium()).isFalse();
        assertThat(result.verdict().infeasibility()).isEmpty();
        assertThat(result.verdict().deviation()).isPresent();
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "best-response"})
    void aTimeLimitStopsAPhaseInMidStep(String solver) {
        Result result = Polynash.defaults()
                .withSolver(solver)
                .withTimeLimit(Duration.ofMillis(300))
                .solve(blockingGame());

        assertStoppedHonestly(result, Result.Stop.TIME_LIMIT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "best-response"})
    void anInterruptStopsAPhaseInMidStepAndStaysSet(String solver) {
        onceSearching(Thread.currentThread()::interrupt);

        Result result = Polynash.defaults().withSolver(solver).solve(blockingGame());

        assertThat(Thread.interrupted()).isTrue();
        assertStoppedHonestly(result, Result.Stop.INTERRUPTED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "best-response"})
    void terminateEarlyStopsAPhaseInMidStep(String config) {
        Solver<PacketSolution> solver = SolverFactory.<PacketSolution>createFromXmlResource(
                        "org/polynash/plugin/" + config + ".xml")
                .buildSolver();
        onceSearching(solver::terminateEarly);

        Verdict verdict = Validator.validate(solver.solve(PacketSolution.of(blockingGame(), PacketRule.paper()))
                .profile());

        assertThat(verdict.infeasibility()).isEmpty();
        assertThat(verdict.deviation()).isPresent();
    }

    @ParameterizedTest
    @ValueSource(strings = {"best-response", "reference", "tabu", "late-acceptance", "simulated-annealing"})
    void aStepLimitIsKeptExactly(String solver) {
        Result result = Polynash.defaults()
                .withSolver(solver)
                .withPacketRule(PacketRule.given(1e-5))
                .withStepLimit(2)
                .solve(PolynashTest.twoLinks());

        assertThat(result.run().steps()).isEqualTo(2);
        assertStoppedHonestly(result, Result.Stop.STEP_LIMIT);
    }

    /** The cost x, which interrupts a thread once the search has come near the equilibrium's load of 4/3. */
    private record Tripwire(Thread caller) implements Cost {
        @Override
        public BigFraction value(BigFraction load) {
            if (!Thread.currentThread().equals(caller) && Math.abs(load.doubleValue() - 4 / 3.0) < 1e-4) {
                caller.interrupt();
                java.util.concurrent.locks.LockSupport.parkNanos(2_000_000);
            }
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
    }

    @Test
    void aRunStoppedInTheWarmStartReturnsTheBestProfileSoFar() {
        Game game = PolynashTest.twoLinks().withResource(Resource.of("a", new Tripwire(Thread.currentThread())));

        Result result =
                Polynash.defaults().withPacketRule(PacketRule.paper(1e-50)).solve(game);

        assertThat(Thread.interrupted()).isTrue();
        assertStoppedHonestly(result, Result.Stop.INTERRUPTED);
        // The greedy start has all of the load on a, and a regret bound of 2.
        assertThat(result.verdict().maxRegret().doubleValue()).isLessThan(0.1);
    }
}
