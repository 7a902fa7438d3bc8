package org.polynash.plugin.internal.move;

import org.optaplanner.core.api.score.director.ScoreDirector;
import org.polynash.model.internal.lattice.Packets;

/** The counts and tolls of one working solution. Selectors and moves see a solution only through it. */
public interface Binding {
    /** The profile as it is now. Its lattice is the same object for as long as the game and its pins are the same. */
    Packets profile();

    /** The planning entity that holds a count. */
    Object entity(int player, int slot);

    /** Makes an edit, tells the score director, and returns the edit that undoes it. */
    Edit apply(ScoreDirector<?> scoreDirector, Edit edit);

    /** The binding of a clone of this solution. */
    Binding of(Object clone);
}
