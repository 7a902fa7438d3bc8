package org.polynash.analysis;

import java.io.IOException;
import java.io.Writer;
import org.polynash.analysis.internal.generate.Family;
import org.polynash.analysis.internal.generate.Instance;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Problem;

/**
 * A family of made-up games. The same size and seed give the same game on any JVM. A size past the limits is an {@link
 * InvalidGameException}.
 *
 * <pre>{@code
 * Problem game = GameFamily.named("charging").problem(1000, 24, 1);
 * }</pre>
 */
public final class GameFamily {
    /** A game of the family, of which all but the size and the seed carries over. */
    private final Instance pattern;

    private GameFamily(Instance pattern) {
        this.pattern = pattern;
    }

    /** One of the families of {@code polynash generate}. The error for an unknown name lists them. */
    public static GameFamily named(String name) {
        return new GameFamily(new Instance(Family.named(name), 1, 1, 0));
    }

    /** Puts demands, caps, minimums, capacities and limits on the multiples of a step, so that it can be the packet size. */
    public GameFamily roundedTo(Number step) {
        return new GameFamily(pattern.rounded(step));
    }

    /** Gives every player or firm this conduct, from 0 for a price taker to 1, the default. */
    public GameFamily withConduct(Number conduct) {
        return new GameFamily(pattern.withConduct(conduct));
    }

    /** Builds a game in memory. In an oligopoly the players are firms and the resources markets. */
    public Problem problem(int players, int resources, long seed) {
        return instance(players, resources, seed).problem();
    }

    /** Writes the same game as a game file, and leaves the output open. Only a game with limits is held whole. */
    public void write(int players, int resources, long seed, Writer out) throws IOException {
        instance(players, resources, seed).write(out);
    }

    private Instance instance(int players, int resources, long seed) {
        return new Instance(pattern.family(), players, resources, seed, pattern.grid(), pattern.conduct());
    }
}
