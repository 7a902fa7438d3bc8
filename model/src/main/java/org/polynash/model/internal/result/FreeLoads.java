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
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.game.Limits;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Ratio;

/**
 * Finds a player that could move load for nothing: between two slots whose costs are flat and equal, and that no full
 * limit counts. Nobody's price changes by that, so the profile is one equilibrium of many.
 */
final class FreeLoads {
    private final Packets profile;
    private final Lattice lattice;
    private final BigInteger[] totals;
    private final BitSet tolled = new BitSet();
    private final BitSet full = new BitSet();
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
        }
    }

    Optional<Move> first() {
        return IntStream.range(0, lattice.playerCount())
                .boxed()
                .flatMap(player -> of(player).stream())
                .findFirst();
    }

    private Optional<Move> of(int player) {
        Map<Ratio, List<Integer>> byLevel = new TreeMap<>();
        for (int slot = 0; slot < lattice.slots(player).length; slot++) {
            int own = slot;
            Optional<Ratio> level = lattice.isShared(player, slot)
                    ? sharedLevels.computeIfAbsent(lattice.slots(player)[slot], e -> level(player, own))
                    : level(player, slot);
            level.filter(flat -> !isCounted(player, own, tolled))
                    .ifPresent(flat -> byLevel.computeIfAbsent(flat, key -> new ArrayList<>())
                            .add(own));
        }
        Strategies strategies = lattice.strategies(player);
        BigInteger[] row = profile.counts()[player];
        for (List<Integer> slots : byLevel.values()) {
            List<Integer> targets = slots.stream()
                    .filter(to -> row[to].compareTo(strategies.cap(to)) < 0 && !isCounted(player, to, full))
                    .toList();
            for (int from : slots) {
                for (int to : row[from].compareTo(strategies.minimum(from)) > 0 ? targets : List.<Integer>of()) {
                    if (from != to && strategies.exchangeCapacity(row, from, to).signum() > 0) {
                        return Optional.of(new Move(player, from, to));
                    }
                }
            }
        }
        return Optional.empty();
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
