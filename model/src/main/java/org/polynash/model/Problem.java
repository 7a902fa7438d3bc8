package org.polynash.model;

import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;

/** What can be solved: a {@link Game} or an {@link Oligopoly}. Immutable, and not for implementing. */
public interface Problem {
    Optional<String> name();

    /** The conduct of the players or firms that have none of their own: 1 is Nash or Cournot, and 0 a price taker. */
    default BigFraction conduct() {
        return BigFraction.ONE;
    }
}
