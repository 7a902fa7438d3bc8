package org.polynash.plugin;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.Result;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a certified plan for a game that changes, on a thread of its own. Thread-safe.
 *
 * <pre>{@code
 * try (LivePlanner planner = LivePlanner.start(Polynash.defaults(), depot, plan -> publish(plan))) {
 *     planner.submit(GameChange.arrive(van));
 * }
 * }</pre>
 *
 * <p>Changes take effect in the order of their submission, and those that wait together share one solve. A change
 * either ends up in a plan that the validator has certified, or is refused and leaves no trace. So a change that leaves
 * no room, or that is not solved within the facade's limits, does not take the others of its burst with it.
 */
public final class LivePlanner implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LivePlanner.class);

    /**
     * How a planner is doing.
     *
     * @param running whether it takes changes; it stops when it is closed, or when an {@link Error} strikes its own work
     * @param waiting the changes that it has not begun on
     * @param failure what stopped it, or else what a listener threw at the latest plan
     */
    public record Health(boolean running, int waiting, Optional<Throwable> failure) {}

    private record Request(GameChange change, Outcome outcome) {}

    /** Either the planner takes a change or its sender cancels it, whichever comes first. */
    private static final class Outcome extends CompletableFuture<Result> {
        private final AtomicBoolean claimed = new AtomicBoolean();

        boolean claim() {
            return claimed.compareAndSet(false, true);
        }

        @Override
        public boolean cancel(boolean mayInterrupt) {
            return (!isDone() && claim()) ? super.cancel(mayInterrupt) : isCancelled();
        }
    }

    private final Polynash polynash;
    private final Consumer<Result> listener;
    private final Thread thread = new Thread(this::run, "polynash-planner");
    private final List<Request> waiting = new ArrayList<>();
    private volatile Result plan;
    private volatile @Nullable Throwable failure;
    private volatile boolean aborted;
    private boolean closed;

    private LivePlanner(Polynash polynash, Result first, Consumer<Result> listener) {
        this.polynash = polynash;
        this.plan = first;
        this.listener = listener;
    }

    /**
     * Solves the first plan on the calling thread, and starts the planner.
     *
     * @param polynash the packet rule, the solver and the limits of each solve
     * @param listener gets every plan, the first too, on the planner's thread; changes wait while it runs, so it must
     *     not wait for one
     * @throws InvalidGameException if the first game has no certified plan
     */
    public static LivePlanner start(Polynash polynash, Problem problem, Consumer<Result> listener) {
        return startWith(polynash, polynash.solve(problem), listener);
    }

    /**
     * Starts again from a saved plan, such as {@code ResultFiles.read(file, problem)}. If it is still an equilibrium of the problem, it is
     * the first plan, load for load. Otherwise the search starts from it.
     *
     * @throws InvalidGameException if the game has no certified plan
     */
    public static LivePlanner start(Polynash polynash, Problem problem, Profile saved, Consumer<Result> listener) {
        return startWith(polynash, polynash.resume(problem, saved), listener);
    }

    private static LivePlanner startWith(Polynash polynash, Result first, Consumer<Result> listener) {
        LivePlanner planner = new LivePlanner(polynash, certified(first), Objects.requireNonNull(listener));
        planner.thread.setDaemon(true);
        planner.thread.start();
        return planner;
    }

    /** The latest plan, which is an equilibrium of the game {@code plan().profile().problem()}. */
    public Result plan() {
        return plan;
    }

    public Health health() {
        synchronized (waiting) {
            return new Health(!closed, waiting.size(), Optional.ofNullable(failure));
        }
    }

    /**
     * Queues a change, without waiting. Cancelling its future withdraws it, and fails once the planner has begun on it.
     *
     * @return the first plan that holds the change, once the listener has had it; or an {@link InvalidGameException}
     *     with the reason why the change was refused
     * @throws IllegalStateException if the planner is closed
     */
    public CompletableFuture<Result> submit(GameChange change) {
        Request request = new Request(Objects.requireNonNull(change), new Outcome());
        synchronized (waiting) {
            if (closed) {
                throw new IllegalStateException("The planner is closed, so it takes no more changes.", failure);
            }
            waiting.add(request);
            waiting.notifyAll();
        }
        return request.outcome();
    }

    /**
     * Takes no more changes, and waits until those submitted are planned and the thread has ended. If the calling thread
     * is interrupted, they are cancelled instead. Called from the listener, it does not wait.
     */
    @Override
    public void close() {
        synchronized (waiting) {
            closed = true;
            waiting.notifyAll();
        }
        boolean interrupted = false;
        while (thread.isAlive() && !thread.equals(Thread.currentThread())) {
            try {
                thread.join();
            } catch (InterruptedException interrupt) {
                interrupted = true;
                aborted = true;
                thread.interrupt();
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        List<Request> burst = List.of();
        Throwable end = new CancellationException("The planner was closed before this change was planned.");
        try {
            publish(plan, List.of());
            for (burst = nextBurst(); !burst.isEmpty() && !aborted; burst = nextBurst()) {
                burst = burst.stream()
                        .filter(request -> request.outcome().claim())
                        .toList();
                if (!burst.isEmpty()) {
                    settle(burst);
                }
            }
        } catch (InterruptedException | CancellationException interrupt) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException | Error fault) {
            LOG.error("The planner has stopped.", fault);
            failure = fault;
            end = fault;
        } finally {
            List<Request> unplanned = new ArrayList<>(burst);
            synchronized (waiting) {
                closed = true;
                unplanned.addAll(waiting);
            }
            for (Request request : unplanned) {
                request.outcome().completeExceptionally(end);
            }
        }
    }

    /** The waiting changes, up to one that reads the plan and so needs those before it solved. Empty once closed. */
    private List<Request> nextBurst() throws InterruptedException {
        synchronized (waiting) {
            while (waiting.isEmpty() && !closed) {
                waiting.wait();
            }
            int end = Math.min(1, waiting.size());
            while (end < waiting.size() && !waiting.get(end).change().readsPlan()) {
                end++;
            }
            List<Request> burst = List.copyOf(waiting.subList(0, end));
            waiting.subList(0, end).clear();
            return burst;
        }
    }

    /** Plans the changes together. If their game has no plan, it halves them to find the ones at fault. */
    private void settle(List<Request> requests) {
        try {
            Revision game = new Revision(plan.profile().problem());
            for (Request request : requests) {
                game = request.change().apply(game, plan.profile());
            }
            publish(certified(polynash.solve(game.problem(), plan.profile())), game.notices());
        } catch (RuntimeException refusal) {
            if (aborted) {
                throw new CancellationException();
            }
            if (requests.size() == 1) {
                requests.get(0)
                        .outcome()
                        .completeExceptionally(requests.get(0).change().refuse(refusal));
            } else {
                settle(requests.subList(0, requests.size() / 2));
                settle(requests.subList(requests.size() / 2, requests.size()));
            }
            return;
        }
        requests.forEach(request -> request.outcome().complete(plan));
    }

    private static Result certified(Result result) {
        if (!result.isEquilibrium()) {
            String stop = result.run().stop().name().toLowerCase(Locale.ROOT).replace('_', ' ');
            throw new InvalidGameException("no plan was certified when the search ended (" + stop
                    + "). Maybe allow it more time or steps. Its last plan was " + result.verdict());
        }
        return result;
    }

    private void publish(Result certified, List<Runnable> notices) {
        List<Throwable> failures = new ArrayList<>();
        notices.forEach(notice -> GameChange.tell(notice).ifPresent(failures::add));
        plan = certified;
        GameChange.tell(() -> listener.accept(certified)).ifPresent(failures::add);
        failure = failures.isEmpty() ? null : failures.get(0);
        // An interrupt that the listener leaves behind must not stop the next solve.
        if (Thread.interrupted() && aborted) {
            Thread.currentThread().interrupt();
        }
    }
}
