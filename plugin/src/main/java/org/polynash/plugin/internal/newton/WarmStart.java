package org.polynash.plugin.internal.newton;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.polynash.model.NoRoomException;
import org.polynash.model.Oligopoly;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.plugin.internal.interior.InteriorPoint;
import org.polynash.plugin.internal.number.Scale;
import org.polynash.plugin.internal.search.Fitting;

/**
 * Takes a profile to the equilibrium of the splittable game, rounded to whole packets, with its tolls and inside every limit.
 *
 * <p>Unless there are stores, price caps or limits that bind, {@link Sweeps} come first, since they are quickest where they work. Each further pass of
 * them takes exact residuals at the rounded answer and solves for the correction, until doubles resolve single packets. Every
 * game that they do not finish goes to the {@link InteriorPoint} method. Every row that comes out is a strategy, whatever the
 * arithmetic did.
 */
public final class WarmStart {
    private static final int MOST_FRUITLESS_PASSES = 4;

    /** A search that was stopped gets this long to bring its profile under the limits. */
    private static final long LAST_FIT_NANOS = 100_000_000;

    final Sweeps sweeps;
    private final LocalGame game;

    /** The highest marginal cost that anyone paid at the end of the first pass. */
    private double dearest = Double.POSITIVE_INFINITY;

    WarmStart(Packets start, boolean planned, long seed, BooleanSupplier cancelled) {
        game = new LocalGame(start, planned, cancelled);
        game.leaveCorners();
        sweeps = new Sweeps(game, new Turns(game, seed));
    }

    /**
     * Seeks an equilibrium from rows that are strategies. Soon after {@code cancelled} turns true, it returns the profile that
     * it has reached.
     *
     * @throws NoRoomException if the limits cannot all hold
     */
    public static Packets from(Packets start, long seed, BooleanSupplier cancelled) {
        return solve(start, false, seed, cancelled);
    }

    /** Seeks the least total cost likewise: the equilibrium under one owner who pays every bill. Costs must be shared. */
    public static Packets optimum(Packets start, BooleanSupplier cancelled) {
        return solve(start, true, 0, cancelled);
    }

    private static Packets solve(Packets start, boolean planned, long seed, BooleanSupplier cancelled) {
        if (start.lattice().hasStorage()) {
            return fitted(InteriorPoint.solve(start, Double.POSITIVE_INFINITY, planned, cancelled), cancelled);
        }
        WarmStart quick = new WarmStart(start, planned, seed, cancelled);
        boolean limited = !start.lattice().limits().isEmpty();
        boolean direct = hasPriceCap(start.lattice());
        if (limited || direct) {
            quick.explore();
            direct = direct || !Fitting.keepsLimits(quick.rounded());
        }
        Optional<Packets> swept = direct ? Optional.empty() : quick.sweep();
        return swept.filter(profile -> !limited || Fitting.keepsLimits(profile))
                .orElseGet(() -> fitted(
                        InteriorPoint.solve(swept.orElseGet(quick::rounded), quick.dearest, planned, cancelled),
                        cancelled));
    }

    private static Packets fitted(InteriorPoint.Proposal proposal, BooleanSupplier cancelled) {
        long ended = System.nanoTime();
        return Fitting.fit(
                proposal.profile(),
                proposal.totals(),
                () -> cancelled.getAsBoolean() && System.nanoTime() - ended > LAST_FIT_NANOS);
    }

    /** Two sweeps without the limits tell whether those matter, which ranks do, and what prices to expect. */
    private void explore() {
        try {
            sweeps.sweep(0);
            sweeps.sweep(1);
            Lattice lattice = game.layout.lattice;
            boolean linear =
                    IntStream.range(0, lattice.playerCount()).allMatch(player -> Layout.isLinear(lattice, player));
            dearest = linear ? dearest : sweeps.dearest();
        } catch (CancellationException stopped) {
            // Whatever comes next returns at once.
        }
    }

    private static boolean hasPriceCap(Lattice lattice) {
        return lattice.problem() instanceof Oligopoly oligopoly
                && oligopoly.markets().stream()
                        .anyMatch(market -> market.priceCap().isPresent());
    }

    /** The rounded equilibrium or, after a stop, what was reached; absent if sweeps gave up. */
    Optional<Packets> sweep() {
        try {
            if (!refine()) {
                return Optional.empty();
            }
            new ErrorDiffusion(game).run();
        } catch (CancellationException stopped) {
            // The changes are those of the last turn that was finished.
        }
        return Optional.of(rounded());
    }

    private Packets rounded() {
        return new Packets(game.layout.lattice, game.origin.rounded()).ofStrategies();
    }

    /** Says whether the last pass resolves single packets. */
    private boolean refine() {
        double smallest = Double.POSITIVE_INFINITY;
        for (int fruitless = 0; fruitless < MOST_FRUITLESS_PASSES; game.recentre()) {
            double error = sweeps.solve();
            game.sumUp();
            dearest = game.origin.isRefining() ? dearest : sweeps.dearest();
            Scale scale = game.origin.scale;
            boolean resolved = game.resolvesPackets() && (game.origin.isRefining() || sweeps.resolvesPrices());
            if (Double.isInfinite(error) || (resolved && error <= scale.packet / 2)) {
                return Double.isFinite(error);
            }
            int bits = scale.packets(game.size).bitLength();
            fruitless += bits < smallest - 3 ? 0 : 1;
            smallest = Math.min(smallest, bits);
            game.checkCancelled();
        }
        return false;
    }
}
