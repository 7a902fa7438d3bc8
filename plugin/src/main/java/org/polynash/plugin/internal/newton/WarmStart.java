package org.polynash.plugin.internal.newton;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.polynash.model.internal.lattice.Packets;

/**
 * Takes a profile to the equilibrium of the splittable game with its tolls, rounded to whole packets.
 *
 * <p>{@link Sweeps} solve the splittable game in floating point. Each further pass takes exact residuals at the rounded
 * answer and solves for the correction, until that is small enough for doubles to resolve single packets. Every row that
 * comes out is a strategy, whatever the arithmetic did; shared limits may be off by rounding.
 */
public final class WarmStart {
    private static final int MAX_FRUITLESS_PASSES = 4;

    final Sweeps sweeps;
    private final LocalGame game;

    WarmStart(Packets start, boolean planned, long seed, BooleanSupplier cancelled) {
        game = new LocalGame(start, planned, cancelled);

        sweeps = new Sweeps(game, new Turns(game, seed));
    }

    /**
     * Seeks an equilibrium from rows that are strategies, with the start's tolls as a first guess. Soon after
     * {@code cancelled} turns true, it returns the profile that it has reached.
     */
    public static Packets from(Packets start, long seed, BooleanSupplier cancelled) {
        return new WarmStart(start, false, seed, cancelled).run();
    }

    /** Seeks the least total cost likewise: the equilibrium under one owner who pays every bill. Costs must be shared. */
    public static Packets optimum(Packets start, BooleanSupplier cancelled) {
        return new WarmStart(start, true, 0, cancelled).run();
    }

    Packets run() {
        try {
            if (refine()) {
                new ErrorDiffusion(game).run();
            }
        } catch (CancellationException stopped) {
            // The changes are those of the last turn or stage that was finished.
        }
        return game.tolls.profile(game.origin.rounded()).ofStrategies();
    }

    /** Says whether the last pass resolves single packets. */
    private boolean refine() {
        double smallest = Double.POSITIVE_INFINITY;
        for (int fruitless = 0; ; ) {
            double error = sweeps.solve();
            game.sumUp();
            Scale scale = game.origin.scale;
            boolean resolved = game.resolvesPackets() && (game.origin.isRefining() || sweeps.resolvesPrices());
            int bits = scale.packets(game.size).bitLength();
            fruitless += (bits < smallest - 3 ? 0 : 1) + (Double.isFinite(error) ? 0 : 2);
            smallest = Math.min(smallest, bits);
            if ((resolved && error <= scale.packet / 2) || fruitless >= MAX_FRUITLESS_PASSES) {
                return resolved;
            }
            game.checkCancelled();
            game.recentre();
        }
    }
}
