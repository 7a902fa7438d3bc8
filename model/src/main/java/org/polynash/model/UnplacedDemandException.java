package org.polynash.model;

import org.apache.commons.math3.fraction.BigFraction;

/** A player whose caps and constraint hold less than its demand. */
public final class UnplacedDemandException extends InvalidGameException {

    private static final long serialVersionUID = 1L;

    private final String player;
    private final BigFraction shortfall;

    /** Adds the player and the amount to a fault's message and place. */
    public UnplacedDemandException(InvalidGameException fault, String player, BigFraction shortfall) {
        super(String.valueOf(fault.getMessage()), fault.place().toArray(String[]::new));
        this.player = player;
        this.shortfall = shortfall;
    }

    /** The id of the first such player in the game. */
    public String player() {
        return player;
    }

    /** The part of its demand that does not fit. */
    public BigFraction shortfall() {
        return shortfall;
    }
}
