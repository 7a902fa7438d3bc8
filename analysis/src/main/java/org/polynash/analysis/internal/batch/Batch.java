package org.polynash.analysis.internal.batch;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.polynash.cli.internal.console.Console;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;
import org.polynash.model.PacketRule;
import org.polynash.model.Problem;
import org.polynash.model.Result;

/** Makes runs on several threads, and stores each as it ends. A run that fails is stored as such; the rest go on. */
final class Batch {
    /** Off a terminal, progress is a line this often, and one at the end. */
    private static final long NANOS_BETWEEN_LINES = 2_000_000_000L;

    private static final int WARM_UP_STEPS = 100;

    private final RunStore store;
    private final Console console;
    private long lastLine = System.nanoTime();

    /** Neighbouring runs mostly solve one game, which is then built once. */
    private volatile Map.@Nullable Entry<Job.Variant, Problem> latest;

    Batch(RunStore store, Console console) {
        this.store = store;
        this.console = console;
    }

    /**
     * Makes the runs. A result that cannot be stored ends them all.
     *
     * @throws InterruptedException once the runs under way have been abandoned
     */
    void run(List<Job> jobs, int threads) throws InterruptedException {
        jobs.stream().map(Job::solver).distinct().forEach(Batch::loadClasses);
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            CompletionService<Boolean> ended = new ExecutorCompletionService<>(pool);
            jobs.forEach(job -> ended.submit(() -> attempt(job)));
            int failed = 0;
            for (int done = 0; done <= jobs.size(); done++) {
                failed += done == 0 || ended.take().get() ? 0 : 1;
                show(done, failed, jobs.size());
            }
        } catch (ExecutionException fault) {
            throw new IllegalStateException(fault);
        } finally {
            pool.shutdownNow();
            pool.awaitTermination(1, TimeUnit.MINUTES);
        }
    }

    /** Keeps the loading of OptaPlanner out of the first runs' times and time limits. */
    private static void loadClasses(SolverSource source) {
        Game game = Game.builder()
                .resource("a", Cost.parse("x"))
                .resource("b", Cost.parse("x"))
                .player("p", 8)
                .build();
        try {
            source.solver()
                    .withPacketRule(PacketRule.given(1))
                    .withStepLimit(WARM_UP_STEPS)
                    .withTimeLimit(Duration.ofSeconds(5))
                    .solve(game);
        } catch (InvalidGameException refusal) {
            // A user's solver may be meant for other games. If it refuses those too, their runs record why.
        }
    }

    private void show(int done, int failed, int all) {
        String line = done + " of " + all + " runs done" + (failed == 0 ? "" : ", " + failed + " failed");
        if (console.isTerminal()) {
            console.progress(line);
        } else if (done > 0 && (done == all || System.nanoTime() - lastLine >= NANOS_BETWEEN_LINES)) {
            lastLine = System.nanoTime();
            console.note(line);
        }
    }

    private boolean attempt(Job job) {
        Result result;
        Outcome outcome;
        try {
            AtomicLong exchanges = new AtomicLong();
            result = job.configured()
                    .withTrace(exchange -> exchanges.incrementAndGet())
                    .solve(problem(job.variant()));
            outcome = Outcome.of(result, exchanges.get());
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError fault) {
            latest = null;
            store.save(job, Outcome.failed(cause(fault)));
            return false;
        }
        // An interrupted run did not get its limits, so its result must not be kept under their key.
        if (result.run().stop() != Result.Stop.INTERRUPTED
                && !Thread.currentThread().isInterrupted()) {
            store.save(job, result, outcome);
        }
        return true;
    }

    private Problem problem(Job.Variant variant) {
        Map.Entry<Job.Variant, Problem> built = latest;
        if (built == null || !built.getKey().equals(variant)) {
            built = Map.entry(variant, variant.build());
            latest = built;
        }
        return built.getValue();
    }

    private static String cause(Throwable fault) {
        if (fault instanceof InvalidGameException || fault instanceof InvalidFileException) {
            return String.valueOf(fault.getMessage());
        }
        return fault instanceof OutOfMemoryError
                ? "the run ran out of memory. Maybe raise the limit, as in POLYNASH_OPTS=-Xmx8g, or use fewer --threads."
                : "polynash met an internal fault, which polynash solve on this game shows in full: " + fault;
    }
}
