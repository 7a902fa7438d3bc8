package org.polynash.analysis.internal.batch;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.polynash.analysis.Progress;
import org.polynash.model.InvalidGameException;

/**
 * The runner of configs, studies and comparisons. It works on items in parallel, and accounts for their runs on the
 * calling thread in the order of the items, so that no output depends on the number of threads.
 *
 * <p>An item is whatever a source solves in one go: one run of a config, all scenarios of an hour, or all solvers on a
 * game. Its work builds labelled games and enters them in a {@link RunLog}.
 */
public final class Batch {
    private static final int MAX_THREADS = 1024;

    private final int threads;
    private final int itemsInHand;
    private final Consumer<Progress> progress;
    private final Optional<SavedGames> savedGames;
    private final RunTally tally = new RunTally();

    private record Finished<R>(R value, RunLog log) {}

    /**
     * A batch that saves no games.
     *
     * @param itemsInHand how many items may be under way or wait for an earlier one, which bounds their memory
     */
    public Batch(int threads, int itemsInHand, Consumer<Progress> progress) {
        this(threads, itemsInHand, progress, Optional.empty());
    }

    Batch(int threads, int itemsInHand, Consumer<Progress> progress, Optional<SavedGames> savedGames) {
        this.threads = threads;
        this.itemsInHand = itemsInHand;
        this.progress = progress;
        this.savedGames = savedGames;
    }

    public static int requireThreads(int threads) {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new InvalidGameException(
                    "the number of threads is " + threads + ", but must be from 1 to " + MAX_THREADS + ".");
        }
        return threads;
    }

    /**
     * Does the work on each item, and hands what it gives to {@code inOrder}. The first exception ends the batch.
     *
     * @param unit what an item is, in the singular, for the progress
     * @throws InterruptedException once the work under way has been abandoned
     */
    public <T, R> void forEach(List<T> items, String unit, BiFunction<T, RunLog, R> work, Consumer<R> inOrder)
            throws InterruptedException {
        progress.accept(new Progress(unit, 0, items.size(), 0, 0));
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            Deque<Future<Finished<R>>> inHand = new ArrayDeque<>();
            Iterator<T> waiting = items.iterator();
            for (int done = 1; done <= items.size(); done++) {
                while (waiting.hasNext() && inHand.size() < itemsInHand) {
                    T item = waiting.next();
                    RunLog log = new RunLog(savedGames.isPresent());
                    inHand.add(pool.submit(() -> new Finished<>(work.apply(item, log), log)));
                }
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
                Finished<R> finished = inHand.remove().get();
                finished.log().runs().forEach(this::account);
                inOrder.accept(finished.value());
                progress.accept(new Progress(unit, 0, items.size(), done, tally.count(Status.FAILED)));
            }
        } catch (ExecutionException fault) {
            throw fault.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(fault);
        } finally {
            pool.shutdownNow();
            pool.awaitTermination(1, TimeUnit.MINUTES);
        }
    }

    private void account(RunLog.LabelledRun run) {
        tally.add(String.join(", ", run.label()), run.outcome());
        savedGames.ifPresent(folder -> folder.save(run));
    }

    /** How the runs so far have ended. */
    RunTally tally() {
        return tally;
    }
}
