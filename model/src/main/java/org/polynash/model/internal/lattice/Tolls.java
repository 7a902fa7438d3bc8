package org.polynash.model.internal.lattice;

import org.polynash.model.internal.number.Ratio;

/** What each player pays for a unit of load on top of its cost. Tolls are constants, so a tolled game is a game. */
public interface Tolls {
    Tolls NONE = (player, slot) -> Ratio.ZERO;

    Ratio on(int player, int slot);
}
