package org.polynash.plugin.heuristic;

import java.util.Random;

/**
 * A game in play, in doubles. Players are numbered from zero in the game's order. An array has an entry for each resource that
 * its player may use, and is a copy. A firm's entries are its markets and then its plants' idle capacity. Not for implementing.
 */
public interface Play {

    int players();

    /** The number of the resource behind each of a player's entries. */
    int[] resources(int player);

    /** A player's loads, as they were last set. */
    double[] loads(int player);

    /** Changes a player's loads, and so what everyone pays. Loads that are no strategy are rounded to one before they are judged. */
    void setLoads(int player, double[] loads);

    /** What a player pays. */
    double cost(int player);

    /** The slope of a player's objective in each of its loads, with its conduct and its owner's other loads. */
    double[] marginalCosts(int player);

    /** The strategy that is best for a player while all others keep their loads. */
    double[] bestResponse(int player);

    /** The player's strategy that is nearest to any loads: their Euclidean projection. */
    double[] nearest(int player, double[] loads);

    /** Seeded by the run's seed. */
    Random random();
}
