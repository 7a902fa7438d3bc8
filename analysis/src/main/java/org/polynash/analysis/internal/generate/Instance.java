package org.polynash.analysis.internal.generate;

import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Problem;
import org.polynash.model.internal.number.Numbers;

/**
 * One game of a family, before it is drawn.
 *
 * @param grid what every demand, cap, minimum, capacity and limit is a multiple of, if they are to be rounded
 * @param conduct that of every player or firm
 */
public record Instance(
        Family family, int players, int resources, long seed, Optional<BigFraction> grid, BigFraction conduct) {
    /** Keeps rounded amounts short enough for a game file. */
    private static final BigFraction COARSEST = new BigFraction(1_000_000_000);

    public Instance {
        Family.requireSize(players, resources);
    }

    public Instance(Family family, int players, int resources, long seed) {
        this(family, players, resources, seed, Optional.empty(), BigFraction.ONE);
    }

    public Instance withSeed(long seed) {
        return new Instance(family, players, resources, seed, grid, conduct);
    }

    public Instance rounded(Number step) {
        BigFraction exact = Numbers.positive(step, "the step to round to");
        if (exact.compareTo(COARSEST) > 0 || exact.getDenominator().compareTo(COARSEST.getNumerator()) > 0) {
            throw new InvalidGameException(
                    "the step to round to is " + Numbers.brief(exact) + ", past the limit of 1e9 or of nine decimals.");
        }
        return new Instance(family, players, resources, seed, Optional.of(exact), conduct);
    }

    public Instance withConduct(Number conduct) {
        BigFraction exact = Numbers.exact(conduct);
        if (Numbers.signum(exact) < 0 || exact.compareTo(BigFraction.ONE) > 0) {
            throw new InvalidGameException("the conduct is " + Numbers.brief(exact) + ", but must be from 0 to 1.");
        }
        return new Instance(family, players, resources, seed, grid, exact);
    }

    /** Builds the game in memory. */
    public Problem problem() {
        Map<Object, Object> pool = new HashMap<>();
        return family.draw(new Recipes(this, value -> pool.computeIfAbsent(value, first -> first)))
                .build(title());
    }

    /** Streams the same game as a JSON game file, and leaves the output open. */
    public void write(Writer out) throws IOException {
        family.draw(new Recipes(this, value -> value)).write(title(), out);
    }

    /** The name that the game carries. */
    public String title() {
        return size() + " seed " + seed + variation();
    }

    /** The name that it shares with the games of other seeds. */
    public String series() {
        return size() + variation();
    }

    private String size() {
        return family + " " + players + "x" + resources;
    }

    private String variation() {
        return grid.map(step -> " round " + Numbers.text(step)).orElse("")
                + (conduct.equals(BigFraction.ONE) ? "" : " conduct " + Numbers.text(conduct));
    }
}
