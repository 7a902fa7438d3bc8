package org.polynash.model.internal.lattice;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Player;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.polymatroid.Ground;

/** A profile as rows of counts, one row for each player. Nobody changes a row once it is here. */
public final class Packets implements Profile {
    private final Lattice lattice;
    private final BigInteger[][] counts;

    public Packets(Lattice lattice, BigInteger[][] counts) {
        this.lattice = lattice;
        this.counts = counts;
    }

    public static Packets of(Profile profile) {
        if (profile instanceof Packets packets) {
            return packets;
        }
        throw new IllegalArgumentException("A profile must come from a solver, a file or Profile.builder().");
    }

    public Lattice lattice() {
        return lattice;
    }

    /** The rows, which the caller must not change. */
    public BigInteger[][] counts() {
        return counts;
    }

    /** The tolls that go with these counts. */
    public Tolls tolls() {
        return Tolls.NONE;
    }

    /** Why a player's row is not one of its strategies, in users' words. */
    public Optional<String> infeasibility(int player) {
        Strategies strategies = lattice.strategies(player);
        BigInteger[] row = counts[player];
        if (strategies.contains(row)) {
            return Optional.empty();
        }
        IndexedGame game = lattice.game();
        Player owner = game.players().get(player);
        String who = game.role().name(owner.id());
        BigInteger placed = Numbers.sum(row);
        if (!placed.equals(strategies.demand())) {
            return Optional.of(
                    game.role() == Role.FIRM
                            ? who + " does not sell what its plants make."
                            : who + " places " + amount(placed) + ", not its demand of " + amount(strategies.demand())
                                    + ": "
                                    + placed.subtract(strategies.demand()).abs() + " packets off.");
        }
        for (int slot = 0; slot < row.length; slot++) {
            boolean low = row[slot].compareTo(strategies.minimum(slot)) < 0;
            if (low || row[slot].compareTo(strategies.cap(slot)) > 0) {
                if (low
                        && game.slack().isSlack(player, slot)
                        && !game.slack().plant(player, slot).listed()) {
                    return Optional.of(
                            who + " makes " + amount(strategies.demand().subtract(row[slot])) + ", but more than "
                                    + amount(strategies.demand()) + " is past its capacity or cannot pay.");
                }
                BigInteger limit = low ? strategies.minimum(slot) : strategies.cap(slot);
                return Optional.of(
                        who + " is " + amount(row[slot].subtract(limit).abs()) + " past its "
                                + (game.role() == Role.FIRM ? "limit" : low ? "minimum" : "cap") + " on "
                                + Numbers.quote(lattice.slotName(player, slot)) + ".");
            }
        }
        return strategies
                .excess(row)
                .map(excess -> who + " exceeds the rank of " + Ground.describe(game.idsOf(owner), excess.tight())
                        + " by " + amount(excess.packets().negate()) + ".");
    }

    private String amount(BigInteger packets) {
        return Numbers.brief(lattice.packetSize().multiply(packets));
    }

    @Override
    public Problem problem() {
        return lattice.problem();
    }

    @Override
    public BigFraction packetSize() {
        return lattice.packetSize();
    }

    @Override
    public BigInteger packets(String player, String resource) {
        int index = lattice.game().playerIndex(player);
        int slot = lattice.game().slotOf(index, lattice.game().resourceIndex(resource));
        return slot < 0 ? ZERO : counts[index][slot];
    }

    @Override
    public BigFraction load(String player, String resource) {
        BigFraction free = packetSize().multiply(packets(player, resource));
        return lattice.game()
                .player(player)
                .pinnedLoads()
                .map(loads -> loads.getOrDefault(resource, free))
                .orElse(free);
    }

    /** Profiles are equal if they give the same ids the same counts, in the same order, at the same packet size. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Packets packets
                && packetSize().equals(packets.packetSize())
                && Arrays.deepEquals(counts, packets.counts)
                && ids().equals(packets.ids());
    }

    private List<Object> ids() {
        IndexedGame game = lattice.game();
        return game.players().stream()
                .flatMap(player -> Stream.of(player.id(), game.idsOf(player)))
                .map(Object.class::cast)
                .toList();
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(counts);
    }

    @Override
    public String toString() {
        return "a profile of " + problem() + " at packet size " + Numbers.brief(packetSize());
    }
}
