package org.polynash.model;

import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.game.GameEdits;
import org.polynash.model.internal.game.GameParts;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Role;

/**
 * An atomic splittable polymatroid congestion game. Each player splits its demand over its resources, and pays on each
 * its own load times the cost at the resource's total load. In a game that can be built each player is feasible, and costs are
 * non-decreasing and convex on the loads that it can reach.
 *
 * <pre>{@code
 * Game game = Game.builder()
 *         .resource("fast", Cost.parse("1 + 0.5x^2"))
 *         .resource("slow", Cost.parse("4 + x"))
 *         .player("alice", 10)
 *         .player(Player.builder("bob", 5).cap("fast", 2).build())
 *         .build();
 * }</pre>
 */
public interface Game extends Problem {
    List<Resource> resources();

    List<Player> players();

    /** The resource with this id, which must exist. */
    Resource resource(String id);

    /** The player with this id, which must exist. */
    Player player(String id);

    /** The ids of the resources that a player may use. */
    List<String> resourcesOf(String player);

    /** A game with this player in place of the one with its id, or added at the end. */
    Game withPlayer(Player player);

    /** A game without this player, which must exist. Limits that name it go on without it. */
    Game withoutPlayer(String id);

    /** A game with this resource in place of the one with its id, or added at the end. */
    Game withResource(Resource resource);

    /** A game with this limit in place of the one with its id, or added at the end. */
    default Game withLimit(Limit limit) {
        return new GameEdits(this).withLimit(limit).build();
    }

    /** A game without this limit, which must exist. */
    default Game withoutLimit(String id) {
        return new GameEdits(this).withoutLimit(id).build();
    }

    /** A game in which one load of a player is fixed, as in a slot that has begun. The rest of the player stays free. */
    default Game withFrozenLoad(String player, String resource, Number load) {
        return withPlayer(player(player).toBuilder()
                .cap(resource, load)
                .minimum(resource, load)
                .build());
    }

    /**
     * A game in which a player may put at most so much on a resource; zero bans it from there. A rule on one load belongs here, since
     * the equilibrium is that of the game, and no search sees a constraint that only your score has.
     */
    default Game withCap(String player, String resource, Number cap) {
        return withPlayer(player(player).toBuilder().cap(resource, cap).build());
    }

    /**
     * A game without a resource that is used up, such as a past slot. What each player was metered there comes off its
     * demand, its laminar groups and the limits on sums; a player that is not listed had nothing. A store, whose reading is negative
     * where it fed back, carries its level on.
     *
     * @throws InvalidGameException if a player cannot place the rest, or has a constraint there that is not laminar
     */
    default Game withoutResource(String id, Map<String, ? extends Number> metered) {
        return new GameEdits(this).withoutResource(id, metered).build();
    }

    /** A builder with all of this game. A resource, player or limit that is given to it replaces this game's of that id, in its place. */
    default Builder toBuilder() {
        Builder builder = builder().conduct(conduct()).units(units());
        name().ifPresent(builder::name);
        builder.resources.inherit(resources());
        builder.players.inherit(players());
        builder.limits.inherit(limits());
        return builder;
    }

    static Builder builder() {
        return new Builder();
    }

    /** Collects the parts of a game, in the order that results keep. */
    final class Builder {
        private final PartList<Resource> resources = new PartList<>(Resource::id);
        private final PartList<Player> players = new PartList<>(Player::id);
        private final PartList<Limit> limits = new PartList<>(Limit::id);
        private Units units = Units.NONE;
        private @Nullable String name;
        private BigFraction conduct = BigFraction.ONE;

        private Builder() {}

        public Builder name(String name) {
            this.name = name;
            return this;
        }

        /** The {@linkplain Player.Builder#conduct conduct} of every player that has none of its own. */
        public Builder conduct(Number conduct) {
            this.conduct = Role.conduct(conduct, "the game", "conduct");
            return this;
        }

        public Builder units(Units units) {
            this.units = units;
            return this;
        }

        public Builder limit(Limit limit) {
            limits.add(limit);
            return this;
        }

        public Builder resource(String id, Cost cost) {
            return resource(Resource.of(id, cost));
        }

        public Builder resource(Resource resource) {
            resources.add(resource);
            return this;
        }

        /** Adds a player that may use every resource without limit. */
        public Builder player(String id, Number demand) {
            return player(Player.builder(id, demand).build());
        }

        public Builder player(Player player) {
            players.add(player);
            return this;
        }

        /**
         * Checks and builds the game.
         *
         * @throws InvalidGameException if a player cannot place its demand, or a cost is not convex
         */
        public Game build() {
            return new IndexedGame(new GameParts(name, resources.all, players.all, conduct, limits.all, units));
        }
    }
}
