package org.polynash.benchmarks;

import java.math.BigDecimal;
import java.util.concurrent.atomic.AtomicReference;
import org.polynash.model.Problem;
import org.polynash.model.Result;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.plugin.Polynash;

/**
 * A process that times the facade in a warm JVM, from a game in memory to its validated result. It prints the median
 * seconds, the number of player-resource pairs and the regret bound, and fails unless every answer is certified.
 */
final class PolynashRun {
    private static final int MOST_PLAYERS_TO_WARM_UP = 10_000;
    private static final double WARM_UP_SECONDS = 8;

    private PolynashRun() {}

    /** Takes a game's name and size, and the seconds to spend on timed runs. */
    public static void main(String[] arguments) {
        Size size = Size.parse(arguments);
        Problem small =
                new Size(size.name(), Math.min(size.players(), MOST_PLAYERS_TO_WARM_UP), size.resources()).make();
        Stopwatch.median(() -> certified(Polynash.defaults().solve(small)), WARM_UP_SECONDS);

        Problem problem = size.players() > MOST_PLAYERS_TO_WARM_UP ? size.make() : small;
        AtomicReference<BigDecimal> regret = new AtomicReference<>(BigDecimal.ZERO);
        double seconds = Stopwatch.median(
                () -> regret.set(
                        certified(Polynash.defaults().solve(problem)).verdict().maxRegret()),
                Double.parseDouble(arguments[3]));
        System.out.println(seconds + " " + IndexedGame.of(problem).pairs() + " " + regret.get());
    }

    static Result certified(Result result) {
        if (!result.isEquilibrium()) {
            throw new IllegalStateException("The answer is " + result);
        }
        return result;
    }
}
