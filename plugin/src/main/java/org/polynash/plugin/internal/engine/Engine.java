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

    /** What kind of search it is. */
    enum Kind {
        /** It ends by itself. */
        EXACT,
        /** It places one packet at a time, so its work grows with their number. */
        PACKET_BY_PACKET,
        /** One of OptaPlanner's heuristics, or a user's config. */
        LOCAL_SEARCH,
        /** It cannot tell packets apart, and so seeks no more than epsilon. */
        IN_DOUBLES
    }

    /**
     * What the facade must know of a way to search.
     *
     * @param startsWarm whether it begins with the warm start, so that a finer lattice costs it next to nothing
     * @param complete whether it ends with best responses, which reach an integral equilibrium wherever one must exist
     * @param endless whether it needs a limit if it is given none
     */
    record Traits(Kind kind, boolean startsWarm, boolean complete, boolean endless) {}

    /** The first call loads what a search needs, so that no time limit is spent on that. */
    Traits traits();

    /** Searches from strategies that may break shared limits. */
    Outcome search(Packets start, Job job);
}
