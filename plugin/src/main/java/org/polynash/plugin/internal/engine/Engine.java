package org.polynash.plugin.internal.engine;

import java.time.Duration;
import java.util.Optional;
import org.polynash.model.internal.lattice.Packets;

/** A way to search for an equilibrium on one lattice. Thread-safe. */
public interface Engine {
    /**
     * Where a search ended.
     *
     * @param profile a strategy for each player; after a stop it may break a shared limit
     * @param exhausted whether the search had nothing left to try on this lattice
     */
    record Outcome(Packets profile, boolean exhausted) {}

    String name();

    /**
     * What the facade must know of a way to search.
     *
     * @param startsWarm whether it begins with the warm start, so that a finer lattice costs it next to nothing
     * @param complete whether it ends with best responses, which reach an integral equilibrium wherever one must exist
     * @param usualTimeLimit how long it runs if it is given no limit
     */
    record Traits(boolean startsWarm, boolean complete, Optional<Duration> usualTimeLimit) {}

    /** The first call loads what a search needs, so that no time limit is spent on that. */
    default Traits traits() {
        return new Traits(false, false, Optional.empty());
    }

    /** Searches from strategies that may break shared limits. */
    Outcome search(Packets start, Job job);
}
