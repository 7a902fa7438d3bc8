package org.polynash.plugin.internal.design;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidGameException;
import org.polynash.plugin.design.Choice;

/** Every choice that was tried, in order, with its rating. It rates each only once, and keeps the limits. Thread-safe. */
public final class Ledger {

    /** After so many questions in a row about known choices, a search is going round in circles. */
    private static final int MOST_REPEATS = 200_000;

    /** A choice that was tried. */
    public record Entry(SearchPlan plan, List<Integer> point, Rating rating) {

        public Choice choice() {
            return plan.choice(point);
        }
    }

    final SearchPlan plan;

    private final Function<Choice, Rating> rater;
    private final int budget;
    private final long started = System.nanoTime();
    private final Thread caller = Thread.currentThread();
    private final Map<List<Integer>, Entry> entries = new LinkedHashMap<>();
    private @Nullable Entry best;
    private int repeats;

    Ledger(SearchPlan plan, Function<Choice, Rating> rater) {
        this.plan = plan;
        this.rater = rater;
        budget = plan.budget();
    }

    /** Rates those of some points that are new, at the same time, and enters them in their order as far as the limits allow. */
    void tryAll(List<List<Integer>> points, ExecutorService pool) {
        Map<List<Integer>, Future<Rating>> ratings = new LinkedHashMap<>();
        points.stream()
                .distinct()
                .filter(point -> known(point) == null)
                .limit(isSpent() ? 0 : budget - size())
                .forEach(point -> ratings.put(point, pool.submit(() -> rater.apply(plan.choice(point)))));
        try {
            for (Map.Entry<List<Integer>, Future<Rating>> rating : ratings.entrySet()) {
                enter(rating.getKey(), rating.getValue().get(nanosLeft(), TimeUnit.NANOSECONDS));
            }
        } catch (ExecutionException fault) {
            if (fault.getCause() instanceof Error error) {
                throw error;
            }
            throw fault.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(fault);
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        } catch (TimeoutException late) {
            // The search ends, and games that were under way do not count.
        } finally {
            ratings.values().forEach(rating -> rating.cancel(true));
        }
    }

    /** A point's rating, made on this thread if need be. Past the limits a new point has none. */
    Rating rate(List<Integer> point) {
        Rating rating = recall(point);
        if (rating == null && !isSpent()) {
            enter(point, rater.apply(plan.choice(point)));
            rating = known(point);
        }
        return rating == null ? Rating.uncertified() : rating;
    }

    private synchronized @Nullable Rating recall(List<Integer> point) {
        repeats++;
        return known(point);
    }

    synchronized @Nullable Rating known(List<Integer> point) {
        Entry entry = entries.get(point);
        return entry == null ? null : entry.rating();
    }

    private synchronized void enter(List<Integer> point, Rating rating) {
        Entry entry = new Entry(plan, point, rating);
        if (entries.size() < budget && entries.putIfAbsent(point, entry) == null) {
            best = best == null || rating.score(false).compareTo(best.rating().score(false)) > 0 ? entry : best;
            repeats = 0;
            plan.progress.accept(entries.size());
        }
    }

    private long nanosLeft() {
        return plan.timeLimit == null
                ? Long.MAX_VALUE
                : TimeUnit.NANOSECONDS.convert(plan.timeLimit) - (System.nanoTime() - started);
    }

    synchronized boolean isSpent() {
        return entries.size() >= budget || nanosLeft() <= 0 || caller.isInterrupted();
    }

    synchronized boolean isCircling() {
        return repeats > MOST_REPEATS;
    }

    public synchronized int size() {
        return entries.size();
    }

    public synchronized List<Entry> entries() {
        return List.copyOf(entries.values());
    }

    /** The first of the best, which may be the one that came nearest to being allowed. */
    public synchronized Optional<Entry> best() {
        return Optional.ofNullable(best);
    }

    /** Whether every choice has been judged, so that the best one is proven best. */
    public boolean isExhaustive() {
        return plan.combinations().equals(BigInteger.valueOf(size()))
                && entries().stream().noneMatch(entry -> entry.rating().kind() == Rating.Kind.UNCERTIFIED);
    }

    /** The best choice, or else a fault that says why none is allowed. */
    public Entry requireBest() {
        return best().filter(entry -> entry.rating().isAllowed())
                .orElseThrow(() -> new InvalidGameException(whyNoneIsAllowed()));
    }

    /** Names the requirements that no choice met, or else what the nearest choice lacks. */
    public String whyNoneIsAllowed() {
        Entry nearest = best().orElse(null);
        if (nearest == null) {
            return "the search was stopped before it had tried a choice.";
        }
        String none = (isExhaustive()
                ? "none of all " + size() + " choices"
                : "none of the " + size() + " choices that were tried");
        if (nearest.rating().kind() != Rating.Kind.CERTIFIED) {
            return none + " has a certified equilibrium. At " + nearest.choice() + ": "
                    + nearest.rating().cause();
        }
        List<Requirement.Reading> readings = nearest.rating().readings();
        int[] unmet = IntStream.range(0, readings.size())
                .filter(r -> entries().stream()
                        .map(entry -> entry.rating().readings())
                        .noneMatch(own -> !own.isEmpty() && own.get(r).miss() == 0))
                .toArray();
        return none + " has "
                + (unmet.length > 0 ? Arrays.stream(unmet).mapToObj(readings::get) : readings.stream())
                        .map(reading -> reading.requirement().toString())
                        .collect(Collectors.joining(unmet.length > 0 ? ", or " : " and "))
                + ". The nearest, " + nearest.choice() + ", has "
                + readings.stream()
                        .filter(reading -> reading.miss() > 0)
                        .map(reading -> reading.requirement().name() + " " + Rating.text(reading.value()))
                        .collect(Collectors.joining(" and "))
                + ". Maybe relax a requirement, or widen the choices.";
    }
}
