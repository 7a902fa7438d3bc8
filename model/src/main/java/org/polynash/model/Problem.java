package org.polynash.model;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;

/** What can be solved: a {@link Game} or an {@link Oligopoly}. Immutable, and not for implementing. */
public interface Problem {
    Optional<String> name();

    /** The conduct of the players or firms that have none of their own: 1 is Nash or Cournot, and 0 a price taker. */
    default BigFraction conduct() {
        return BigFraction.ONE;
    }

    /** The limits that players or firms share, apart from those on a resource's or market's total. */
    default List<Limit> limits() {
        return List.of();
    }

    /** What the numbers measure; {@link Units#NONE} if the problem does not say. */
    default Units units() {
        return Units.NONE;
    }
}
