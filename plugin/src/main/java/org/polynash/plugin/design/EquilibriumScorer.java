package org.polynash.plugin.design;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Problem;
import org.polynash.model.Result;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.plugin.Polynash;
import org.polynash.plugin.internal.design.Rating;

/**
 * Solves the game of a choice for a score calculator or a constraint stream, and remembers the answer. Thread-safe, and as
 * repeatable as its solver, so it is clean under {@code FULL_ASSERT} unless that has a time limit.
 *
 * <pre>{@code
 * EquilibriumScorer<Set<String>> scorer = EquilibriumScorer.of(Polynash.defaults(), rented -> gameOn(rented));
 * Evaluation evaluation = scorer.evaluate(Set.copyOf(plan.rented()));
 * }</pre>
 *
 * @param <K> a choice: immutable, and equal to another just if it makes the same game
 */
public final class EquilibriumScorer<K> {

    /** Some 100 MB of results. */
    private static final long USUAL_PAIRS = 500_000;

    /** What an answer holds beside its pairs, counted in pairs. */
    private static final long OVERHEAD = 50;

    /**
     * What came of a game.
     *
     * @param result absent if the game has no room; it is an equilibrium unless a limit of the solver stopped it
     * @param shortfall zero if there is a result, and otherwise an amount that does not fit: a penalty that leads back to room
     * @param cause why there is no result, or empty
     */
    public record Evaluation(Optional<Result> result, double shortfall, String cause) {}

    private final Polynash solver;
    private final Function<? super K, ? extends Problem> game;
    private final long mostPairs;

    /** The one that was used last comes last. */
    private final Map<K, Evaluation> remembered = new LinkedHashMap<>(16, 0.75f, true);

    private long pairs;

    private EquilibriumScorer(Polynash solver, Function<? super K, ? extends Problem> game, long mostPairs) {
        this.solver = solver;
        this.game = game;
        this.mostPairs = mostPairs;
    }

    /** A scorer that remembers results with up to 500,000 pairs of a player and a resource in all. */
    public static <K> EquilibriumScorer<K> of(Polynash solver, Function<? super K, ? extends Problem> game) {
        return of(solver, game, USUAL_PAIRS);
    }

    /** The same with another bound. A pair takes about 200 bytes, and the answer that was used longest ago is dropped first. */
    public static <K> EquilibriumScorer<K> of(
            Polynash solver, Function<? super K, ? extends Problem> game, long mostPairs) {
        return new EquilibriumScorer<>(solver, game, mostPairs);
    }

    /** Builds and solves a choice's game, unless it is remembered. Any fault but a lack of room is thrown. */
    public Evaluation evaluate(K choice) {
        Evaluation evaluation = recall(choice);
        if (evaluation == null) {
            evaluation = solve(choice);
            if (evaluation.result().stream().allMatch(result -> result.run().stop() != Result.Stop.INTERRUPTED)) {
                remember(choice, evaluation);
            }
        }
        return evaluation;
    }

    private Evaluation solve(K choice) {
        try {
            return new Evaluation(Optional.of(solver.solve(game.apply(choice))), 0, "");
        } catch (InvalidGameException | InvalidFileException fault) {
            return new Evaluation(
                    Optional.empty(),
                    Rating.shortfall(fault).orElseThrow(() -> fault),
                    String.valueOf(fault.getMessage()));
        }
    }

    private synchronized @Nullable Evaluation recall(K choice) {
        return remembered.get(choice);
    }

    private synchronized void remember(K choice, Evaluation evaluation) {
        pairs += remembered.putIfAbsent(choice, evaluation) == null ? size(evaluation) : 0;
        for (Iterator<Evaluation> oldest = remembered.values().iterator();
                pairs > mostPairs && oldest.hasNext();
                oldest.remove()) {
            pairs -= size(oldest.next());
        }
    }

    private static long size(Evaluation evaluation) {
        return OVERHEAD
                + evaluation
                        .result()
                        .map(result ->
                                IndexedGame.of(result.profile().problem()).pairs())
                        .orElse(0L);
    }
}
