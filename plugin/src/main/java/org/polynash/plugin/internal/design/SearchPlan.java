package org.polynash.plugin.internal.design;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.config.solver.SolverConfig;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Progression;
import org.polynash.plugin.design.Choice;

/** What a design chooses from, and how it may search. A <em>point</em> holds the position of each choice's value. */
public final class SearchPlan {

    public static final int MOST_EVALUATIONS = 1_000_000;
    private static final int USUAL_EVALUATIONS = 1000;
    private static final int MOST_CHOICES = 1000;

    public @Nullable SolverConfig config;
    public @Nullable Duration timeLimit;
    public long seed;
    public int threads = Runtime.getRuntime().availableProcessors();

    /** Values to try first, where they are among those to choose from. */
    public Map<String, ?> start = Map.of();

    /** Hears how many choices have been tried, on the thread that searches. */
    public IntConsumer progress = tried -> {};

    private final List<String> names = new ArrayList<>();
    private final List<List<?>> values = new ArrayList<>();
    private int evaluationLimit;

    /** Numbers become exact, and are put in order. */
    public void choose(String name, List<?> options) {
        if (names.contains(name) || options.isEmpty() || names.size() == MOST_CHOICES) {
            throw new InvalidGameException("the choice " + Numbers.quote(name)
                    + (names.contains(name)
                            ? " is declared twice."
                            : options.isEmpty()
                                    ? " has no values."
                                    : " is past the limit of " + MOST_CHOICES + " choices."));
        }
        names.add(name);
        if (options instanceof Progression) {
            values.add(options);
        } else if (options.stream().allMatch(Number.class::isInstance)) {
            values.add(options.stream()
                    .map(option -> Numbers.exact((Number) option))
                    .distinct()
                    .sorted()
                    .toList());
        } else {
            values.add(options.stream().distinct().toList());
        }
    }

    public void limitEvaluations(long evaluations) {
        if (evaluations < 1 || evaluations > MOST_EVALUATIONS) {
            throw new InvalidGameException(
                    "the evaluation limit is " + evaluations + ", but must be from 1 to " + MOST_EVALUATIONS + ".");
        }
        evaluationLimit = (int) evaluations;
    }

    /** The most choices that will be tried. */
    public int budget() {
        int limit = evaluationLimit > 0 ? evaluationLimit : timeLimit == null ? USUAL_EVALUATIONS : MOST_EVALUATIONS;
        return combinations().min(BigInteger.valueOf(limit)).intValue();
    }

    /** Whether all choices are known to fit the budget, which a time limit alone tells only of a few. */
    boolean triesAll() {
        return combinations().compareTo(BigInteger.valueOf(evaluationLimit > 0 ? evaluationLimit : USUAL_EVALUATIONS))
                <= 0;
    }

    public BigInteger combinations() {
        return values.stream()
                .map(options -> BigInteger.valueOf(options.size()))
                .reduce(BigInteger.ONE, BigInteger::multiply);
    }

    public List<String> names() {
        return Collections.unmodifiableList(names);
    }

    public List<?> values(int choice) {
        return values.get(choice);
    }

    int dimensions() {
        return names.size();
    }

    int size(int choice) {
        return values.get(choice).size();
    }

    /** Whether neighbouring values are alike. */
    boolean isOrdered(int choice) {
        return values.get(choice).get(0) instanceof BigFraction;
    }

    List<Integer> point(IntUnaryOperator position) {
        return IntStream.range(0, dimensions()).map(position).boxed().toList();
    }

    /** The start's values, and the middle of any range that lacks them. */
    List<Integer> firstPoint() {
        return point(j -> {
            int position = start.containsKey(names.get(j)) ? values.get(j).indexOf(start.get(names.get(j))) : -1;
            return position < 0 ? size(j) / 2 : position;
        });
    }

    Choice choice(List<Integer> point) {
        Map<String, Object> chosen = new LinkedHashMap<>();
        for (int j = 0; j < point.size(); j++) {
            chosen.put(names.get(j), values.get(j).get(point.get(j)));
        }
        return new Choice(chosen);
    }
}
