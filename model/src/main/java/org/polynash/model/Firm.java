package org.polynash.model;

import java.util.ArrayList;
import java.util.Arrays;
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
    private final BigFraction minimum;
    private final @Nullable BigFraction capacity;
    private final List<Plant> plants;
    private final @Nullable List<String> markets;
    private final Map<String, Cost> prices;
    private final @Nullable BigFraction cap;
    private final Map<String, BigFraction> caps;
    private final BigFraction contract;
    private final Map<String, BigFraction> contracts;
    private final @Nullable BigFraction conduct;

    /** A plant, with a cost that is convex from its minimum output to its capacity. The constant term is paid at any output. */
    public record Plant(String id, Cost cost, BigFraction capacity, BigFraction minimum) {
        /** A plant that may stand idle. */
        public Plant(String id, Cost cost, BigFraction capacity) {
            this(id, cost, capacity, BigFraction.ZERO);
        }
    }

    private Firm(Builder builder) {
        if (!builder.plants.isEmpty() && (builder.cost != null || builder.capacity != null)) {
            throw Role.FIRM.fault(
                    builder.id, "has plants, so it cannot have a cost or a capacity of its own too.", "plants");
        }
        if (!builder.plants.isEmpty() && builder.minimum != null) {
            throw Role.FIRM.fault(
                    builder.id,
                    "has plants, so it cannot have a minimum of its own. Maybe give one to a plant.",
                    "minimum");
        }
        id = builder.id;
        minimum = builder.minimum == null ? BigFraction.ZERO : builder.minimum;
        cost = builder.cost == null ? FREE : builder.cost;
        capacity = builder.capacity;
        plants = List.copyOf(builder.plants);
        markets = builder.markets;
        prices = Map.copyOf(builder.prices);
        cap = builder.cap;
        caps = Map.copyOf(builder.caps);
        contract = builder.contract;
        contracts = Map.copyOf(builder.contracts);
        conduct = builder.conduct;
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

    /** The least total output; zero if it has plants. */
    public BigFraction minimum() {
        return minimum;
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

    /** What the firm has sold forward in a market. */
    public BigFraction contract(String market) {
        return contracts.getOrDefault(market, contract);
    }

    /** What it has sold forward in each market that has no amount of its own. */
    public BigFraction contract() {
        return contract;
    }

    /** The forward sales that were given for single markets. */
    public Map<String, BigFraction> contracts() {
        return contracts;
    }

    /** The firm's own conduct, in place of the oligopoly's. */
    public Optional<BigFraction> conduct() {
        return Optional.ofNullable(conduct);
    }

    /** This firm under another conduct, such as 0 for a competitive benchmark. */
    public Firm withConduct(Number conduct) {
        Builder builder = new Builder(id);
        if (plants.isEmpty()) {
            builder.cost(cost).minimum(minimum);
        }
        builder.capacity = capacity;
        builder.plants.addAll(plants);
        builder.markets = markets;
        builder.prices.putAll(prices);
        builder.cap = cap;
        builder.caps.putAll(caps);
        builder.contract = contract;
        builder.contracts.putAll(contracts);
        return builder.conduct(conduct).build();
    }

    private List<@Nullable Object> fields() {
        return Arrays.asList(
                id, cost, minimum, capacity, plants, markets, prices, cap, caps, contract, contracts, conduct);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Firm firm && fields().equals(firm.fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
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
        private final Map<String, BigFraction> contracts = new HashMap<>();
        private BigFraction contract = BigFraction.ZERO;
        private @Nullable BigFraction conduct;
        private @Nullable BigFraction minimum;
        private @Nullable Cost cost;
        private @Nullable BigFraction capacity;
        private @Nullable List<String> markets;
        private @Nullable BigFraction cap;

        private Builder(String id) {
            this.id = Objects.requireNonNull(id);
        }

        /** A convex cost of the total output. The constant term is a fixed cost. */
        public Builder cost(Cost cost) {
            this.cost = cost;
            return this;
        }

        /** The least total output, which is sold at any price. */
        public Builder minimum(Number minimum) {
            this.minimum = Role.FIRM.amount(id, minimum, "minimum");
            return this;
        }

        /** A bound on the total output. */
        public Builder capacity(Number capacity) {
            this.capacity = Role.FIRM.amount(id, capacity, "capacity");
            return this;
        }

        /** Adds a plant, in place of one cost and capacity for the firm. */
        public Builder plant(String plant, Cost cost, Number capacity) {
            return plant(plant, cost, 0, capacity);
        }

        /** Adds a plant that must make at least a minimum. */
        public Builder plant(String plant, Cost cost, Number minimum, Number capacity) {
            plants.add(new Plant(
                    plant,
                    cost,
                    Role.FIRM.amount(id, capacity, "plants", plant, "capacity"),
                    Role.FIRM.amount(id, minimum, "plants", plant, "minimum")));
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

        /**
         * What the firm has sold forward in each of its markets, whose prices must be straight lines. It no longer gains
         * from a higher price on that amount, so it sells more. Profit is still counted at the spot price.
         */
        public Builder contract(Number amount) {
            contract = Role.FIRM.amount(id, amount, "contracts");
            return this;
        }

        public Builder contract(String market, Number amount) {
            contracts.put(market, Role.FIRM.amount(id, amount, "contracts", market));
            return this;
        }

        /** The share of its own effect on a price that the firm takes into account: 1 is Cournot, and 0 a price taker. */
        public Builder conduct(Number conduct) {
            this.conduct = Role.conduct(conduct, Role.FIRM.name(id), Role.FIRM.place(id, "conduct"));
            return this;
        }

        public Firm build() {
            return new Firm(this);
        }
    }
}
