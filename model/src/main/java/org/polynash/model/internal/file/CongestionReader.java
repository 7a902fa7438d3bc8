package org.polynash.model.internal.file;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Game;
import org.polynash.model.Player;
import org.polynash.model.Resource;
import org.polynash.model.Storage;
import org.polynash.model.internal.document.Node;
import org.polynash.model.internal.game.Role;

/** Reads the resources and players of a congestion game. */
final class CongestionReader {
    private static final List<String> RESOURCE_KEYS = List.of("id", "cost", "background", "limit");
    private static final List<String> PLAYER_KEYS = List.of(
            "id",
            "demand",
            "resources",
            "costs",
            "caps",
            "minimums",
            "constraint",
            "storage",
            "pinned",
            "conduct",
            "owner");

    private final Game.Builder game = Game.builder();
    private final Set<String> resources = new LinkedHashSet<>();
    private final Values values;
    private final CostReader costs;
    private final ConstraintReader constraints;

    CongestionReader(Values values) {
        this.values = values;
        costs = new CostReader(values);
        constraints = new ConstraintReader(values, resources);
    }

    Game read(Node root) {
        root.allowKeys("format", "kind", "name", "parameters", "units", "conduct", "resources", "players", "limits");
        game.units(values.units(root));
        root.find("conduct").ifPresent(conduct -> game.conduct(values.number(conduct)));
        root.find("name").ifPresent(name -> game.name(name.text()));
        Entries.forEach(root.get("resources"), "resource", RESOURCE_KEYS, this::addResource);
        Entries.forEach(root.get("players"), "player", PLAYER_KEYS, this::addPlayer);
        new LimitReader(values, Role.PLAYER).read(root, game::limit);
        return game.build();
    }

    private void addResource(String id, Node entry) {
        Resource resource = entry.find("cost")
                .map(cost -> Resource.of(id, costs.read(cost)))
                .orElseGet(() -> Resource.of(id));
        Resource loaded = resource.withBackground(values.number(entry, "background", BigFraction.ZERO));
        game.resource(
                entry.find("limit").map(values::number).map(loaded::withLimit).orElse(loaded));
        resources.add(id);
    }

    private void addPlayer(String id, Node entry) {
        Player.Builder player = Player.builder(id, 0);
        entry.find("storage").ifPresent(storage -> player.storage(storage(storage)));
        player.demand(values.number(entry.get("demand")));
        entry.find("resources").ifPresent(list -> player.resources(Entries.ids(list, "resource", resources)));
        for (Node cost : entry.find("costs").map(Node::entries).orElse(List.of())) {
            player.cost(Entries.requireKnown(cost, cost.key(), "resource", resources), costs.read(cost));
        }
        entry.find("caps").ifPresent(caps -> values.amounts(caps, player::cap, player::cap));
        entry.find("minimums").ifPresent(minimums -> values.amounts(minimums, player::minimum, player::minimum));
        entry.find("constraint").ifPresent(constraint -> player.constraint(constraints.read(constraint)));
        entry.find("conduct").ifPresent(conduct -> player.conduct(values.number(conduct)));
        entry.find("owner").ifPresent(owner -> player.owner(Entries.id(owner)));
        entry.find("pinned").ifPresent(pinned -> player.pin(byResource(pinned)));
        game.player(player.build());
    }

    private Storage storage(Node storage) {
        storage.allowKeys("capacity", "discharge", "initial", "reserve", "efficiency", "wear");
        BigFraction capacity = values.number(storage.get("capacity"));
        Node discharge = storage.get("discharge");
        return (discharge.isMap()
                        ? Storage.of(capacity, byResource(discharge))
                        : Storage.of(capacity, values.number(discharge)))
                .withInitial(values.number(storage, "initial", BigFraction.ZERO))
                .withReserve(values.number(storage, "reserve", BigFraction.ZERO))
                .withEfficiency(values.number(storage, "efficiency", BigFraction.ONE))
                .withWear(values.number(storage, "wear", BigFraction.ZERO));
    }

    private Map<String, BigFraction> byResource(Node map) {
        Map<String, BigFraction> amounts = new LinkedHashMap<>();
        map.entries().forEach(amount -> amounts.put(amount.key(), values.number(amount)));
        return amounts;
    }
}
