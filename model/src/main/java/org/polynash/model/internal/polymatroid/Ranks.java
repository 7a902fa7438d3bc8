package org.polynash.model.internal.polymatroid;

import java.util.Collection;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Constraint;
import org.polynash.model.InvalidGameException;

/** A constraint as it is written, on named resources, before it is bound to a player and a packet size. */
public abstract class Ranks implements Constraint {
    public static Ranks of(Constraint constraint) {
        if (constraint instanceof Ranks ranks) {
            return ranks;
        }
        throw new InvalidGameException("a constraint must come from a method of Constraint. Maybe use rankFunction.");
    }

    /** Numbers of which every rank is a sum of whole multiples. */
    public abstract Collection<BigFraction> numbers();

    /** The polymatroid in packets. */
    public abstract Polymatroid bind(Ground ground);

    /** What a result should say about a verdict that rests on this constraint, as the rest of a sentence. */
    public Optional<String> caveat() {
        return Optional.empty();
    }

    /** The constraint as a game file spells it. One that a file cannot hold is just an object that tells it from others. */
    public abstract Object definition();

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Ranks ranks && definition().equals(ranks.definition());
    }

    @Override
    public final int hashCode() {
        return definition().hashCode();
    }
}
