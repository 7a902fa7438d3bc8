package org.polynash.model.internal.lattice;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Stores;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.parallel.Parallel;

/** A profile as rows of counts, one row for each player. Nobody changes a row once it is here. */
public final class Packets implements Profile {
    private final Lattice lattice;
    private final BigInteger[][] counts;
    private final Tolls tolls;

    // Worked out for the searches when they first ask. Threads may race, but only to store equal values.
    private volatile BigInteger @Nullable [] totals;
    private volatile boolean feasible;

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

    /** The grains on each resource. The caller must not change them, and the validator adds them up for itself. */
    public BigInteger[] totals() {
        BigInteger[] known = totals;
        if (known == null) {
            known = lattice.totals(counts);
            totals = known;
        }
        return known;
    }

    /** Whether every row is a strategy. */
    public boolean holdsStrategies() {
        if (!feasible) {
            AtomicBoolean all = new AtomicBoolean(true);
            Parallel.forEach(counts.length, lattice.game().work(), i -> {
                if (!lattice.strategies(i).contains(counts[i])) {
                    all.set(false);
                }
            });
            feasible = all.get();
        }
        return feasible;
    }

    /** Says for a search that its rows are strategies, which spares a pass over them. The validator takes nobody's word. */
    public Packets ofStrategies() {
        feasible = true;
        return this;
    }

    /** The same tolls with other counts. If they share most rows with these, their totals follow from the rows that differ. */
    public Packets withCounts(BigInteger[][] rows) {
        Packets changed = new Packets(lattice, rows, tolls);
        BigInteger[] known = totals;
        if (known != null) {
            BigInteger[] sums = known.clone();
            for (int i = 0; i < rows.length; i++) {
                for (int slot = 0; rows[i] != counts[i] && slot < rows[i].length; slot++) {
                    int resource = lattice.slots(i)[slot];
                    sums[resource] =
                            sums[resource].add(lattice.weight(i, slot).grains(rows[i][slot].subtract(counts[i][slot])));
                }
            }
            changed.totals = sums;
        }
        return changed;
    }

    /** The same counts with a toll for each row of the limits. */
    public Packets withTolls(Ratio[] byRow) {
        Packets tolled = new Packets(lattice, counts, new Tolls(lattice.limits(), byRow));
        tolled.totals = totals;
        tolled.feasible = feasible;
        return tolled;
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
    public BigInteger discharged(String player, String resource) {
        IndexedGame game = lattice.game();
        int index = game.playerIndex(player);
        int slot = game.slotOf(index, game.resourceIndex(resource));
        return slot < 0 || !game.stores().has(index)
                ? ZERO
                : counts[index][game.stores().periods(index) + slot].negate();
    }

    /** A free player's load in one of its periods, which for a store is net of what it discharges. */
    public Ratio netLoad(int player, int period) {
        Stores stores = lattice.game().stores();
        int out = stores.periods(player) + period;
        return stores.has(player)
                ? lattice.grain()
                        .times(stores.plain()
                                .grains(counts[player][period])
                                .add(stores.weight(player, out).grains(counts[player][out])))
                : lattice.packet().times(counts[player][period]);
    }

    @Override
    public BigFraction load(String player, String resource) {
        int index = lattice.game().playerIndex(player);
        int slot = lattice.game().slotOf(index, lattice.game().resourceIndex(resource));
        BigFraction free = slot < 0 ? BigFraction.ZERO : netLoad(index, slot).toFraction();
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
