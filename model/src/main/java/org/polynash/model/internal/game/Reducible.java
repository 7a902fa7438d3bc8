package org.polynash.model.internal.game;

import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Problem;

/** A problem that is solved as a congestion game. */
public interface Reducible {
    /** The game for every packet size that divides 1. */
    IndexedGame game();

    /** The game for one packet size. */
    default IndexedGame gameFor(BigFraction packetSize) {
        return game();
    }

    static Reducible of(Problem problem) {
        if (problem instanceof Reducible reducible) {
            return reducible;
        }
        throw new IllegalArgumentException("A problem must come from Game.builder() or Oligopoly.builder().");
    }
}
