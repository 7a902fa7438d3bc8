package org.polynash.plugin;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.plugin.internal.market.PriceCaps;
import org.polynash.plugin.internal.newton.WarmStart;
import org.polynash.plugin.internal.search.Fitting;

/**
 * Offers a single move: to the equilibrium and the tolls that the numeric search finds, rounded to whole packets
 * inside every limit. It belongs in a local search phase of its own, before the {@link BestResponseSelector}; see
 * {@link Phases#warmStart()}. The phase ends after that move, and any termination stops it promptly.
 *
 * @param <Solution_> the planning solution
 */
public final class WarmStartSelector<Solution_> extends SearchSelector<Solution_> {
    /** A search that was stopped gets this long to bring its profile under the limits. */
    private static final long LAST_FIT_NANOS = 100_000_000;

    @Override
    Course start(long seed) {
        // A move filter can freeze counts, which makes another game to solve.
        Set<Lattice> solved = new HashSet<>();
        return (from, cancelled) -> solved.add(from.lattice())
                ? Step.jump(
                        from,
                        fitted(
                                PriceCaps.around(
                                        smooth -> WarmStart.from(smooth, seed, Fitting.watchingRoom(smooth, cancelled)),
                                        from,
                                        cancelled),
                                seed,
                                cancelled))
                : Optional.empty();
    }

    private static Packets fitted(Packets proposal, long seed, BooleanSupplier cancelled) {
        long started = System.nanoTime();
        return proposal.lattice().limits().isEmpty()
                ? proposal
                : Fitting.fit(
                        proposal, seed, () -> cancelled.getAsBoolean() && System.nanoTime() - started > LAST_FIT_NANOS);
    }
}
