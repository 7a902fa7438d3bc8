package org.polynash.plugin;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.number.Numbers;

/** The binding of a user's own entities, matched to slots by their ids. A player with a pinned entity has no slots. */
final class UserBinding implements Binding {
    private final PacketCount[][] entities;
    private final Lattice lattice;

    UserBinding(PacketGame packetGame, Collection<? extends PacketCount> counts) {
        IndexedGame game = packetGame.lattice().game();
        entities = arrange(game, counts);
        Map<Integer, List<BigInteger>> pinned = new HashMap<>();
        for (int i = 0; i < entities.length; i++) {
            if (Arrays.stream(entities[i]).anyMatch(Pins::isPinned)) {
                pinned.put(
                        i, Arrays.stream(entities[i]).map(UserBinding::countOf).toList());
            }
        }
        lattice = packetGame.pinnedAt(pinned);
    }

    private static PacketCount[][] arrange(IndexedGame game, Collection<? extends PacketCount> counts) {
        PacketCount[][] entities = new PacketCount[game.playerCount()][];
        Arrays.setAll(entities, i -> new PacketCount[game.slots(i).length]);
        for (PacketCount count : counts) {
            int player = game.playerIndex(count.player());
            int slot = game.slotOf(player, game.resourceIndex(count.resource()));
            if (slot >= 0 && entities[player][slot] == null) {
                entities[player][slot] = count;
            } else if (slot >= 0) {
                throw Role.PLAYER.fault(count.player(), "has two entities on " + Numbers.quote(count.resource()) + ".");
            } else if (game.players().get(player).pinnedLoads().isEmpty()) {
                throw Role.PLAYER.fault(
                        count.player(),
                        "has an entity on " + Numbers.quote(count.resource()) + ", but may not use it.");
            }
        }
        for (int i = 0; i < entities.length; i++) {
            int missing = Arrays.asList(entities[i]).indexOf(null);
            if (missing >= 0) {
                String resource = game.resources().get(game.slots(i)[missing]).id();
                throw Role.PLAYER.fault(
                        game.players().get(i).id(),
                        "has no entity on " + Numbers.quote(resource)
                                + ". Maybe add one, or list the player's resources without it.");
            }
        }
        return entities;
    }

    private static BigInteger countOf(PacketCount entity) {
        Long packets = entity.getPackets();
        return packets == null ? ZERO : BigInteger.valueOf(packets);
    }

    static void set(ScoreDirector<?> scoreDirector, PacketCount entity, long packets) {
        scoreDirector.beforeVariableChanged(entity, entity.packetVariable());
        entity.setPackets(packets);
        scoreDirector.afterVariableChanged(entity, entity.packetVariable());
    }

    @Override
    public Lattice lattice() {
        return lattice;
    }

    @Override
    public long seed() {
        return 0;
    }

    @Override
    public PacketCount entity(int player, int slot) {
        return entities[player][slot];
    }

    @Override
    public BigInteger count(int player, int slot) {
        return countOf(entity(player, slot));
    }

    @Override
    public void setCount(ScoreDirector<?> scoreDirector, int player, int slot, BigInteger count) {
        set(scoreDirector, entity(player, slot), count.longValueExact());
    }
}
