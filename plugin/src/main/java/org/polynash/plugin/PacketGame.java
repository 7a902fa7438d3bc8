package org.polynash.plugin;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.optaplanner.core.api.domain.lookup.PlanningId;
import org.polynash.model.Game;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.internal.move.FrozenCounts;
import org.polynash.plugin.internal.search.LeastTolls;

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

    /** By the counts that are held; the one used last comes last. */
    private final Map<Map<Integer, Held>, Lattice> pinnings = new LinkedHashMap<>(16, 0.75f, true);

    private PacketGame(Lattice lattice) {
        this.lattice = lattice;
    }

    /**
     * Cuts a game's demands into packets.
     *
     * @throws InvalidGameException if the size does not divide every demand, cap, minimum and rank, or makes more
     *     packets of a demand than a {@code long} holds, or if a player has storage, or if shared limits have unequal weights or are not nested
     */
    public static PacketGame of(Game game, Number packetSize) {
        Lattice lattice = Lattice.of(game, Numbers.positive(packetSize, "the packet size"));
        lattice.game()
                .stores()
                .refuse(
                        "your own entities hold one count for each resource, and a store has two. Maybe use PacketSolution.",
                        "players");
        for (int i = 0; i < lattice.playerCount(); i++) {
            BigInteger demand = lattice.strategies(i).demand();
            if (demand.bitLength() >= Long.SIZE) {
                throw Role.PLAYER.fault(
                        game.players().get(i).id(),
                        "needs " + demand + " packets, more than a long holds. Maybe choose a larger packet size.",
                        "demand");
            }
        }
        requireTollsToFollow(lattice);
        return new PacketGame(lattice);
    }

    static void requireTollsToFollow(Lattice lattice) {
        if (!LeastTolls.covers(lattice)) {
            throw new InvalidGameException(
                    "your own entities hold no tolls, and the tolls of limits that have unequal weights, cross each other or stand beside storage do not follow from the counts. Maybe use PacketSolution.",
                    "limits");
        }
    }

    public Game game() {
        return lattice.game();
    }

    public BigFraction packetSize() {
        return lattice.packetSize();
    }

    Lattice lattice() {
        return lattice;
    }

    /** What is fixed of a player: its whole row, or else some counts by slot. */
    record Held(List<BigInteger> row, Map<Integer, BigInteger> frozen) {}

    /** The lattice on which some players, by index, are held; the same object for the same counts. */
    synchronized Lattice holding(Map<Integer, Held> held) {
        if (held.isEmpty()) {
            return lattice;
        }
        Lattice pinned = pinnings.computeIfAbsent(held, this::hold);
        if (pinnings.size() > REMEMBERED_PINNINGS) {
            pinnings.remove(pinnings.keySet().iterator().next());
        }
        return pinned;
    }

    private Lattice hold(Map<Integer, Held> held) {
        FrozenCounts counts = new FrozenCounts(lattice);
        held.forEach((player, part) -> {
            part.frozen().forEach((slot, count) -> counts.freeze(player, slot, count));
            if (!part.row().isEmpty()) {
                counts.pin(player, part.row().toArray(BigInteger[]::new));
            }
        });
        return counts.lattice();
    }

    @Override
    public String toString() {
        return game() + " at packet size " + Numbers.brief(packetSize());
    }
}
