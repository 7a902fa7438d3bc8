package org.polynash.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.InvalidGameException;
import org.polynash.model.NoRoomException;
import org.polynash.model.PacketRule;
import org.polynash.model.Player;
import org.polynash.model.Profile;
import org.polynash.model.Resource;
import org.polynash.model.Result;

@Timeout(120)
class LivePlannerTest {
    private static final Game GAME = Game.builder()
            .resource(Resource.of("a", Cost.parse("x")))
            .resource(Resource.of("b", Cost.parse("x")))
            .player("ann", 6)
            .build();

    private final List<Result> plans = new CopyOnWriteArrayList<>();
    private final Semaphore turns = new Semaphore(0);

    private static Game gameOf(Result plan) {
        return (Game) plan.profile().problem();
    }

    /** A listener that holds the planner at its first plan, so that changes pile up. */
    private void heldAtFirst(Result plan) {
        plans.add(plan);
        turns.acquireUninterruptibly();
        turns.release();
    }

    @Test
    void aCancelledChangeIsNotAppliedAndOneThatHasBegunCannotBeCancelled() {
        try (LivePlanner planner = LivePlanner.start(Polynash.defaults(), GAME, this::heldAtFirst)) {
            assertThat(planner.submit(arrive("bob", 1)).cancel(true)).isTrue();
            CompletableFuture<Boolean> cancelledLate = new CompletableFuture<>();
            List<CompletableFuture<Result>> own = new CopyOnWriteArrayList<>();
            own.add(planner.submit(GameChange.of(game -> {
                cancelledLate.complete(own.get(0).cancel(true));
                return game;
            })));
            planner.submit(arrive("cat", 1)).completeExceptionally(new TimeoutException());
            assertThat(planner.health().waiting()).isEqualTo(3);
            turns.release();
            assertThat(gameOf(own.get(0).join()).players()).map(Player::id).containsExactly("ann", "cat");
            assertThat(cancelledLate.join()).isFalse();
        }
    }

    @Test
    void itOutlivesAnErrorInAListenerAndReportsOneInItsOwnWork() {
        AssertionError error = new AssertionError("broken");
        LivePlanner planner = LivePlanner.start(Polynash.defaults(), GAME, plan -> {
            throw error;
        });
        assertThatThrownBy(() -> planner.submit(arrive("ann", 1).onRefusal(why -> {
                            throw error;
                        }))
                        .join())
                .hasCauseInstanceOf(InvalidGameException.class);
        assertThat(gameOf(planner.submit(arrive("bob", 1)).join()).players()).hasSize(2);
        assertThat(planner.health()).isEqualTo(new LivePlanner.Health(true, 0, Optional.of(error)));
        StackOverflowError fatal = new StackOverflowError();
        assertThatThrownBy(() -> planner.submit(GameChange.of(game -> {
                            throw fatal;
                        }))
                        .join())
                .hasCause(fatal);
        assertThat(planner.health()).isEqualTo(new LivePlanner.Health(false, 0, Optional.of(fatal)));
    }

    @Test
    void aRestartKeepsASavedEquilibriumOfPriceTakersAndMendsAnyOtherPlan() {
        Game takers = GAME.toBuilder().conduct(0).player("bob", 6).build();
        Profile apart = Profile.builder(takers, 1)
                .packets("ann", "a", BigInteger.valueOf(6))
                .packets("bob", "b", BigInteger.valueOf(6))
                .build();
        try (LivePlanner kept = LivePlanner.start(Polynash.defaults(), takers, apart, plan -> {});
                LivePlanner mended = LivePlanner.start(Polynash.defaults(), GAME, apart, plan -> {})) {
            assertThat(kept.plan().profile()).isEqualTo(apart);
            assertThat(mended.plan().profile().load("ann", "a").doubleValue()).isEqualTo(3);
        }
    }

    @Test
    void aSolveNeedsNothingOfTheThreadsClassLoader() {
        ClassLoader own = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(ClassLoader.getPlatformClassLoader());
        try {
            assertThat(Polynash.defaults()
                            .withSolverConfig("new", PacketSolution.solverConfig())
                            .solve(GAME)
                            .isEquilibrium())
                    .isTrue();
            assertThat(Polynash.defaults()
                            .withSolver("tabu")
                            .withStepLimit(1)
                            .solve(GAME)
                            .run()
                            .steps())
                    .isOne();
            assertThat(Thread.currentThread().getContextClassLoader()).isSameAs(ClassLoader.getPlatformClassLoader());
        } finally {
            Thread.currentThread().setContextClassLoader(own);
        }
    }

    private static GameChange arrive(String id, int demand) {
        return GameChange.arrive(Player.builder(id, demand).build());
    }

    @Test
    void aThousandChangesFromFourThreadsAgainstASlowListenerLoseNone() throws InterruptedException {
        List<CompletableFuture<Result>> outcomes = new CopyOnWriteArrayList<>();
        Consumer<Result> slow = plan -> {
            plans.add(plan);
            java.util.concurrent.locks.LockSupport.parkNanos(50_000_000);
        };
        LivePlanner planner = LivePlanner.start(Polynash.defaults(), GAME, slow);
        List<Thread> senders = IntStream.range(0, 4)
                .mapToObj(sender -> new Thread(() -> {
                    // Each change adds one, so a lost or doubled one shows in the sum.
                    String id = "van-" + sender;
                    outcomes.add(planner.submit(arrive(id, 1)));
                    for (int change = 1; change < 250; change++) {
                        outcomes.add(planner.submit(GameChange.of(game -> game.withPlayer(
                                Player.builder(id, game.player(id).demand().add(1))
                                        .build()))));
                    }
                }))
                .toList();
        senders.forEach(Thread::start);
        for (Thread sender : senders) {
            sender.join();
        }
        planner.close();

        assertThat(outcomes).hasSize(1000).allMatch(outcome -> outcome.isDone() && plans.contains(outcome.join()));
        assertThat(gameOf(planner.plan()).players())
                .map(player -> player.demand().intValue())
                .containsExactly(6, 250, 250, 250, 250);
        assertThat(plans).allMatch(Result::isEquilibrium).endsWith(planner.plan());
    }

    @Test
    void threeHundredStartsAndClosesLeakNoThread() {
        Set<Thread> seen = java.util.concurrent.ConcurrentHashMap.newKeySet();
        for (int run = 0; run < 300; run++) {
            try (LivePlanner planner =
                    LivePlanner.start(Polynash.defaults(), GAME, plan -> seen.add(Thread.currentThread()))) {
                planner.submit(
                        run % 2 == 0 ? arrive("bob", 2) : arrive("ann", 1).onRefusal(why -> {}));
            }
        }

        assertThat(seen).hasSize(300).noneMatch(Thread::isAlive);
    }

    @Test
    void aBurstSharesOneSolve() {
        try (LivePlanner planner = LivePlanner.start(Polynash.defaults(), GAME, this::heldAtFirst)) {
            IntStream.range(0, 20).forEach(i -> planner.submit(arrive("van-" + i, 1)));
            turns.release();
        }

        assertThat(plans).map(plan -> plan.players().size()).containsExactly(1, 21);
    }

    @Test
    void aChangeThatLeavesNoRoomIsRefusedWithoutTheRestOfItsBurst() {
        Game limited = GAME.withResource(GAME.resource("a").withLimit(5))
                .withResource(GAME.resource("b").withLimit(5));
        List<CompletableFuture<Result>> outcomes;
        List<InvalidGameException> heard = new ArrayList<>();
        try (LivePlanner planner = LivePlanner.start(Polynash.defaults(), limited, this::heldAtFirst)) {
            outcomes = Stream.of(
                            arrive("bob", 2),
                            arrive("cat", 3),
                            GameChange.leave("cat"),
                            arrive("dan", 2),
                            arrive("eve", 1))
                    .map(change -> planner.submit(change.onRefusal(heard::add)))
                    .toList();
            turns.release();
        }

        assertThat(outcomes)
                .map(CompletableFuture::isCompletedExceptionally)
                .containsExactly(false, true, true, false, true);
        assertThatThrownBy(outcomes.get(4)::join).hasCauseInstanceOf(NoRoomException.class);
        assertThat(heard).hasSize(3);
        assertThat(gameOf(plans.get(plans.size() - 1)).players())
                .map(Player::id)
                .containsExactly("ann", "bob", "dan");
        assertThat(plans).allMatch(Result::isEquilibrium);
    }

    @Test
    void aChangeThatReadsThePlanSeesThoseBeforeItSolved() {
        CompletableFuture<Result> closed;
        try (LivePlanner planner = LivePlanner.start(Polynash.defaults(), GAME, this::heldAtFirst)) {
            planner.submit(arrive("bob", 4));
            closed = planner.submit(GameChange.close("a"));
            turns.release();
        }

        assertThat(gameOf(closed.join()).player("bob").demand().doubleValue()).isCloseTo(2, within(1e-6));
    }

    @Test
    void autoIsRefinedBeforeAPlanIsPublished() {
        try (LivePlanner planner = LivePlanner.start(
                Polynash.defaults().withSolver("best-response").withPacketRule(PacketRule.auto(1e-3)),
                GAME,
                plans::add)) {
            Result plan = planner.submit(GameChange.cost("a", Cost.parse("70000000x")))
                    .join();

            assertThat(plan.verdict().maxRegret().doubleValue()).isLessThanOrEqualTo(1e-3);
        }
    }

    @Test
    void aPlanThatIsNotCertifiedIsNeverPublished() {
        Game forced = GAME.withPlayer(Player.builder("ann", 6).cap(3).build());
        try (LivePlanner planner = LivePlanner.start(Polynash.defaults().withStepLimit(0), forced, plans::add)) {
            assertThatThrownBy(planner.submit(arrive("bob", 4).onRefusal(why -> {}))::join)
                    .hasMessageContaining("step limit");
            assertThat(gameOf(planner.plan())).isSameAs(forced);
        }

        assertThat(plans).hasSize(1);
    }

    @Test
    void aFailingListenerStopsNothingAndAClosedPlannerTakesNothing() {
        LivePlanner planner = LivePlanner.start(Polynash.defaults(), GAME, plan -> {
            throw new IllegalStateException("the display is off");
        });

        assertThat(planner.submit(arrive("bob", 4)).join().players()).hasSize(2);
        planner.close();
        assertThatThrownBy(() -> planner.submit(arrive("cat", 4))).hasMessageContaining("closed");
    }

    @Test
    void anInterruptedCloseCancelsWhatWaits() {
        LivePlanner planner = LivePlanner.start(Polynash.defaults(), GAME, plan -> {
            while (!Thread.currentThread().isInterrupted()) {
                java.util.concurrent.locks.LockSupport.park();
            }
        });
        CompletableFuture<Result> outcome = planner.submit(arrive("bob", 4));
        Thread.currentThread().interrupt();
        planner.close();

        assertThat(Thread.interrupted()).isTrue();
        assertThat(outcome).isCancelled();
    }
}
