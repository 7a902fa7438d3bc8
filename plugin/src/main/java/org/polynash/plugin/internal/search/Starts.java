package org.polynash.plugin.internal.search;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Limits;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.parallel.Parallel;

/** Feasible profiles to start a search from. */
public final class Starts {
    private Starts() {}

    /** Every player fills its resources in their order. */
    public static BigInteger[][] greedy(Lattice lattice) {
        return rows(
                lattice, i -> lattice.strategies(i).greedy(lattice.strategies(i).inOrder()));
    }

    /** Rows that are strategies stay; of any other, as much as fits. */
    private static BigInteger[][] feasible(Lattice lattice, BigInteger[][] counts) {
        return rows(lattice, i -> feasible(lattice, i, counts[i]));
    }

    /** The same for a profile, which keeps its tolls. Shared limits are left to {@link Fitting}. */
    public static Packets feasible(Packets profile) {
        return profile.holdsStrategies()
                ? profile
                : tolled(profile.lattice(), feasible(profile.lattice(), profile.counts()), profile.tolls()::ofRow);
    }

    public static BigInteger[] feasible(Lattice lattice, int player, BigInteger[] row) {
        Strategies strategies = lattice.strategies(player);
        return strategies.contains(row) ? row : strategies.nearest(row, strategies.inOrder());
    }

    /** The rows of {@link #carriedOver}, with the old tolls on the limits that are still there. */
    public static Packets carried(Lattice lattice, Packets old) {
        IndexedGame game = lattice.game();
        IndexedGame oldGame = old.lattice().game();
        return tolled(lattice, carriedOver(lattice, old), r -> {
            Limits.Row row = game.sharedLimits().row(r);
            String resource = row.resource() < 0
                    ? null
                    : game.resources().get(row.resource()).id();
            if (resource != null && !oldGame.hasResource(resource)) {
                return Ratio.ZERO;
            }
            int was = oldGame.sharedLimits().find(row.id(), resource == null ? -1 : oldGame.resourceIndex(resource));
            return was < 0 ? Ratio.ZERO : old.tolls().ofRow(was);
        });
    }

    private static Packets tolled(Lattice lattice, BigInteger[][] rows, IntFunction<Ratio> tollOfRow) {
        Ratio[] tolls = new Ratio[lattice.limits().size()];
        Arrays.setAll(tolls, tollOfRow);
        return new Packets(lattice, rows).ofStrategies().withTolls(tolls);
    }

    /**
     * Carries a profile to another packet size or a changed game: each load is rounded down and kept as far as it
     * fits, and the rest is filled in. Players and resources are matched by id.
     */
    public static BigInteger[][] carriedOver(Lattice lattice, Packets old) {
        IndexedGame game = lattice.game();
        IndexedGame oldGame = old.lattice().game();
        Ratio scale = Ratio.of(old.packetSize().divide(lattice.packetSize()));
        int[] oldResource = game.resources().stream()
                .mapToInt(resource -> oldGame.hasResource(resource.id()) ? oldGame.resourceIndex(resource.id()) : -1)
                .toArray();
        return rows(lattice, i -> {
            BigInteger[] wish = wish(lattice, i, old, oldResource, scale);
            Strategies strategies = lattice.strategies(i);
            return strategies.contains(wish) ? wish : strategies.nearest(wish, strategies.inOrder());
        });
    }

    /** A player's old loads in the new packets, rounded down; the old row itself if nothing changes. */
    private static BigInteger[] wish(Lattice lattice, int player, Packets old, int[] oldResource, Ratio scale) {
        IndexedGame game = lattice.game();
        IndexedGame oldGame = old.lattice().game();
        String id = game.players().get(player).id();
        int[] slots = lattice.slots(player);
        BigInteger[] wish = new BigInteger[slots.length];
        Arrays.fill(wish, ZERO);
        if (!oldGame.hasPlayer(id)) {
            return wish;
        }
        int was = oldGame.playerIndex(id);
        Map<String, BigFraction> pinned =
                oldGame.players().get(was).pinnedLoads().orElse(Map.of());
        BigInteger[] row = old.counts()[was];
        for (int slot = 0; slot < slots.length; slot++) {
            int oldSlot = oldGame.slotOf(was, oldResource[slots[slot]]);
            if (game.stores().isDischarge(player, slot)) {
                wish[slot] = oldSlot < 0 || !oldGame.stores().has(was)
                        ? ZERO
                        : scaled(row[oldGame.stores().periods(was) + oldSlot], scale);
            } else if (oldSlot < 0) {
                BigFraction load =
                        pinned.getOrDefault(game.resources().get(slots[slot]).id(), BigFraction.ZERO);
                wish[slot] = Ratio.of(load).times(lattice.packet().reciprocal()).floor();
            } else if (slot > 0
                    && oldSlot > 0
                    && row[oldSlot].equals(row[oldSlot - 1])
                    && oldGame.slots(was)[oldSlot - 1] == oldResource[slots[slot - 1]]) {
                // Neighbouring slots are often both at one cap, which spares a division.
                wish[slot] = wish[slot - 1];
            } else {
                wish[slot] = scaled(row[oldSlot], scale);
            }
        }
        return Arrays.equals(wish, row) ? row : wish;
    }

    private static BigInteger scaled(BigInteger count, Ratio scale) {
        return count.signum() == 0 || scale.numerator().equals(scale.denominator())
                ? count
                : scale.times(count).floor();
    }

    private static BigInteger[][] rows(Lattice lattice, IntFunction<BigInteger[]> row) {
        BigInteger[][] rows = new BigInteger[lattice.playerCount()][];
        Parallel.forEach(rows.length, lattice.game().work(), i -> rows[i] = row.apply(i));
        return rows;
    }
}
