package org.polynash.plugin;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.fraction.BigFraction;
import org.optaplanner.core.api.domain.lookup.PlanningId;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.polynash.model.Game;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Player;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.internal.move.Binding;
import org.polynash.plugin.internal.move.Pins;

/**
 * A game at a given packet size, as the problem fact of a {@link GameSolution}. Immutable and thread-safe: make one
 * and keep it, and to change the game, replace it.
 */
public final class PacketGame {
    private static final int REMEMBERED_PINNINGS = 8;

    /** A problem change can remove only a fact that has an id, and a solution has just one game. */
    @PlanningId
    final String id = "game";

    private final Lattice lattice;

    /** By the counts of the pinned players; the one used last comes last. */
    private final Map<Map<Integer, List<BigInteger>>, Lattice> pinnings = new LinkedHashMap<>(16, 0.75f, true);

    private PacketGame(Lattice lattice) {
        this.lattice = lattice;
    }

    /**
     * Cuts a game's demands into packets.
     *
     * @throws InvalidGameException if the size does not divide every demand, cap, minimum and rank, or makes more
     *     packets of a demand than a {@code long} holds
     */
    public static PacketGame of(Game game, Number packetSize) {
        Lattice lattice = Lattice.of(game, Numbers.positive(packetSize, "the packet size"));
        for (int i = 0; i < lattice.playerCount(); i++) {
            BigInteger demand = lattice.strategies(i).demand();
            if (demand.bitLength() >= Long.SIZE) {
                throw Role.PLAYER.fault(
                        game.players().get(i).id(),
                        "needs " + demand + " packets, more than a long holds. Maybe choose a larger packet size.",
                        "demand");
            }
        }
        return new PacketGame(lattice);
    }

    public Game game() {
        return lattice.game();
    }

    public BigFraction packetSize() {
        return lattice.packetSize();
    }

    /** Matches entities to slots by their ids. A player with a pinned entity has no slots. */
    Binding bind(Collection<? extends PacketCount> counts) {
        PacketCount[][] entities = arrange(lattice.game(), counts);
        Map<Integer, List<BigInteger>> pinned = new HashMap<>();
        for (int i = 0; i < entities.length; i++) {
            if (Arrays.stream(entities[i]).anyMatch(Pins::isPinned)) {
                pinned.put(
                        i, Arrays.stream(entities[i]).map(PacketGame::countOf).toList());
            }
        }
        return new Entities(pinnedAt(pinned), entities);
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
                throw Role.PLAYER.fault(
                        game.players().get(i).id(),
                        "has no entity on " + Numbers.quote(game.slack().name(i, missing))
                                + ". Maybe add one, or list the player's resources without it.");
            }
        }
        return entities;
    }

    private static BigInteger countOf(PacketCount entity) {
        return BigInteger.valueOf(Objects.requireNonNullElse(entity.getPackets(), 0L));
    }

    static void set(ScoreDirector<?> scoreDirector, PacketCount entity, long packets) {
        scoreDirector.beforeVariableChanged(entity, entity.packetVariable());
        entity.setPackets(packets);
        scoreDirector.afterVariableChanged(entity, entity.packetVariable());
    }

    /** The lattice on which some players, by index, are pinned at rows of counts; the same object for the same rows. */
    private synchronized Lattice pinnedAt(Map<Integer, List<BigInteger>> rows) {
        if (rows.isEmpty()) {
            return lattice;
        }
        Lattice pinned = pinnings.computeIfAbsent(rows, this::pin);
        if (pinnings.size() > REMEMBERED_PINNINGS) {
            pinnings.remove(pinnings.keySet().iterator().next());
        }
        return pinned;
    }

    private Lattice pin(Map<Integer, List<BigInteger>> rows) {
        List<Player> players = new ArrayList<>(game().players());
        rows.forEach((player, row) -> {
            Map<String, BigFraction> loads = new LinkedHashMap<>();
            for (int slot = 0; slot < row.size(); slot++) {
                loads.put(lattice.slotName(player, slot), packetSize().multiply(row.get(slot)));
            }
            players.set(player, players.get(player).toBuilder().pin(loads).build());
        });
        Game pinned = new IndexedGame(IndexedGame.of(game()).parts().withPlayers(players));
        return Lattice.of(pinned, packetSize());
    }

    @Override
    public String toString() {
        return game() + " at packet size " + Numbers.brief(packetSize());
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Entities(Lattice lattice, PacketCount[][] entities) implements Binding {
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
}
