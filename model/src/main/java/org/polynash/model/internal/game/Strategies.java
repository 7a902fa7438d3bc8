package org.polynash.model.internal.game;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Player;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.polymatroid.Filling;
import org.polynash.model.internal.polymatroid.Ground;
import org.polynash.model.internal.polymatroid.Polymatroid;
import org.polynash.model.internal.polymatroid.Ranks;
import org.polynash.model.internal.polymatroid.TightestSet;

/**
 * The ways in which one player can place its packets: the bases of its polymatroid, cut by its caps and minimums. A
 * strategy is a row of counts, one for each slot. Immutable.
 */
public final class Strategies {
    private static final Strategies PINNED = new Strategies(ZERO, new BigInteger[0], new BigInteger[0], null);

    private final BigInteger demand;
    private final BigInteger[] minimums;
    private final BigInteger[] caps;
    private final @Nullable Polymatroid polymatroid;

    private Strategies(BigInteger demand, BigInteger[] minimums, BigInteger[] caps, @Nullable Polymatroid polymatroid) {
        this.demand = demand;
        this.minimums = minimums;
        this.caps = caps;
        this.polymatroid = polymatroid;
    }

    /** A player's strategies at a packet size, which must divide all of its amounts. */
    public static Strategies of(IndexedGame game, int index, BigFraction packetSize) {
        Player player = game.players().get(index);
        if (player.pinnedLoads().isPresent()) {
            return PINNED;
        }
        List<String> names = game.idsOf(player);
        try {
            Function<BigFraction, BigInteger> packets = new PacketCounter(packetSize);
            BigInteger demand = packets.apply(player.demand());
            BigInteger[] minimums = new BigInteger[names.size()];
            BigInteger[] caps = new BigInteger[names.size()];
            Arrays.setAll(minimums, slot -> packets.apply(player.minimum(names.get(slot))));
            Arrays.setAll(caps, slot -> player.cap(names.get(slot)).map(packets).orElse(demand));
            Polymatroid polymatroid = player.constraint()
                    .map(ranks -> Ranks.of(ranks)
                            .bind(new Ground(names, packets, demand.shiftLeft(1).add(ONE))))
                    .orElse(null);
            return new Strategies(demand, minimums, caps, polymatroid);
        } catch (InvalidGameException fault) {
            Role role = game.role();
            throw new InvalidGameException(
                    role.name(player.id()) + ": " + fault.getMessage(),
                    role.place(player.id(), fault.place().contains("packetSize") ? "demand" : "constraint"));
        }
    }

    public int size() {
        return caps.length;
    }

    public BigInteger demand() {
        return demand;
    }

    public BigInteger minimum(int slot) {
        return minimums[slot];
    }

    /** A new row with every count at its minimum. */
    public BigInteger[] minimums() {
        return minimums.clone();
    }

    /** The cap of a slot, or the demand if it has none. */
    public BigInteger cap(int slot) {
        return caps[slot];
    }

    /** The constraint beyond caps and minimums, if there is one. */
    public @Nullable Polymatroid polymatroid() {
        return polymatroid;
    }

    /** A set whose rank a non-negative row exceeds most, with its negative slack. */
    public Optional<TightestSet> excess(BigInteger[] counts) {
        return Optional.ofNullable(polymatroid == null ? null : polymatroid.shortfall(counts))
                .filter(room -> room.packets().signum() < 0);
    }

    /** Whether a row is a strategy. */
    public boolean contains(BigInteger[] counts) {
        for (int slot = 0; slot < counts.length; slot++) {
            if (counts[slot].compareTo(minimums[slot]) < 0 || counts[slot].compareTo(caps[slot]) > 0) {
                return false;
            }
        }
        return Numbers.sum(counts).equals(demand) && excess(counts).isEmpty();
    }

    /** The most that can be added to a slot of a row within the limits, whatever the demand. */
    public BigInteger room(BigInteger[] counts, int slot) {
        BigInteger room = caps[slot].subtract(counts[slot]);
        return polymatroid == null || room.signum() == 0
                ? room
                : room.min(polymatroid.at(counts).room(slot).packets());
    }

    /** The most packets that can move from one slot to another. */
    public BigInteger exchangeCapacity(BigInteger[] counts, int from, int to) {
        BigInteger[] without = counts.clone();
        without[from] = minimums[from];
        BigInteger spare = counts[from].subtract(minimums[from]);
        return spare.signum() == 0 ? ZERO : spare.min(room(without, to));
    }

    /** Edmonds' greedy base: from the minimums, each slot in turn takes all that fits. It is the cheapest in that order. */
    public BigInteger[] greedy(int[] order) {
        BigInteger[] counts = minimums();
        raise(counts, order, caps);
        return counts;
    }

    /** A strategy that keeps as much of a wished-for row as fits, and puts the rest on the first slots of the order. */
    public BigInteger[] nearest(BigInteger[] wish, int[] order) {
        BigInteger[] counts = new BigInteger[wish.length];
        Arrays.setAll(counts, slot -> wish[slot].max(minimums[slot]).min(caps[slot]));
        if (Numbers.sum(counts).compareTo(demand) > 0 || excess(counts).isPresent()) {
            BigInteger[] limits = counts;
            counts = minimums();
            raise(counts, order, limits);
        }
        raise(counts, order, caps);
        return counts;
    }

    /** Raises the slots of a row in order, each as far as its limit, the polymatroid and the demand allow. */
    public void raise(BigInteger[] counts, int[] order, BigInteger[] limits) {
        BigInteger left = demand.subtract(Numbers.sum(counts));
        Filling filling = polymatroid == null || left.signum() == 0 ? null : polymatroid.at(counts);
        for (int next = 0; next < order.length && left.signum() > 0; next++) {
            int slot = order[next];
            BigInteger most = limits[slot].subtract(counts[slot]).min(left);
            BigInteger packets = filling == null || most.signum() == 0 ? most : filling.fill(slot, most);
            counts[slot] = counts[slot].add(packets);
            left = left.subtract(packets);
        }
    }

    /** For each slot, the most that the player can put there. */
    BigInteger[] mostAlone() {
        BigInteger free = demand.subtract(Numbers.sum(minimums));
        Filling filling = polymatroid == null ? null : polymatroid.at(minimums);
        BigInteger[] most = new BigInteger[size()];
        for (int slot = 0; slot < most.length; slot++) {
            BigInteger extra =
                    filling == null ? free : free.min(filling.room(slot).packets());
            most[slot] = caps[slot].min(minimums[slot].add(extra));
        }
        return most;
    }
}
