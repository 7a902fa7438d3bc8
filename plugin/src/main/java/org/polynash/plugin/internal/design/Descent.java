package org.polynash.plugin.internal.design;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.stream.IntStream;
import org.optaplanner.core.api.score.buildin.hardmediumsoftbigdecimal.HardMediumSoftBigDecimalScore;

/**
 * The points that one descent tries: a pattern search (Torczon, SIAM J. Optim. 7, 1997). It tries each direction at a stride
 * of a quarter of every range, and halves the strides when none gains. Directions change one choice, all of them together, or
 * two at once; the last kinds follow the ridges that ties for a peak make. A direction that gained is tried again first.
 *
 * <p>The search may step to a new point that only ties, but the directions then go on where they were, so a plateau ends.
 */
final class Descent {

    /** So many points are rated at once, whatever the threads, so that the search repeats on any machine. */
    private static final int BATCH = 4;

    private static final int FIRST_LEVEL = 2;

    /** A choice with no more values than this tries them all. */
    private static final int FEW_VALUES = 4;

    private static final int MOST_PAIRS = 2000;

    private final Ledger ledger;
    private final SearchPlan plan;
    private final boolean guided;
    private final Random random;
    private final ExecutorService pool;
    private final Runnable end;
    private final Deque<int[]> directions = new ArrayDeque<>();
    private List<Integer> here;
    private int level = FIRST_LEVEL;

    /** Starts at a point that has been rated, and runs {@code end} when it has nothing left to try. */
    Descent(Ledger ledger, List<Integer> start, boolean guided, Random random, ExecutorService pool, Runnable end) {
        this.ledger = ledger;
        this.guided = guided;
        this.random = random;
        this.pool = pool;
        this.end = end;
        plan = ledger.plan;
        here = start;
        listDirections();
    }

    HardMediumSoftBigDecimalScore score(List<Integer> point) {
        return Objects.requireNonNullElse(ledger.known(point), Rating.uncertified())
                .score(guided);
    }

    /** Hears where the search has stepped. */
    void standAt(List<Integer> point) {
        List<Integer> from = here;
        here = point;
        if (score(point).compareTo(score(from)) > 0) {
            listDirections();
            for (int factor : new int[] {1, 2}) {
                directions.addFirst(IntStream.range(0, from.size())
                        .map(j -> factor * (point.get(j) - from.get(j)))
                        .toArray());
            }
        }
    }

    /** The best of the next few points. One that was tried before is offered only if it gains. */
    Optional<List<Integer>> next() {
        while (!ledger.isSpent() && (!directions.isEmpty() || refine())) {
            List<List<Integer>> batch = new ArrayList<>();
            while (batch.size() < BATCH && !directions.isEmpty()) {
                int[] direction = directions.remove();
                List<Integer> point = plan.point(j ->
                        (int) Math.max(0, Math.min(plan.size(j) - 1, (long) here.get(j) + direction[j])));
                if (ledger.known(point) == null || score(point).compareTo(score(here)) > 0) {
                    batch.add(point);
                }
            }
            ledger.tryAll(batch, pool);
            if (!batch.isEmpty()) {
                return batch.stream().max(Comparator.comparing(this::score));
            }
        }
        end.run();
        return Optional.empty();
    }

    private boolean refine() {
        if (isFinest()) {
            return false;
        }
        level++;
        listDirections();
        return true;
    }

    private boolean isFinest() {
        return IntStream.range(0, plan.dimensions()).allMatch(j -> stride(j) == 1);
    }

    private int stride(int choice) {
        return plan.isOrdered(choice) ? Math.max(1, plan.size(choice) >> level) : 1;
    }

    private void listDirections() {
        int count = plan.dimensions();
        List<int[]> singles = new ArrayList<>();
        for (int j = 0; j < count; j++) {
            int choice = j;
            IntStream steps = plan.isOrdered(j) && plan.size(j) > FEW_VALUES
                    ? IntStream.of(stride(j), -stride(j))
                    : IntStream.range(0, plan.size(j)).map(position -> position - here.get(choice));
            steps.filter(step ->
                            step != 0 && (step > 0 ? here.get(choice) < plan.size(choice) - 1 : here.get(choice) > 0))
                    .forEach(step -> singles.add(IntStream.range(0, count)
                            .map(k -> k == choice ? step : 0)
                            .toArray()));
        }
        Collections.shuffle(singles, random);
        directions.clear();
        directions.addAll(singles);
        for (int sign : new int[] {1, -1}) {
            directions.add(IntStream.range(0, count).map(j -> sign * stride(j)).toArray());
        }
        long allPairs = (long) singles.size() * (singles.size() - 1) / 2;
        for (long pair = Math.min(allPairs, isFinest() ? MOST_PAIRS : singles.size()); pair > 0; pair--) {
            int[] one = singles.get(random.nextInt(singles.size()));
            int[] other = singles.get(random.nextInt(singles.size()));
            directions.add(IntStream.range(0, count).map(j -> one[j] + other[j]).toArray());
        }
    }
}
