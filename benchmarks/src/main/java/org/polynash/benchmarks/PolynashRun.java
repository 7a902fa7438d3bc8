package org.polynash.benchmarks;

import org.polynash.model.Problem;
import org.polynash.model.Result;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.plugin.Polynash;

/**
 * A process that times the facade in a warm JVM, from a game in memory to its validated result. It prints the median
 * seconds, the number of player-resource pairs and the regret bound, and fails unless every answer is certified.
 */
final class PolynashRun {
    static final double WARM_UP_SECONDS = Double.parseDouble(System.getenv().getOrDefault("WARM_UP", "3"));

    private static final int MOST_PLAYERS_TO_WARM_UP = 10_000;

    private PolynashRun() {}

    /** Takes a game's name and size, and the seconds to spend on timed runs. */
    public static void main(String[] arguments) {
        Size size = Size.parse(arguments);
        Problem small =
                new Size(size.name(), Math.min(size.players(), MOST_PLAYERS_TO_WARM_UP), size.resources()).make();
        Stopwatch.median(new Solve(Polynash.defaults(), small), WARM_UP_SECONDS);

        Problem problem = size.players() > MOST_PLAYERS_TO_WARM_UP ? size.make() : small;
        Solve solve = new Solve(Polynash.defaults(), problem);
        double seconds = Stopwatch.median(solve, Double.parseDouble(arguments[3]));
        Stopwatch.report(seconds, (double) IndexedGame.of(problem).pairs(), solve.regret());
    }

    static Result certified(Result result) {
        if (!result.isEquilibrium()) {
            throw new IllegalStateException("The answer is " + result);
        }
        return result;
    }

    /** A certified solve, which keeps only its regret bound, so that no old answer weighs on the heap. */
    static final class Solve implements Runnable {
        private final Polynash polynash;
        private final Problem problem;
        private double regret;

        Solve(Polynash polynash, Problem problem) {
            this.polynash = polynash;
            this.problem = problem;
        }

        @Override
        public void run() {
            regret = certified(polynash.solve(problem)).verdict().maxRegret().doubleValue();
        }

        double regret() {
            return regret;
        }
    }
}
