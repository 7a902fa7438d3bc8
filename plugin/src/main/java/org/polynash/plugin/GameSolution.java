package org.polynash.plugin;

import java.util.Collection;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Profile;

/**
 * For a planning solution of your own, so that polynash's {@link Phases} and selectors work on it. It may have any
 * score and other entities too. Add the {@link EquilibriumConstraint}, or OptaPlanner has no reason to keep the
 * equilibrium as its best solution.
 */
public interface GameSolution {
    /** The game, from a field that is annotated {@code @ProblemFactProperty}. */
    PacketGame packetGame();

    /** The entities that hold the counts, in any order. */
    Collection<? extends PacketCount> packetCounts();

    /**
     * The counts as they are now, with the least tolls that go with them, for the validator. In its game frozen loads are
     * fixed, and a player with a pinned entity is pinned, unless its counts are infeasible.
     *
     * @throws InvalidGameException if an entity is missing, doubled or not of the game, or a pinned player lacks a count
     */
    default Profile profile() {
        return new EntityCounts(packetGame(), packetCounts()).profile();
    }
}
