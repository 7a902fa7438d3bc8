package org.polynash.plugin.internal.engine;

import org.polynash.model.Profile;
import org.polynash.model.internal.lattice.Packets;

/** A way to search for an equilibrium on one lattice. Thread-safe. */
public interface Engine {
    String name();

    /** Loads what a search needs, so that a time limit is not spent on it. */
    default void prepare() {}

    /** Returns a feasible profile. */
    Profile search(Packets start, Job job);
}
