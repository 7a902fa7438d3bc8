package org.polynash.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.optaplanner.core.api.solver.Solver;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.solver.EnvironmentMode;
import org.optaplanner.core.config.solver.SolverConfig;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.PacketRule;
import org.polynash.model.Player;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.Result;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.testing.RandomGames;

@Timeout(120)
class GameChangeTest {
    private static final Game GAME = Game.builder()
            .resource("a", Cost.parse("x"))
            .resource("b", Cost.parse("x"))
            .player("ann", 6)
            .build();

    private final ExecutorService thread = Executors.newSingleThreadExecutor();
    private final BlockingQueue<PacketSolution> solutions = new LinkedBlockingQueue<>();
    private final List<String> refusals = Collections.synchronizedList(new ArrayList<>());
    private Solver<PacketSolution> solver;
    private Future<PacketSolution> job;

    /** The first solution after the last change, before any search. */
    private PacketSolution restart;

    private void start(Problem problem, PacketRule rule) throws InterruptedException {
        SolverConfig config = PacketSolution.solverConfig().withEnvironmentMode(EnvironmentMode.FULL_ASSERT);
        config.setDaemon(true);
        solver = SolverFactory.<PacketSolution>create(config).buildSolver();
        solver.addEventListener(event -> solutions.add(event.getNewBestSolution()));
        job = thread.submit(() -> solver.solve(PacketSolution.of(problem, rule)));
        // A start at an equilibrium is not announced, but the solution after a change always is.
        apply(GameChange.replace(problem));
    }

    @AfterEach
    void stop() throws InterruptedException, ExecutionException {
        solver.terminateEarly();
        thread.shutdown();
        job.get();
    }

    private Result apply(GameChange change) throws InterruptedException {
        CountDownLatch done = new CountDownLatch(1);
        GameChange heard = change.onRefusal(refusal -> refusals.add(refusal.getMessage()));
        solver.addProblemChange((working, director) -> {
            solutions.clear();
            heard.doChange(working, director);
            done.countDown();
        });
        done.await();
        restart = solutions.take();
        PacketSolution solution = restart;
        while (!solution.score().orElseThrow().isZero()) {
            solution = solutions.take();
        }
        Result result = solution.result();
        assertThat(result.verdict().isIntegralEquilibrium()).isTrue();
        return result;
    }

    private void assertAnnPutsOnA(GameChange change, double load) throws InterruptedException {
        Result result = apply(change);
        assertThat(refusals).isEmpty();
        assertThat(result.isEquilibrium()).isTrue();
        assertThat(result.profile().packetSize())
                .isEqualTo(PacketRule.paper().packetSize(result.profile().problem()));
        assertThat(result.players().get(0).loads().get("a")).isCloseTo(load, within(1e-6));
    }

    /** Each figure equates Ann's marginal costs, such as 2y + 4 = 2(6 - y) against a load of 4 on a. */
    @Test
    void eachChangeLeadsToTheEquilibriumOfTheChangedGame() throws InterruptedException {
        start(GAME, PacketRule.paper());
        assertAnnPutsOnA(
                GameChange.arrive(Player.builder("bob", 4).resources("a").build()), 2);
        assertAnnPutsOnA(GameChange.demand("ann", 10), 4);
        assertAnnPutsOnA(GameChange.background("b", 2), 4.5);
        assertAnnPutsOnA(GameChange.pin("ann"), 4.5);
        assertAnnPutsOnA(GameChange.leave("bob"), 4.5);
        assertAnnPutsOnA(GameChange.unpin("ann"), 5.5);
        assertAnnPutsOnA(GameChange.cost("a", Cost.parse("3x")), 2.75);
        assertAnnPutsOnA(GameChange.cap("ann", "a", 1.25), 1.25);
    }

    @Test
    void theSearchRestartsFromTheOldLoadsAtTheNewPacketSize() throws InterruptedException {
        start(GAME, PacketRule.paper());
        BigFraction before = restart.profile().packetSize();

        apply(GameChange.arrive(Player.builder("bob", 17.5).build()));

        assertThat(restart.profile().packetSize()).isLessThan(before);
        assertThat(Numbers.toDouble(restart.profile().load("ann", "b"))).isCloseTo(3, within(1e-6));
    }

    @Test
    void aRefusedChangeSaysWhyAndLeavesTheSolverRunningOnTheOldGame() throws InterruptedException {
        start(GAME, PacketRule.given(1));
        Map<String, GameChange> changes = Map.of(
                "needs 9, but its caps allow 2",
                        GameChange.arrive(Player.builder("bob", 9).cap(1).build()),
                "is in the game already",
                        GameChange.arrive(Player.builder("ann", 1).build()),
                "no player \"cat\"", GameChange.leave("cat"),
                "no resource \"c\"", GameChange.background("c", 1),
                "must not be negative", GameChange.demand("ann", -1),
                "packet size", GameChange.demand("ann", 6.5),
                "resource \"a\"", GameChange.cost("a", Cost.parse("9 - x")),
                "NullPointerException", GameChange.cost("a", null));
        for (Map.Entry<String, GameChange> change : changes.entrySet()) {
            refusals.clear();
            assertThat(apply(change.getValue()).profile().problem()).isSameAs(GAME);
            assertThat(refusals).singleElement().asString().contains(change.getKey());
        }
        solver.addProblemChange(GameChange.leave("cat"));
        solver.addProblemChange(GameChange.leave("cat").onRefusal(refusal -> {
            throw refusal;
        }));

        assertThat(apply(GameChange.demand("ann", 8)).profile().packets("ann", "a"))
                .isEqualTo(4);
    }

    @Test
    void aGameMayBecomeEmptyAndFillAgain() throws InterruptedException {
        start(GAME, PacketRule.paper());
        assertThat(apply(GameChange.leave("ann")).players()).isEmpty();
        assertAnnPutsOnA(GameChange.arrive(Player.builder("ann", 5).build()), 2.5);
    }

    @Test
    void anOligopolyChangesByReplacement() throws InterruptedException {
        start(RandomGames.markets(1, 3, 2), PacketRule.paper());
        apply(GameChange.leave("f0"));
        assertThat(refusals).singleElement().asString().contains("Maybe use GameChange.replace");
        assertThat(apply(GameChange.replace(RandomGames.markets(2, 4, 3))).firms())
                .hasSize(4);
    }

    @Test
    void underAutoASteeperCostGetsAFinerPacket() throws InterruptedException {
        start(GAME, PacketRule.auto(1e-3));

        assertThat(apply(GameChange.cost("a", Cost.parse("700x"))).isEquilibrium())
                .isTrue();
    }

    @Test
    void underAutoTheFacadeRefinesWhatAnExtremelySteepCostLeaves() throws InterruptedException {
        PacketRule auto = PacketRule.auto(1e-3);
        start(GAME, auto);

        Result coarse =
                apply(GameChange.cost("a", Cost.parse("7e16x")).andThen(GameChange.cost("b", Cost.parse("4e16x"))));

        assertThat(coarse.isEquilibrium()).isFalse();
        Profile profile = coarse.profile();
        assertThat(Polynash.defaults()
                        .withPacketRule(auto)
                        .solve(profile.problem(), profile)
                        .isEquilibrium())
                .isTrue();
    }
}
