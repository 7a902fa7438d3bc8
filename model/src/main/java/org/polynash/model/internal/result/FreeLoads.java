package org.polynash.model.internal.result;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.game.Limits;
import org.polynash.model.internal.game.Owners;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Ratio;

/**
 * Finds a player that could move load for nothing: between two slots whose costs are flat and equal, and that no full
 * limit counts. Nobody's price changes by that, so the profile is one equilibrium of many. Where resources are full, two
 * players may still trade places between slots that tolls make equal.
 */
final class FreeLoads {
    private static final int MOST_SLOTS_TO_SWAP = 30;

    private final Packets profile;
    private final Lattice lattice;
    private final BigInteger[] totals;
    private final BitSet tolled = new BitSet();
    private final BitSet full = new BitSet();
    private final BitSet fullGroups = new BitSet();
    private final Map<Integer, Optional<Ratio>> sharedLevels = new HashMap<>();

    /** A player, and two of its slots. */
    record Move(int player, int from, int to) {}

    FreeLoads(Packets profile, BigInteger[] totals) {
        this.profile = profile;
        lattice = profile.lattice();
        this.totals = totals;
        Limits limits = lattice.limits();
        for (int r = 0; r < limits.size(); r++) {
            Limits.Row row = limits.row(r);
            tolled.set(r, profile.tolls().ofRow(r).signum() > 0);
            full.set(
                    r,
                    row.cap()
                                    .minus(row.load(lattice.packet(), profile.counts()))
                                    .compareTo(lattice.packet().times(row.heaviest()))
                            < 0);
            fullGroups.set(r, full.get(r) && row.id() != null);
        }
    }

    Optional<Move> first() {
        return IntStream.range(0, lattice.playerCount())
                .boxed()
                .flatMap(player -> moves(player, tolled, full).findFirst().stream())
                .findFirst();
    }

    /** One half of a trade between two players, which leaves every total as it is. */
    Optional<Move> firstTrade() {
        Map<List<Integer>, Integer> movers = new HashMap<>();
        for (int player = 0; player < lattice.playerCount() && !full.equals(fullGroups); player++) {
            int[] resources = lattice.slots(player);
            for (Move move : moves(player, fullGroups, fullGroups).toList()) {
                if (movers.getOrDefault(List.of(resources[move.to()], resources[move.from()]), player) != player) {
                    return Optional.of(move);
                }
                movers.putIfAbsent(List.of(resources[move.from()], resources[move.to()]), player);
            }
        }
        return Optional.empty();
    }

    /** One half of a swap between two players of an owner, which leaves the owner's loads as they are. */
    Optional<Move> firstSwap() {
        Owners owners = lattice.owners();
        for (int owner = 0; owner < owners.count(); owner++) {
            Map<Long, Integer> movers = new HashMap<>();
            for (int player : owners.size(owner) > 1 ? owners.members(owner) : new int[0]) {
                Strategies strategies = lattice.strategies(player);
                BigInteger[] row = profile.counts()[player];
                int[] resources = lattice.slots(player);
                // Few slots lie between their bounds, and a swap among those is the usual kind.
                int[] inside = IntStream.range(0, row.length)
                        .filter(slot -> !row[slot].equals(strategies.minimum(slot))
                                && !row[slot].equals(strategies.cap(slot))
                                && !isCounted(player, slot, fullGroups))
                        .limit(MOST_SLOTS_TO_SWAP)
                        .toArray();
                for (int from : inside) {
                    for (int to : inside) {
                        if (resources[from] != resources[to]
                                && lattice.weight(player, from).isPlain()
                                && lattice.weight(player, to).isPlain()
                                && strategies.exchangeCapacity(row, from, to).signum() > 0) {
                            if (movers.getOrDefault((long) resources[to] << Integer.SIZE | resources[from], player)
                                    != player) {
                                return Optional.of(new Move(player, from, to));
                            }
                            movers.putIfAbsent((long) resources[from] << Integer.SIZE | resources[to], player);
                        }
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** The moves between slots of one flat price, tolls included, that avoid some limits and add to none of some others. */
    private Stream<Move> moves(int player, BitSet avoided, BitSet closed) {
        Map<Ratio, List<Integer>> byLevel = new TreeMap<>();
        for (int slot = 0; slot < lattice.slots(player).length; slot++) {
            int own = slot;
            Optional<Ratio> level = lattice.isShared(player, slot)
                    ? sharedLevels.computeIfAbsent(lattice.slots(player)[slot], e -> level(player, own))
                    : level(player, slot);
            level.filter(flat -> !isCounted(player, own, avoided))
                    .map(flat -> lattice.weight(player, own)
                            .price(flat)
                            .plus(profile.tolls().on(player, own)))
                    .ifPresent(flat -> byLevel.computeIfAbsent(flat, key -> new ArrayList<>())
                            .add(own));
        }
        Strategies strategies = lattice.strategies(player);
        BigInteger[] row = profile.counts()[player];
        int[] resources = lattice.slots(player);
        return byLevel.values().stream().flatMap(slots -> {
            List<Integer> targets = slots.stream()
                    .filter(to -> row[to].compareTo(strategies.cap(to)) < 0 && !isCounted(player, to, closed))
                    .toList();
            return slots.stream()
                    .filter(from -> row[from].compareTo(strategies.minimum(from)) > 0)
                    .flatMap(from -> targets.stream()
                            .filter(to -> resources[from] != resources[to]
                                    && strategies
                                                    .exchangeCapacity(row, from, to)
                                                    .signum()
                                            > 0)
                            .map(to -> new Move(player, from, to)));
        });
    }

    /** The cost in a slot, if it stays the same up to one packet more; a convex cost is then flat below, too. */
    private Optional<Ratio> level(int player, int slot) {
        int e = lattice.slots(player)[slot];
        Curve cost = lattice.cost(player, slot);
        Load above = lattice.load(e, totals[e].add(ONE).min(lattice.most(e)));
        return cost.slopeAt(above).signum() == 0 ? Optional.of(cost.valueAt(above)) : Optional.empty();
    }

    private boolean isCounted(int player, int slot, BitSet rows) {
        return Arrays.stream(lattice.limits().at(player, slot)).anyMatch(entry -> rows.get(entry.row()));
    }
}
