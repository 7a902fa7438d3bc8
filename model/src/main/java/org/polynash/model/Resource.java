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
    private final @Nullable BigFraction limit;

    private Resource(String id, @Nullable Cost cost, BigFraction background, @Nullable BigFraction limit) {
        this.id = Objects.requireNonNull(id);
        this.cost = cost;
        this.background = background;
        this.limit = limit;
    }

    /** A resource on which every user has a cost of its own. */
    public static Resource of(String id) {
        return new Resource(id, null, BigFraction.ZERO, null);
    }

    public static Resource of(String id, Cost cost) {
        return of(id).withCost(cost);
    }

    public Resource withCost(Cost cost) {
        return new Resource(id, Objects.requireNonNull(cost), background, limit);
    }

    /** With load that no player controls. It may be negative, as local generation is. */
    public Resource withBackground(Number background) {
        return new Resource(id, cost, Numbers.exact(background), limit);
    }

    /** With a most for its total load, background included. Where it binds, every user pays the same toll. */
    public Resource withLimit(Number limit) {
        return new Resource(id, cost, background, Numbers.exact(limit));
    }

    public Resource withoutLimit() {
        return new Resource(id, cost, background, null);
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

    public Optional<BigFraction> limit() {
        return Optional.ofNullable(limit);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Resource resource
                && id.equals(resource.id)
                && Objects.equals(cost, resource.cost)
                && background.equals(resource.background)
                && Objects.equals(limit, resource.limit);
    }

    @Override
    public int hashCode() {
        return Objects.hash(id, background, limit);
    }

    @Override
    public String toString() {
        return id;
    }
}
