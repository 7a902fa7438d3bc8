package org.polynash.analysis;

import java.io.IOException;
import java.io.Writer;
import org.polynash.analysis.internal.generate.Family;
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
    private final Family family;

    private GameFamily(Family family) {
        this.family = family;
    }

    /** One of the families of {@code polynash generate}. The error for an unknown name lists them. */
    public static GameFamily named(String name) {
        return new GameFamily(Family.named(name));
    }

    /** Builds a game in memory. In an oligopoly the players are firms and the resources markets. */
    public Problem problem(int players, int resources, long seed) {
        return family.problem(players, resources, seed);
    }

    /** Writes the same game as a game file, without holding its players, and leaves the output open. */
    public void write(int players, int resources, long seed, Writer out) throws IOException {
        family.write(players, resources, seed, out);
    }
}
