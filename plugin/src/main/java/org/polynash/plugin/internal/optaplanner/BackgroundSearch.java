package org.polynash.plugin.internal.optaplanner;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.impl.heuristic.move.Move;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.plugin.internal.move.ExchangeMove;
import org.polynash.plugin.internal.move.OwnCosts;

/**
 * An iterator over at most one doable move, which may take long to find.
 *
 * <p>OptaPlanner checks its time limits, {@code terminateEarly()} and interrupts after each move that it is offered,
 * but tells a selector nothing of them. So the move is sought on another thread, and until it is there the iterator
 * offers an {@link IdleMove} every few milliseconds, unless its {@link SelectorWrapping} would count them. Under the facade it
 * asks its {@link PhaseSignals} instead, and on a stop offers the best move that the search has so far.
 */
public final class BackgroundSearch<Solution_> implements Iterator<Move<Solution_>> {
    /** A search that must not touch the working solution, and should end soon once it is cancelled. */
    public interface Finder<Solution_> {
        Optional<ExchangeMove<Solution_>> find(BooleanSupplier cancelled);
    }

    private static final long POLL_NANOS = 10_000_000;
    private static final long GRACE_NANOS = 200_000_000;
    private static final long GRACE_NANOS_PER_PAIR = 2000;
    /** Up to this much work, handing a search to another thread costs as much as the search. */
    private static final long SMALL_GAME = 1000;

    /** More searches than this at once only share the same cores. A further one runs on its solver's thread. */
    private static final int MOST_THREADS =
            Math.max(16, 4 * Runtime.getRuntime().availableProcessors());

    private static final ExecutorService WORKERS =
            new ThreadPoolExecutor(0, MOST_THREADS, 1, TimeUnit.SECONDS, new SynchronousQueue<>(), task -> {
                Thread thread = new Thread(task, "polynash-search");
                thread.setDaemon(true);
                return thread;
            });

    private final PhaseSignals signals;
    private final BooleanSupplier stop;
    private final boolean idling;
    private final long graceNanos;
    private final AtomicBoolean cancelled = new AtomicBoolean();
    private final FutureTask<Optional<ExchangeMove<Solution_>>> search;
    private @Nullable Move<Solution_> next;
    private boolean over;

    /** Starts the search. {@code mayIdle} says whether idle moves leave the run as it is. */
    public BackgroundSearch(Lattice lattice, PhaseSignals signals, boolean mayIdle, Finder<Solution_> finder) {
        BooleanSupplier supervisor = signals.stop();
        this.signals = signals;
        stop = supervisor != null ? supervisor : Thread.currentThread()::isInterrupted;
        idling = mayIdle && supervisor == null;
        graceNanos = GRACE_NANOS + GRACE_NANOS_PER_PAIR * lattice.game().pairs();
        // A user's own cost may take any time.
        boolean here = !idling && lattice.game().work() <= SMALL_GAME && !OwnCosts.occurIn(lattice);
        FutureTask<Optional<ExchangeMove<Solution_>>> task = new FutureTask<>(() -> finder.find(cancelled::get));
        if (here || !startsInBackground(task)) {
            task = new FutureTask<>(() -> finder.find(stop));
            task.run();
        }
        search = task;
    }

    private static boolean startsInBackground(Runnable task) {
        try {
            WORKERS.execute(task);
            return true;
        } catch (RejectedExecutionException allBusy) {
            return false;
        }
    }

    /** Whether the search has come to its end, so that what it has learnt may be used again. */
    public boolean isOver() {
        return over && !cancelled.get();
    }

    public void cancel() {
        cancelled.set(true);
    }

    @Override
    public boolean hasNext() {
        while (next == null && !over) {
            if (await(POLL_NANOS)) {
                take();
            } else if (stop.getAsBoolean()) {
                cancel();
                over = true;
                if (awaitBestSoFar()) {
                    take();
                }
            } else if (idling) {
                next = new IdleMove<>();
            }
        }
        return next != null;
    }

    @Override
    public Move<Solution_> next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        Move<Solution_> move = Objects.requireNonNull(next);
        next = null;
        return move;
    }

    private boolean awaitBestSoFar() {
        boolean interrupted = Thread.interrupted();
        boolean done = await(graceNanos);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return done;
    }

    private boolean await(long nanos) {
        try {
            search.get(nanos, TimeUnit.NANOSECONDS);
            return true;
        } catch (ExecutionException failed) {
            return true;
        } catch (TimeoutException stillSearching) {
            return false;
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private void take() {
        over = true;
        try {
            next = search.get().orElse(null);
            signals.setExhausted(next == null && !cancelled.get() && !stop.getAsBoolean());
        } catch (InterruptedException impossibleOnceDone) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            if (!(failure.getCause() instanceof CancellationException)) {
                throw failure.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failure);
            }
        }
    }
}
