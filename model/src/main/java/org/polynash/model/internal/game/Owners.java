package org.polynash.model.internal.game;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Player;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.number.Numbers;

/**
 * Who decides: an owner with all of its free players, or a player alone. Owners are numbered in the order of their
 * first players. A pinned player stands alone, since its load is background for everyone.
 */
public final class Owners {
    private final IndexedGame game;
    private final int[] ownerOf;
    private final int[] starts;
    private final int[] members;
    private final int[] @Nullable [] resources;
    private final int[] @Nullable [] positions;

    Owners(IndexedGame game) {
        this.game = game;
        int players = game.playerCount();
        ownerOf = new int[players];
        Map<String, Integer> named = new HashMap<>();
        int count = 0;
        for (int i = 0; i < players; i++) {
            String id = ownerId(i);
            Integer known = id == null ? null : named.putIfAbsent(id, count);
            ownerOf[i] = known == null ? count++ : known;
        }
        starts = new int[count + 1];
        Arrays.stream(ownerOf).forEach(owner -> starts[owner + 1]++);
        Arrays.parallelPrefix(starts, Integer::sum);
        members = new int[players];
        int[] next = starts.clone();
        for (int i = 0; i < players; i++) {
            members[next[ownerOf[i]]++] = i;
        }
        resources = new int[count][];
        positions = new int[players][];
        IntStream.range(0, count)
                .filter(owner -> size(owner) > 1 || game.stores().has(members[starts[owner]]))
                .forEach(this::pool);
    }

    private @Nullable String ownerId(int player) {
        Player member = game.players().get(player);
        return member.pinnedLoads().isPresent() ? null : member.owner().orElse(null);
    }

    /** Numbers an owner's resources, and requires its players to agree on conduct and costs. */
    private void pool(int owner) {
        record FirstUse(int position, int player, Curve cost) {}
        Map<Integer, FirstUse> uses = new LinkedHashMap<>();
        int first = members[starts[owner]];
        for (int i : members(owner)) {
            if (game.conduct(i).compareTo(game.conduct(first)) != 0) {
                throw disagreement(first, i, "their conduct", "conduct");
            }
            int[] slots = game.slots(i);
            int[] own = new int[slots.length];
            for (int slot = 0; slot < slots.length; slot++) {
                Curve cost = game.costs().curve(i, slot);
                FirstUse use = uses.computeIfAbsent(slots[slot], e -> new FirstUse(uses.size(), i, cost));
                if (!use.cost().equals(cost)) {
                    String site = game.role()
                            .siteName(game.resources().get(slots[slot]).id());
                    throw disagreement(use.player(), i, "the cost of " + site, "costs");
                }
                own[slot] = use.position();
            }
            positions[i] = own;
        }
        resources[owner] = uses.keySet().stream().mapToInt(Integer::intValue).toArray();
    }

    private InvalidGameException disagreement(int first, int second, String subject, String key) {
        String id = game.players().get(second).id();
        return new InvalidGameException(
                "the players " + Numbers.quote(game.players().get(first).id()) + " and " + Numbers.quote(id)
                        + " of owner " + Numbers.quote(String.valueOf(ownerId(first))) + " differ in " + subject
                        + ", but an owner's players must agree.",
                game.role().place(id, key));
    }

    public int count() {
        return resources.length;
    }

    /** Whether every owner has one player, whose number it then shares. */
    public boolean isTrivial() {
        return count() == ownerOf.length;
    }

    public int of(int player) {
        return ownerOf[player];
    }

    public int size(int owner) {
        return starts[owner + 1] - starts[owner];
    }

    /** Whether several slots may make up an owner's load on one resource, because it has several players or a store. */
    public boolean isPooled(int owner) {
        return resources[owner] != null;
    }

    /** An owner's players, in the game's order. */
    public int[] members(int owner) {
        return Arrays.copyOfRange(members, starts[owner], starts[owner + 1]);
    }

    /** The owner's name, if its players give one. */
    public Optional<String> id(int owner) {
        return Optional.ofNullable(ownerId(members[starts[owner]]));
    }

    /** The resources that an owner's players may use. The caller must not change it. */
    public int[] resources(int owner) {
        int[] pooled = resources[owner];
        return pooled != null ? pooled : game.slots(members[starts[owner]]);
    }

    /** Where a player's slot stands among its owner's {@link #resources}. */
    public int position(int player, int slot) {
        int[] own = positions[player];
        return own == null ? slot : own[slot];
    }
}
