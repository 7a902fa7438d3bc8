package org.polynash.plugin.internal.newton;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.polynash.plugin.internal.search.Shuffle;

/**
 * The order in which players take their turns, shuffled anew for every sweep. In a fixed order the first players absorb
 * every change and pass it on slowly, which takes hundreds of times the sweeps.
 */
final class Turns {
    /** A large game is shuffled in about this many runs of neighbours, which lie together in memory. */
    private static final int RUNS = 2000;

    /** What the turns of the last sweep returned in all. */
    double sum;

    private final LocalGame game;
    private final Random random;
    private final int run;
    private final int[] firsts;

    Turns(LocalGame game, long seed) {
        this.game = game;
        random = new Random(seed);
        run = Math.max(1, game.layout.players / RUNS);
        firsts = IntStream.iterate(0, first -> first < game.layout.players, first -> first + run)
                .toArray();
    }

    /** Gives every player a turn, and returns the most that a turn returned. */
    double sweep(IntToDoubleFunction turn) {
        sum = 0;
        Shuffle.inPlace(firsts, random);
        double most = 0;
        for (int first : firsts) {
            game.checkCancelled();
            for (int player = first; player < Math.min(first + run, game.layout.players); player++) {
                double result = turn.applyAsDouble(player);
                most = Math.max(most, result);
                sum += result;
            }
        }
        return most;
    }
}
