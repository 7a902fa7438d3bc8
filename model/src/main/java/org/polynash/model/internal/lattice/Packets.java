package org.polynash.model.internal.lattice;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** A profile as rows of counts, one row for each player. Nobody changes a row once it is here. */
public final class Packets implements Profile {
    private final Lattice lattice;
    private final BigInteger[][] counts;
    private final Tolls tolls;

    /** A profile without tolls. */
    public Packets(Lattice lattice, BigInteger[][] counts) {
        this(lattice, counts, Tolls.zero(lattice.limits()));
    }

    public Packets(Lattice lattice, BigInteger[][] counts, Tolls tolls) {
        this.lattice = lattice;
        this.counts = counts;
        this.tolls = tolls;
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
        return tolls;
    }

    /** The same counts with a toll for each row of the limits. */
    public Packets withTolls(Ratio[] byRow) {
        return new Packets(lattice, counts, new Tolls(lattice.limits(), byRow));
    }

    /** The same loads and tolls, with each packet cut into parts. */
    public Packets refined(BigInteger parts) {
        BigInteger[][] finer = new BigInteger[counts.length][];
        Arrays.setAll(finer, i -> Arrays.stream(counts[i]).map(parts::multiply).toArray(BigInteger[]::new));
        return new Packets(lattice.refined(parts), finer, tolls);
    }

    @Override
    public BigFraction toll(@Nullable String limit, @Nullable String resource) {
        return tolls.ofRow(lattice.limits().require(limit, resource)).toFraction();
    }

    /** Why a player's row is not one of its strategies, in users' words. */
    public Optional<String> infeasibility(int player) {
        return Violation.of(this, player).map(Violation::sentence);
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

    /** Profiles are equal if they give the same ids the same counts, in the same order, at the same packet size and tolls. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Packets packets
                && packetSize().equals(packets.packetSize())
                && Arrays.deepEquals(counts, packets.counts)
                && ids().equals(packets.ids())
                && Arrays.equals(tolls.toArray(), packets.tolls.toArray(), Ratio::compareTo);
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
