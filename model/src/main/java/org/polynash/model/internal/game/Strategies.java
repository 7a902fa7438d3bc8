package org.polynash.model.internal.game;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Player;
import org.polynash.model.Storage;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.polymatroid.Filling;
import org.polynash.model.internal.polymatroid.Ground;
import org.polynash.model.internal.polymatroid.Polymatroid;
import org.polynash.model.internal.polymatroid.Ranks;
import org.polynash.model.internal.polymatroid.Store;
import org.polynash.model.internal.polymatroid.TightestSet;

/**
 * The ways in which one player can place its packets: the bases of its polymatroid, cut by its caps and minimums. A
 * strategy is a row of counts, one for each slot. Immutable.
 */
public final class Strategies {
    private static final BigInteger[] ZEROS = {ZERO};
    private static final Strategies PINNED = new Strategies(0, ZERO, ZEROS, ZEROS, null);

    private final int size;
    private final BigInteger demand;

    // A bound that is the same in every slot stands once, since a game may have millions of players.
    private final BigInteger[] minimums;
    private final BigInteger[] caps;

    private final @Nullable Polymatroid polymatroid;

    private Strategies(
            int size, BigInteger demand, BigInteger[] minimums, BigInteger[] caps, @Nullable Polymatroid polymatroid) {
        this.size = size;
        this.demand = demand;
        this.minimums = minimums;
        this.caps = caps;
        this.polymatroid = polymatroid;
    }

    /** A player's strategies at a packet size, which must divide all of its amounts. */
    public static Strategies of(IndexedGame game, int index, BigFraction packetSize) {
        return of(game, index, new PacketCounter(packetSize, 1));
    }

    /** Makes the strategies of any player, on any thread. Those that it makes share their equal counts. */
    public static IntFunction<Strategies> factory(IndexedGame game, BigFraction packetSize) {
        PacketCounter packets = new PacketCounter(packetSize, game.playerCount());
        return index -> of(game, index, packets);
    }

    private static Strategies of(IndexedGame game, int index, PacketCounter packets) {
        Player player = game.players().get(index);
        if (player.pinnedLoads().isPresent()) {
            return PINNED;
        }
        List<String> names = game.idsOf(player);
        try {
            BigInteger demand = packets.apply(player.demand());
            if (player.storage().isPresent()) {
                return ofStore(player, player.storage().get(), names, packets);
            }
            BigInteger[] minimums = bounds(names, player.minimums(), name -> packets.apply(player.minimum(name)));
            BigInteger[] caps = bounds(
                    names, player.caps(), name -> player.cap(name).map(packets).orElse(demand));
            Polymatroid polymatroid = player.constraint()
                    .map(ranks -> Ranks.of(ranks)
                            .bind(new Ground(names, packets, demand.shiftLeft(1).add(ONE))))
                    .orElse(null);
            return new Strategies(names.size(), demand, minimums, caps, polymatroid);
        } catch (InvalidGameException fault) {
            Role role = game.role();
            throw new InvalidGameException(
                    role.name(player.id()) + ": " + fault.getMessage(),
                    role.place(player.id(), fault.place().contains("packetSize") ? "demand" : "constraint"));
        }
    }

    private static Strategies ofStore(Player player, Storage storage, List<String> names, PacketCounter packets) {
        int periods = names.size();
        BigInteger[] minimums = new BigInteger[2 * periods];
        BigInteger[] caps = new BigInteger[2 * periods];
        Arrays.fill(minimums, ZERO);
        Arrays.fill(caps, ZERO);
        for (int t = 0; t < periods; t++) {
            caps[t] = packets.apply(player.cap(names.get(t)).orElseThrow());
            minimums[periods + t] =
                    packets.apply(storage.discharge(names.get(t))).negate();
        }
        BigInteger initial = packets.apply(storage.initial());
        Store store = new Store(
                periods,
                packets.apply(storage.reserve()).subtract(initial),
                packets.apply(storage.capacity()).subtract(initial),
                packets.apply(player.demand()));
        return new Strategies(2 * periods, store.demand(), minimums, caps, store);
    }

    private static BigInteger[] bounds(
            List<String> names, Map<String, BigFraction> exceptions, Function<String, BigInteger> bound) {
        BigInteger[] bounds = new BigInteger[exceptions.isEmpty() ? Math.min(1, names.size()) : names.size()];
        Arrays.setAll(bounds, slot -> bound.apply(names.get(slot)));
        return Arrays.equals(bounds, ZEROS) ? ZEROS : bounds;
    }

    public int size() {
        return size;
    }

    public BigInteger demand() {
        return demand;
    }

    public BigInteger minimum(int slot) {
        return minimums[minimums.length == 1 ? 0 : slot];
    }

    /** A new row with every count at its minimum. */
    public BigInteger[] minimums() {
        BigInteger[] row = new BigInteger[size];
        Arrays.setAll(row, this::minimum);
        return row;
    }

    /** The cap of a slot, or the demand if it has none. */
    public BigInteger cap(int slot) {
        return caps[caps.length == 1 ? 0 : slot];
    }

    /** The constraint beyond caps and minimums, if there is one. */
    public @Nullable Polymatroid polymatroid() {
        return polymatroid;
    }

    /** The polymatroid, if it is a store's. */
    public Optional<Store> store() {
        return polymatroid instanceof Store store ? Optional.of(store) : Optional.empty();
    }

    /** The slots in their order, but a store's discharge first, so that a greedy start discharges no more than it must. */
    public int[] inOrder() {
        int first = polymatroid instanceof Store store ? store.periods() : 0;
        int[] order = new int[size];
        Arrays.setAll(order, next -> (first + next) % size);
        return order;
    }

    /** A set whose rank a row at or above the minimums exceeds most, with its negative slack. */
    public Optional<TightestSet> excess(BigInteger[] counts) {
        return Optional.ofNullable(polymatroid == null ? null : polymatroid.shortfall(counts))
                .filter(room -> room.packets().signum() < 0);
    }

    /** Whether a row is a strategy. */
    public boolean contains(BigInteger[] counts) {
        for (int slot = 0; slot < counts.length; slot++) {
            if (counts[slot].compareTo(minimum(slot)) < 0 || counts[slot].compareTo(cap(slot)) > 0) {
                return false;
            }
        }
        return Numbers.sum(counts).equals(demand) && excess(counts).isEmpty();
    }

    /** The most that can be added to a slot of a row within the limits, whatever the demand. */
    public BigInteger room(BigInteger[] counts, int slot) {
        BigInteger room = cap(slot).subtract(counts[slot]);
        return polymatroid == null || room.signum() == 0
                ? room
                : polymatroid.at(counts).room(slot, room);
    }

    /** The most packets that can move from one slot to another. */
    public BigInteger exchangeCapacity(BigInteger[] counts, int from, int to) {
        BigInteger spare = counts[from].subtract(minimum(from));
        BigInteger most = from == to ? spare : spare.min(cap(to).subtract(counts[to]));
        return polymatroid == null || most.signum() == 0
                ? most
                : polymatroid.at(counts).exchangeCapacity(from, to, most);
    }

    /** Edmonds' greedy base: from the minimums, each slot in turn takes all that fits. It is the cheapest in that order. */
    public BigInteger[] greedy(int[] order) {
        BigInteger[] counts = minimums();
        raise(counts, order, this::cap);
        return counts;
    }

    /** A strategy that keeps as much of a wished-for row as fits, and puts the rest on the first slots of the order. */
    public BigInteger[] nearest(BigInteger[] wish, int[] order) {
        BigInteger[] counts = new BigInteger[wish.length];
        Arrays.setAll(counts, slot -> wish[slot].max(minimum(slot)).min(cap(slot)));
        if (Numbers.sum(counts).compareTo(demand) > 0 || excess(counts).isPresent()) {
            BigInteger[] limits = counts;
            counts = minimums();
            raise(counts, order, limits);
        }
        raise(counts, order, this::cap);
        return counts;
    }

    /** Raises the slots of a row in order, each as far as its limit, the polymatroid and the demand allow. */
    public void raise(BigInteger[] counts, int[] order, BigInteger[] limits) {
        raise(counts, order, slot -> limits[slot]);
    }

    private void raise(BigInteger[] counts, int[] order, IntFunction<BigInteger> limit) {
        BigInteger left = demand.subtract(Numbers.sum(counts));
        if (polymatroid != null && left.signum() != 0) {
            polymatroid.raise(counts, order, limit, left);
            return;
        }
        for (int next = 0; next < order.length && left.signum() > 0; next++) {
            int slot = order[next];
            BigInteger packets = limit.apply(slot).subtract(counts[slot]).min(left);
            counts[slot] = counts[slot].add(packets);
            left = left.subtract(packets);
        }
    }

    /** For each slot, the most that the player can put there. For a store that is taken to be its cap. */
    BigInteger[] mostAlone() {
        if (polymatroid instanceof Store) {
            return caps.clone();
        }
        BigInteger[] most = minimums();
        BigInteger free = demand.subtract(Numbers.sum(most));
        Filling filling = polymatroid == null ? null : polymatroid.at(most);
        for (int slot = 0; slot < size; slot++) {
            BigInteger extra = free.min(cap(slot).subtract(most[slot]));
            most[slot] = most[slot].add(filling == null ? extra : filling.room(slot, extra));
        }
        return most;
    }
}
