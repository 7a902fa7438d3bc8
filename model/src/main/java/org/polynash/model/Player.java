package org.polynash.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.polymatroid.Ranks;

/** A demand, and the ways in which it may be split over resources. Immutable. */
public final class Player {
    private final String id;
    private final BigFraction demand;
    private final @Nullable List<String> resources;
    private final Map<String, Cost> costs;
    private final @Nullable BigFraction cap;
    private final Map<String, BigFraction> caps;
    private final BigFraction minimum;
    private final Map<String, BigFraction> minimums;
    private final @Nullable BigFraction conduct;
    private final @Nullable String owner;
    private final @Nullable Constraint constraint;
    private final @Nullable Storage storage;
    private final @Nullable Map<String, BigFraction> pinnedLoads;

    private Player(Builder builder) {
        id = builder.id;
        demand = builder.demand;
        resources = builder.resources;
        costs = Map.copyOf(builder.costs);
        cap = builder.cap;
        caps = Map.copyOf(builder.caps);
        minimum = builder.minimum;
        minimums = Map.copyOf(builder.minimums);
        conduct = builder.conduct;
        owner = builder.owner;
        constraint = builder.constraint;
        storage = builder.storage;
        pinnedLoads = builder.pinnedLoads;
    }

    public static Builder builder(String id, Number demand) {
        return new Builder(id).demand(demand);
    }

    /** A builder that starts from this player. */
    public Builder toBuilder() {
        Builder builder = new Builder(id);
        builder.demand = demand;
        builder.storage = storage;
        builder.resources = resources;
        builder.costs.putAll(costs);
        builder.cap = cap;
        builder.caps.putAll(caps);
        builder.minimum = minimum;
        builder.minimums.putAll(minimums);
        builder.conduct = conduct;
        builder.owner = owner;
        builder.constraint = constraint;
        builder.pinnedLoads = pinnedLoads;
        return builder;
    }

    public String id() {
        return id;
    }

    public BigFraction demand() {
        return demand;
    }

    /** The resources that this player may use; absent if it may use them all. */
    public Optional<List<String>> resources() {
        return Optional.ofNullable(resources);
    }

    /** This player's own costs, by resource. */
    public Map<String, Cost> costs() {
        return costs;
    }

    /** The cap that holds on a resource. */
    public Optional<BigFraction> cap(String resource) {
        return Optional.ofNullable(caps.isEmpty() ? cap : caps.getOrDefault(resource, cap));
    }

    /** The cap on the resources that have none of their own. */
    public Optional<BigFraction> cap() {
        return Optional.ofNullable(cap);
    }

    /** The caps that were given for single resources. */
    public Map<String, BigFraction> caps() {
        return caps;
    }

    /** The minimum that holds on a resource. */
    public BigFraction minimum(String resource) {
        return minimums.isEmpty() ? minimum : minimums.getOrDefault(resource, minimum);
    }

    /** The minimum on the resources that have none of their own. */
    public BigFraction minimum() {
        return minimum;
    }

    /** The minimums that were given for single resources. */
    public Map<String, BigFraction> minimums() {
        return minimums;
    }

    /** This player's own conduct; absent if it has the game's. */
    public Optional<BigFraction> conduct() {
        return Optional.ofNullable(conduct);
    }

    public Optional<String> owner() {
        return Optional.ofNullable(owner);
    }

    public Optional<Constraint> constraint() {
        return Optional.ofNullable(constraint);
    }

    public Optional<Storage> storage() {
        return Optional.ofNullable(storage);
    }

    /** The loads that a pinned player keeps, by resource; absent if the player is free. */
    public Optional<Map<String, BigFraction>> pinnedLoads() {
        return Optional.ofNullable(pinnedLoads);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof Player player && fields().equals(player.fields()));
    }

    private List<?> fields() {
        return Arrays.asList(
                id,
                demand,
                resources,
                costs,
                cap,
                caps,
                minimum,
                minimums,
                conduct,
                owner,
                constraint,
                storage,
                pinnedLoads);
    }

    @Override
    public int hashCode() {
        return Objects.hash(id, demand);
    }

    @Override
    public String toString() {
        return id;
    }

    /** Describes a player. A value for one resource overrides the value for all. */
    public static final class Builder {
        private final String id;
        private final Map<String, Cost> costs = new HashMap<>();
        private final Map<String, BigFraction> caps = new HashMap<>();
        private final Map<String, BigFraction> minimums = new HashMap<>();
        private BigFraction demand = BigFraction.ZERO;
        private @Nullable List<String> resources;
        private @Nullable BigFraction cap;
        private BigFraction minimum = BigFraction.ZERO;
        private @Nullable BigFraction conduct;
        private @Nullable String owner;
        private @Nullable Constraint constraint;
        private @Nullable Storage storage;
        private @Nullable Map<String, BigFraction> pinnedLoads;

        private Builder(String id) {
            this.id = Objects.requireNonNull(id);
        }

        /** The demand must not be negative, unless {@link #storage} was set before. */
        public Builder demand(Number demand) {
            this.demand = load(demand, "demand");
            return this;
        }

        private BigFraction load(Number amount, String... keys) {
            return storage == null ? Role.PLAYER.amount(id, amount, keys) : Numbers.exact(amount);
        }

        public Builder resources(String... ids) {
            return resources(List.of(ids));
        }

        public Builder resources(List<String> ids) {
            resources = List.copyOf(ids);
            return this;
        }

        /** A cost for this player alone, in place of the resource's. */
        public Builder cost(String resource, Cost cost) {
            costs.put(resource, Objects.requireNonNull(cost));
            return this;
        }

        /** The most that the player may put on each of its resources. */
        public Builder cap(Number cap) {
            this.cap = Role.PLAYER.amount(id, cap, "caps");
            return this;
        }

        public Builder cap(String resource, Number cap) {
            caps.put(resource, Role.PLAYER.amount(id, cap, "caps", resource));
            return this;
        }

        /** The least that the player must put on each of its resources. */
        public Builder minimum(Number minimum) {
            this.minimum = Role.PLAYER.amount(id, minimum, "minimums");
            return this;
        }

        public Builder minimum(String resource, Number minimum) {
            minimums.put(resource, Role.PLAYER.amount(id, minimum, "minimums", resource));
            return this;
        }

        /** The share of its own effect on a price that the player takes into account: 1 is Nash, 0 a price taker. */
        public Builder conduct(Number conduct) {
            this.conduct = Role.conduct(conduct, Role.PLAYER.name(id), Role.PLAYER.place(id, "conduct"));
            return this;
        }

        /**
         * Hands the player to an owner, who minimises the sum of its players' bills. They must agree on conduct, and on
         * the cost of any resource that two of them use.
         */
        public Builder owner(String owner) {
            this.owner = Objects.requireNonNull(owner);
            return this;
        }

        public Builder constraint(Constraint constraint) {
            this.constraint = Ranks.of(constraint);
            return this;
        }

        /** Lets the player store. It then needs caps, and can have neither minimums nor a constraint. */
        public Builder storage(Storage storage) {
            this.storage = Objects.requireNonNull(storage);
            return this;
        }

        /**
         * Fixes the player at these loads, which need not be whole packets. It then acts as background for the others,
         * and no verdict covers it.
         */
        public Builder pin(Map<String, ? extends Number> loads) {
            Map<String, BigFraction> exact = new HashMap<>();
            loads.forEach((resource, load) -> exact.put(resource, load(load, "pinned", resource)));
            pinnedLoads = Map.copyOf(exact);
            return this;
        }

        /** Takes a resource from the player's costs, caps, minimums, storage and pinned loads, and from its list if it has one. */
        public Builder without(String resource) {
            costs.remove(resource);
            caps.remove(resource);
            minimums.remove(resource);
            storage = storage == null ? null : storage.without(resource);
            if (resources != null) {
                resources =
                        resources.stream().filter(id -> !id.equals(resource)).toList();
            }
            if (pinnedLoads != null) {
                Map<String, BigFraction> rest = new HashMap<>(pinnedLoads);
                rest.remove(resource);
                pinnedLoads = Map.copyOf(rest);
            }
            return this;
        }

        public Builder unpin() {
            pinnedLoads = null;
            return this;
        }

        public Player build() {
            return new Player(this);
        }
    }
}
