package org.polynash.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.optaplanner.core.api.solver.SolverJob;
import org.optaplanner.core.api.solver.SolverManager;
import org.optaplanner.core.config.solver.SolverManagerConfig;
import org.polynash.model.PacketRule;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.Result;
import org.polynash.model.testing.RandomGames;

@Timeout(120)
class SolverManagerTest {
    private static final int GAMES = 8;

    private final List<Problem> problems = LongStream.range(0, GAMES)
            .<Problem>mapToObj(seed -> seed % 2 == 0 ? RandomGames.mixed(seed, 12, 6) : RandomGames.markets(seed, 8, 5))
            .toList();

    private static void awaitAll(CountDownLatch started) {
        started.countDown();
        try {
            started.await();
        } catch (InterruptedException interrupt) {
            throw new IllegalStateException(interrupt);
        }
    }

    @Test
    void eightGamesAtOnceGiveTheSameResultsAsOneAtATime() throws InterruptedException, ExecutionException {
        SolverManagerConfig eight = new SolverManagerConfig().withParallelSolverCount(String.valueOf(GAMES));
        try (SolverManager<PacketSolution, Integer> manager =
                SolverManager.create(PacketSolution.solverConfig(), eight)) {
            List<Profile> alone = new ArrayList<>();
            for (int i = 0; i < GAMES; i++) {
                PacketSolution start = PacketSolution.of(problems.get(i), PacketRule.paper());
                alone.add(manager.solve(GAMES + i, start).getFinalBestSolution().profile());
            }

            CountDownLatch started = new CountDownLatch(GAMES);
            List<SolverJob<PacketSolution, Integer>> jobs = new ArrayList<>();
            for (int i = 0; i < GAMES; i++) {
                Function<Integer, PacketSolution> finder = id -> {
                    awaitAll(started);
                    return PacketSolution.of(problems.get(id), PacketRule.paper());
                };
                jobs.add(manager.solve(i, finder, solution -> {}));
            }

            for (int i = 0; i < GAMES; i++) {
                Result result = jobs.get(i).getFinalBestSolution().result();
                assertThat(result.isEquilibrium()).isTrue();
                assertThat(result.profile()).isEqualTo(alone.get(i));
            }
        }
    }

    @Test
    void theFacadeGivesTheSameResultsFromEightThreads() throws InterruptedException, ExecutionException {
        ExecutorService threads = Executors.newFixedThreadPool(GAMES);
        CountDownLatch started = new CountDownLatch(GAMES);
        List<Future<Result>> results = problems.stream()
                .map(problem -> threads.submit(() -> {
                    awaitAll(started);
                    return Polynash.defaults().solve(problem);
                }))
                .toList();
        threads.shutdown();

        for (int i = 0; i < GAMES; i++) {
            assertThat(results.get(i).get().profile())
                    .isEqualTo(Polynash.defaults().solve(problems.get(i)).profile());
        }
    }
}
