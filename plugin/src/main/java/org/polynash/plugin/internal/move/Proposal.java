package org.polynash.plugin.internal.move;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.impl.heuristic.move.Move;

/**
 * An iterator over at most one move, which may take long to find.
 *
 * <p>OptaPlanner checks its time limits, {@code terminateEarly()} and interrupts after each move that it is offered,
 * but tells a selector nothing of them. So the move is sought on another thread, and until it is there the iterator
 * offers a move that cannot be done every few milliseconds. Those count as no step, so runs stay reproducible.
 */
public final class Proposal<Solution_> implements Iterator<Move<Solution_>> {
    private static final long POLL_MILLISECONDS = 10;
    private static final ExecutorService WORKERS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "polynash-search");
        thread.setDaemon(true);
        return thread;
    });

    private final Binding binding;
    private final AtomicBoolean cancelled = new AtomicBoolean();
    private final FutureTask<ExchangeMove<Solution_>> search;
    private @Nullable Move<Solution_> next;
    private boolean over;

    /**
     * Starts the search, which must not touch the working solution and should soon end once its argument turns true.
     *
     * @param polling false to search on the calling thread, as among selectors that are drawn from at random, where
     *     the number of idle moves would change the draw
     */
    public Proposal(Binding binding, boolean polling, Function<BooleanSupplier, ExchangeMove<Solution_>> finder) {
        this.binding = binding;
        search = new FutureTask<>(() -> finder.apply(cancelled::get));
        if (polling) {
            WORKERS.execute(search);
        } else {
            search.run();
        }
    }

    /** Whether the search has come to its end, and its answer was seen. */
    public boolean isOver() {
        return over;
    }

    public void cancel() {
        cancelled.set(true);
    }

    @Override
    public boolean hasNext() {
        if (next == null && !over) {
            next = poll();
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

    private @Nullable Move<Solution_> poll() {
        try {
            ExchangeMove<Solution_> move = search.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
            over = true;
            return move.isEmpty() ? null : move;
        } catch (TimeoutException stillSearching) {
            return ExchangeMove.none(binding);
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            return ExchangeMove.none(binding);
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw failure.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failure);
        }
    }
}
