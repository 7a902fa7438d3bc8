package org.polynash.model;

import java.util.Objects;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.number.Numbers;

/** Something that players share, whose cost rises with its load. Immutable. */
public final class Resource {
    private final String id;
    private final @Nullable Cost cost;
    private final BigFraction background;

    private Resource(String id, @Nullable Cost cost, BigFraction background) {
        this.id = Objects.requireNonNull(id);
        this.cost = cost;
        this.background = background;
    }

    /** A resource on which every user has a cost of its own. */
    public static Resource of(String id) {
        return new Resource(id, null, BigFraction.ZERO);
    }

    public static Resource of(String id, Cost cost) {
        return of(id).withCost(cost);
    }

    public Resource withCost(Cost cost) {
        return new Resource(id, Objects.requireNonNull(cost), background);
    }

    /** With load that no player controls. It may be negative, as local generation is. */
    public Resource withBackground(Number background) {
        return new Resource(id, cost, Numbers.exact(background));
    }

    public String id() {
        return id;
    }

    /** The cost for the players that have none of their own here. */
    public Optional<Cost> cost() {
        return Optional.ofNullable(cost);
    }

    public BigFraction background() {
        return background;
    }

    @Override
    public String toString() {
        return id;
    }
}
