package org.polynash.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.game.Role;

/** A producer in an {@link Oligopoly}, with either one cost for its output or several plants. Immutable. */
public final class Firm {
    private static final Cost FREE = Cost.polynomial(0);

    private final String id;
    private final Cost cost;
    private final @Nullable BigFraction capacity;
    private final List<Plant> plants;
    private final @Nullable List<String> markets;
    private final Map<String, Cost> prices;
    private final @Nullable BigFraction cap;
    private final Map<String, BigFraction> caps;

    /** A plant, with a convex cost of degree at most 2. The constant term is a fixed cost, paid at any output. */
    public record Plant(String id, Cost cost, BigFraction capacity) {}

    private Firm(Builder builder) {
        if (!builder.plants.isEmpty() && (builder.cost != null || builder.capacity != null)) {
            throw Role.FIRM.fault(
                    builder.id, "has plants, so it cannot have a cost or a capacity of its own too.", "plants");
        }
        id = builder.id;
        cost = builder.cost == null ? FREE : builder.cost;
        capacity = builder.capacity;
        plants = List.copyOf(builder.plants);
        markets = builder.markets;
        prices = Map.copyOf(builder.prices);
        cap = builder.cap;
        caps = Map.copyOf(builder.caps);
    }

    public static Builder builder(String id) {
        return new Builder(id);
    }

    public String id() {
        return id;
    }

    /** The cost of the firm's total output; zero if it has plants. */
    public Cost cost() {
        return cost;
    }

    public Optional<BigFraction> capacity() {
        return Optional.ofNullable(capacity);
    }

    public List<Plant> plants() {
        return plants;
    }

    /** The markets that this firm may sell in; absent if it may sell in them all. */
    public Optional<List<String>> markets() {
        return Optional.ofNullable(markets);
    }

    /** This firm's own prices, by market. */
    public Map<String, Cost> prices() {
        return prices;
    }

    /** The cap that holds in a market. */
    public Optional<BigFraction> cap(String market) {
        return Optional.ofNullable(caps.getOrDefault(market, cap));
    }

    /** The cap in the markets that have none of their own. */
    public Optional<BigFraction> cap() {
        return Optional.ofNullable(cap);
    }

    /** The caps that were given for single markets. */
    public Map<String, BigFraction> caps() {
        return caps;
    }

    @Override
    public String toString() {
        return id;
    }

    /** Describes a firm. */
    public static final class Builder {
        private final String id;
        private final List<Plant> plants = new ArrayList<>();
        private final Map<String, Cost> prices = new HashMap<>();
        private final Map<String, BigFraction> caps = new HashMap<>();
        private @Nullable Cost cost;
        private @Nullable BigFraction capacity;
        private @Nullable List<String> markets;
        private @Nullable BigFraction cap;

        private Builder(String id) {
            this.id = Objects.requireNonNull(id);
        }

        /** A convex cost of the total output, of degree at most 2. The constant term is a fixed cost. */
        public Builder cost(Cost cost) {
            this.cost = cost;
            return this;
        }

        /** A bound on the total output. */
        public Builder capacity(Number capacity) {
            this.capacity = Role.FIRM.amount(id, capacity, "capacity");
            return this;
        }

        /** Adds a plant, in place of one cost and capacity for the firm. */
        public Builder plant(String plant, Cost cost, Number capacity) {
            plants.add(new Plant(plant, cost, Role.FIRM.amount(id, capacity, "plants", plant, "capacity")));
            return this;
        }

        public Builder markets(String... ids) {
            return markets(List.of(ids));
        }

        public Builder markets(List<String> ids) {
            markets = List.copyOf(ids);
            return this;
        }

        /** A price for this firm alone, in place of the market's. */
        public Builder price(String market, Cost price) {
            prices.put(market, price);
            return this;
        }

        /** The most that the firm may sell in each of its markets. */
        public Builder cap(Number cap) {
            this.cap = Role.FIRM.amount(id, cap, "caps");
            return this;
        }

        public Builder cap(String market, Number cap) {
            caps.put(market, Role.FIRM.amount(id, cap, "caps", market));
            return this;
        }

        public Firm build() {
            return new Firm(this);
        }
    }
}
