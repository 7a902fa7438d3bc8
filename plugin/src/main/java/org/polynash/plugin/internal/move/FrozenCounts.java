package org.polynash.plugin.internal.move;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Player;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.SlackView;
import org.polynash.model.internal.lattice.Lattice;

/** Builds the game in which some counts are fixed, checking it once for all of them. */
public final class FrozenCounts {
    private final Lattice free;
    private final Map<Integer, Player.Builder> changed = new HashMap<>();

    public FrozenCounts(Lattice free) {
        this.free = free;
    }

    /** Fixes one count, and leaves the rest of its player free. */
    public void freeze(int player, int slot, BigInteger count) {
        if (free.game().stores().has(player)) {
            throw free.game()
                    .role()
                    .fault(
                            free.game().players().get(player).id(),
                            "has storage, so no single count of it can be frozen. Maybe pin the whole player.");
        }
        String resource = free.game().resources().get(free.slots(player)[slot]).id();
        BigFraction load = free.packetSize().multiply(count);
        builder(player).cap(resource, load).minimum(resource, load);
    }

    /** Fixes a whole player, which then has no slots. */
    public void pin(int player, BigInteger[] row) {
        Map<String, BigFraction> loads = new LinkedHashMap<>();
        for (int slot = 0; slot < row.length; slot++) {
            loads.merge(
                    free.game().slack().name(player, slot),
                    free.grain()
                            .times(free.weight(player, slot).grains(row[slot]))
                            .toFraction(),
                    BigFraction::add);
        }
        builder(player).pin(loads);
    }

    private Player.Builder builder(int player) {
        return changed.computeIfAbsent(player, i -> free.game().players().get(i).toBuilder());
    }

    public Lattice lattice() {
        List<Player> players = new ArrayList<>(free.game().players());
        changed.forEach((player, builder) -> players.set(player, builder.build()));
        IndexedGame game = free.game();
        List<SlackView.Plant> plants = new ArrayList<>();
        for (int i = 0; i < game.playerCount(); i++) {
            for (int slot = game.slack().slotCount(i); slot < game.slots(i).length; slot++) {
                plants.add(game.slack().plant(i, slot));
            }
        }
        return Lattice.of(new IndexedGame(game.parts().withPlayers(players), game.role(), plants), free.packetSize());
    }
}
