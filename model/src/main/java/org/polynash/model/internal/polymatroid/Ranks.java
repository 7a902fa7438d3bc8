package org.polynash.model.internal.polymatroid;

import java.util.Collection;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Constraint;
import org.polynash.model.InvalidGameException;

/** A constraint as it is written, on named resources, before it is bound to a player and a packet size. */
public interface Ranks extends Constraint {
    static Ranks of(Constraint constraint) {
        if (constraint instanceof Ranks ranks) {
            return ranks;
        }
        throw new InvalidGameException("a constraint must come from a method of Constraint. Maybe use rankFunction.");
    }

    /** Numbers of which every rank is a sum of whole multiples. */
    Collection<BigFraction> numbers();

    /** The polymatroid in packets. */
    Polymatroid bind(Ground ground);

    /** What a result should say about a verdict that rests on this constraint, as the rest of a sentence. */
    default Optional<String> caveat() {
        return Optional.empty();
    }
}
