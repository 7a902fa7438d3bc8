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
     * The counts as they are now, for the validator. Players with a pinned entity are pinned in its game.
     *
     * @throws InvalidGameException if an entity is missing, doubled or not of the game
     */
    default Profile profile() {
        return packetGame().bind(packetCounts()).profile();
    }
}
