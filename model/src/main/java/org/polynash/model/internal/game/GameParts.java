package org.polynash.model.internal.game;

import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Limit;
import org.polynash.model.Player;
import org.polynash.model.Resource;
import org.polynash.model.Units;

/**
 * A game as it was described, before it is checked.
 *
 * @param conduct that of the players that have none of their own
 */
public record GameParts(
        @Nullable String name,
        List<Resource> resources,
        List<Player> players,
        BigFraction conduct,
        List<Limit> limits,
        Units units) {
    public GameParts {
        resources = List.copyOf(resources);
        players = List.copyOf(players);
        limits = List.copyOf(limits);
    }

    /** The ids of the resources that a player lists, or else of all. */
    public List<String> resourcesOf(Player player) {
        return player.resources()
                .orElseGet(() -> resources.stream().map(Resource::id).toList());
    }

    public GameParts withPlayers(List<Player> others) {
        return new GameParts(name, resources, others, conduct, limits, units);
    }

    public GameParts withResources(List<Resource> others) {
        return new GameParts(name, others, players, conduct, limits, units);
    }

    public GameParts withLimits(List<Limit> others) {
        return new GameParts(name, resources, players, conduct, others, units);
    }
}
