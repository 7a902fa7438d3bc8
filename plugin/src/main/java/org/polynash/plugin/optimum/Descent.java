package org.polynash.plugin.optimum;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.parallel.Parallel;

/**
 * Proposes the planner's profile by block coordinate descent: each player in turn moves its load to where it adds least
 * to the total cost. The total is convex and smooth, and the players' constraints are independent, so a profile that no
 * single player's move improves is an optimum.
 */
final class Descent {
    /** The descent ends when the players' gaps sum to this share of the total cost. */
    private static final double TOLERANCE = 1e-12;

    /** A player is passed over if its gap is below this share of the mean gap in the sweep before. */
    private static final double MINOR = 0.1;

    /** The most work of all sweeps, in the units of {@link IndexedGame#work}. */
    private static final long MAX_WORK = 500_000_000;

    private static final long MIN_SWEEPS = 200;
    private static final long MAX_SWEEPS = 20_000;

    private final Lattice lattice;
    private final Margins margins;
    private final List<Share> shares;

    Descent(TotalCost total, Packets start) {
        lattice = total.lattice();
        margins = new Margins(total);
        shares = IntStream.range(0, lattice.playerCount())
                .<Share>mapToObj(i -> lattice.strategies(i).polymatroid() == null
                        ? new CappedShare(lattice, i, start)
                        : new PolymatroidShare(lattice, i, start))
                .toList();
    }

    /** An exactly feasible profile, the best found by the end or by an interrupt. */
    Packets run() {
        long work = lattice.game().work() + lattice.resourceCount() + 1;
        long sweeps = Math.max(MIN_SWEEPS, Math.min(MAX_SWEEPS, MAX_WORK / work));
        List<Share> order = new ArrayList<>(shares);
        Random random = new Random(0);
        double gap = 0;
        for (long sweep = 0; sweep < sweeps; sweep++) {
            double enough = TOLERANCE * margins.reset(shares);
            double negligible = MINOR * Math.max(gap, enough) / shares.size();
            // In a fixed order the first players take up every imbalance, and pass it on slowly.
            Collections.shuffle(order, random);
            gap = sweep(order, negligible);
            boolean settled = gap <= enough && negligible * shares.size() <= enough;
            if (settled
                    || !Double.isFinite(gap + enough)
                    || Thread.currentThread().isInterrupted()) {
                break;
            }
        }
        BigInteger[][] counts = new BigInteger[shares.size()][];
        Parallel.forEach(counts.length, work, i -> counts[i] = shares.get(i).counts(margins));
        return requireFeasible(new Packets(lattice, counts));
    }

    private double sweep(List<Share> order, double negligible) {
        double gap = 0;
        for (int next = 0; next < order.size() && !Thread.currentThread().isInterrupted(); next++) {
            gap += order.get(next).improve(margins, negligible);
        }
        return gap;
    }

    /** The upper bound rests on this check, not on the care of the steps before it. */
    private Packets requireFeasible(Packets profile) {
        Parallel.forEach(
                shares.size(),
                lattice.game().work(),
                i -> profile.infeasibility(i).ifPresent(reason -> {
                    throw new IllegalStateException("The planner's profile is not feasible: " + reason);
                }));
        return profile;
    }
}
