package org.polynash.plugin;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.plugin.internal.newton.WarmStart;

/**
 * Offers a single move: to the equilibrium and the tolls that the numeric search finds, rounded to whole packets
 * inside every limit. It belongs in a local search phase of its own, before the {@link BestResponseSelector}; see
 * {@link Phases#warmStart()}. The phase ends after that move, and any termination stops it promptly.
 *
 * @param <Solution_> the planning solution
 */
public final class WarmStartSelector<Solution_> extends SearchSelector<Solution_> {

    @Override
    Course start(long seed) {
        // A move filter can freeze counts, which makes another game to solve.
        Set<Lattice> solved = new HashSet<>();
        return (from, cancelled) ->
                solved.add(from.lattice()) ? Step.jump(from, WarmStart.from(from, seed, cancelled)) : Optional.empty();
    }
}
