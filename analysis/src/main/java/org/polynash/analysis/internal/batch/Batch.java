package org.polynash.analysis.internal.batch;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.polynash.model.InvalidGameException;

/** Does independent work on several threads, and hands over the results in the order of the items. */
public final class Batch {
    private static final int MAX_THREADS = 1024;

    private Batch() {}

    public static int requireThreads(int threads) {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new InvalidGameException(
                    "the number of threads is " + threads + ", but must be from 1 to " + MAX_THREADS + ".");
        }
        return threads;
    }

    /**
     * Maps the items on a pool, and passes the results on in the calling thread. The first fault ends the batch.
     *
     * @param ahead how many results may wait for an earlier one, which bounds the memory that they take
     * @throws InterruptedException once the work under way has been abandoned
     */
    static <T, R> void map(List<T> items, int threads, int ahead, Function<T, R> work, Consumer<R> inOrder)
            throws InterruptedException {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            Deque<Future<R>> started = new ArrayDeque<>();
            for (Iterator<T> next = items.iterator(); next.hasNext() || !started.isEmpty(); ) {
                while (next.hasNext() && started.size() < ahead) {
                    T item = next.next();
                    started.add(pool.submit(() -> work.apply(item)));
                }
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
                inOrder.accept(started.remove().get());
            }
        } catch (ExecutionException fault) {
            throw fault.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(fault);
        } finally {
            pool.shutdownNow();
            pool.awaitTermination(1, TimeUnit.MINUTES);
        }
    }
}
