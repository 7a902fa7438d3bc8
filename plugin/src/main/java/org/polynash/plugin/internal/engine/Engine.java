package org.polynash.plugin.internal.engine;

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

    /** Loads what a search needs, so that a time limit is not spent on it. */
    default void prepare() {}

    /** Whether a finer lattice costs this search next to nothing. */
    default boolean isNumeric() {
        return false;
    }

    /** Searches from strategies that may break shared limits. */
    Outcome search(Packets start, Job job);
}
