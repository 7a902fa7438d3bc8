package org.polynash.plugin.internal.newton;

import java.math.BigInteger;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.polynash.model.internal.lattice.Lattice;

/**
 * Takes a feasible profile to an equilibrium of whole packets, or to within a few exchanges of one.
 *
 * <p>Newton's method solves the splittable game in floating point, softened at first if the start is far off. Each
 * refinement pass then takes exact residuals at the rounded answer and solves for the correction, until the correction
 * is small enough for doubles to resolve single packets. What comes out is feasible whatever the arithmetic did.
 */
public final class WarmStart {

    /** Corrections of up to this many packets are resolved to a small fraction of one. */
    private static final double RESOLVED = 0x1p33;

    private static final int MAX_STEPS_PER_PASS = 100;
    private static final int MAX_FRUITLESS_PASSES = 3;

    /** Counts must fit a double with room to spare; a finer lattice is left to halving. */
    private static final int MAX_PACKET_BITS = 960;

    private final Layout layout;
    private final LocalGame game;
    private final Replies replies;
    private final Cancellation cancellation;

    private WarmStart(Lattice lattice, Cancellation cancellation) {
        this.cancellation = cancellation;
        layout = new Layout(lattice);
        game = new LocalGame(layout);
        replies = new Replies(game, cancellation);
    }

    /**
     * Runs the warm start from feasible rows.
     *
     * @throws CancellationException soon after {@code cancelled} turns true
     */
    public static BigInteger[][] from(Lattice lattice, BigInteger[][] start, long seed, BooleanSupplier cancelled) {
        if (lattice.packetSize().getDenominator().bitLength() > MAX_PACKET_BITS) {
            return start;
        }
        WarmStart warmStart = new WarmStart(lattice, new Cancellation(cancelled));
        return warmStart.refine(warmStart.approximate(start), seed);
    }

    private BigInteger[][] approximate(BigInteger[][] start) {
        game.centreOn(start, false, cancellation);
        Newton newton = new Continuation(replies).solve();
        newton.extrapolate();
        return Rounding.commit(game, replies.change);
    }

    private BigInteger[][] refine(BigInteger[][] start, long seed) {
        BigInteger[][] profile = start;
        double smallest = Double.POSITIVE_INFINITY;
        for (int fruitless = 0; fruitless < MAX_FRUITLESS_PASSES; ) {
            game.centreOn(profile, true, cancellation);
            replies.restart();
            Newton newton = new Newton(replies, new double[layout.unknowns()]);
            newton.reduceErrorTo(layout.packet / 100, Double.POSITIVE_INFINITY, MAX_STEPS_PER_PASS);
            double correction = Math.max(largest(replies.change), largest(newton.totals())) / layout.packet;
            if (correction <= RESOLVED && newton.error() <= layout.packet / 2) {
                double[] polished = new Polishing(replies, newton.totals(), cancellation).run(new Random(seed));
                return Rounding.commit(game, polished);
            }
            newton.extrapolate();
            profile = Rounding.commit(game, replies.change);
            fruitless += correction < smallest / 100 ? 0 : 1;
            smallest = Math.min(smallest, correction);
        }
        return profile;
    }

    private static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }
}
