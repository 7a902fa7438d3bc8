package org.polynash.plugin.compare;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.polynash.model.Problem;
import org.polynash.model.Result;
import org.polynash.model.Verdict;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.plugin.Polynash;
import org.polynash.reference.Validator;
import org.polynash.reference.internal.Judgement;

/**
 * Keeps a bounded number of a run's best profiles, to validate once its clock has stopped. They are spread evenly over
 * the logarithm of the step count, since regret falls fastest at the start.
 */
final class ProgressLog implements Consumer<Polynash.Progress> {
    private static final int MOST_KEPT = 100;
    private static final int FEWEST_KEPT = 4;

    /** How many counts the kept profiles may hold together. */
    private static final long COUNT_BUDGET = 2_000_000;

    private final int capacity;
    private List<Polynash.Progress> kept = new ArrayList<>();
    private double spacing = 1.01;

    ProgressLog(Problem problem) {
        long affordable = COUNT_BUDGET / Math.max(1, IndexedGame.of(problem).pairs());
        capacity = (int) Math.max(FEWEST_KEPT, Math.min(MOST_KEPT, affordable));
    }

    @Override
    public void accept(Polynash.Progress progress) {
        keepIfDue(progress);
        while (kept.size() > capacity) {
            spacing = Math.pow(spacing, 1.5);
            List<Polynash.Progress> dense = kept;
            kept = new ArrayList<>();
            dense.forEach(this::keepIfDue);
        }
    }

    private void keepIfDue(Polynash.Progress progress) {
        if (kept.isEmpty()
                || progress.steps() + 1
                        >= spacing * (double) (kept.get(kept.size() - 1).steps() + 1)) {
            kept.add(progress);
        }
    }

    /** Validates what was kept. A profile that is not feasible, or breaks a limit, has no regret bound, and so no sample.
     * All samples have the greedy bound, the answer's too, since tightening each would take longer than the run. */
    List<Trial.Sample> samples(Result result) {
        List<Trial.Sample> samples = new ArrayList<>();
        for (Polynash.Progress progress : kept) {
            if (!Thread.currentThread().isInterrupted()) {
                // The last report may come after the search's clock has stopped.
                Duration elapsed =
                        Collections.min(List.of(progress.elapsed(), result.run().solveTime()));
                add(samples, elapsed, progress.steps(), Validator.validate(progress.best()));
            }
        }
        add(samples, result.run().solveTime(), result.run().steps(), result.verdict());
        return samples;
    }

    private static void add(List<Trial.Sample> samples, Duration elapsed, long steps, Verdict verdict) {
        if (verdict.infeasibility().isEmpty() && verdict.brokenLimit().isEmpty()) {
            samples.add(new Trial.Sample(elapsed, steps, Judgement.of(verdict).plainRegret()));
        }
    }
}
