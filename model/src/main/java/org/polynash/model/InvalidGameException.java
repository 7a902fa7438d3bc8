package org.polynash.model;

import java.util.List;

/** Input that describes no game that can be solved. The message names the cause and, where it can, a remedy. */
public sealed class InvalidGameException extends IllegalArgumentException
        permits NoRoomException, UnplacedDemandException {
    private static final long serialVersionUID = 1L;

    private final String[] place;

    /**
     * Describes a fault.
     *
     * @param place the keys and ids that lead to the fault in a game file, as in {@code players, van-3, demand}
     */
    public InvalidGameException(String message, String... place) {
        super(message);
        this.place = place.clone();
    }

    /** The keys and ids that lead to the fault in a game file; empty if the fault has no one place. */
    public List<String> place() {
        return List.of(place);
    }
}
