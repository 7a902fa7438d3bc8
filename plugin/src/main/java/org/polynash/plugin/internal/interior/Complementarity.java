package org.polynash.plugin.internal.interior;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.polynash.model.internal.game.Limits;
import org.polynash.model.internal.game.Owners;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.game.Weight;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.polymatroid.Inequalities;
import org.polynash.model.internal.polymatroid.Polymatroid;
import org.polynash.model.internal.polymatroid.Store;
import org.polynash.plugin.internal.search.PacketLimits;

/**
 * A game as a mixed complementarity problem over a box.
 *
 * <p>A <em>variable</em> is a player's load on a resource, or an auxiliary load that describes its polymatroid, such as a store's level. A
 * <em>row</em> is a demand or a store's balance over a period, which are equations, or a rank or a shared limit, which are inequalities; each has a
 * multiplier. At a solution, a variable's marginal cost plus the multipliers of its rows is zero unless it is at a bound,
 * and an inequality has a multiplier only if it is tight.
 *
 * <p>Variables feel each other through <em>sums</em>: first the rows, then each resource's total, and last each pool, which
 * is what an owner's players, or a store's two slots, have on a resource together. All amounts here are in packets.
 */
final class Complementarity {
    /** A load between two bounds. If they are equal, it is a constant. */
    static final class Variable {
        final int player;
        BigInteger low;
        BigInteger high;

        /** False if the demand keeps it below its upper bound anyway. */
        boolean capped = true;

        /** The resource, or -1 for an auxiliary load. */
        int resource = -1;

        /** What a packet of it amounts to on its resource. */
        Weight weight;
        /** The sum that is its pool, or -1 if its player is alone there. */
        int pool = -1;

        /** Whether that pool holds only the two slots of its store. */
        boolean ownPool;

        /** Where between its bounds it starts. */
        double startShare = 0.5;

        Variable(int player, BigInteger low, BigInteger high, Weight weight) {
            this.weight = weight;
            this.player = player;
            this.low = low;
            this.high = high;
        }

        boolean isFixed() {
            return low.equals(high);
        }
    }

    /** A weighted sum of variables that equals a bound, or stays within it. */
    @SuppressWarnings("ArrayRecordComponent")
    record Row(int[] variables, BigInteger[] weights, BigInteger bound, boolean equation) {}

    final Lattice lattice;
    final PacketLimits limits;

    /** Whether one planner decides for all, and minimises the total cost. */
    final boolean planned;

    final List<Variable> variables = new ArrayList<>();
    final List<Row> rows = new ArrayList<>();

    /** The variable of each player's first slot. The other slots follow it. */
    final int[] firstVariable;

    /** The row of each player's demand, or of its store's first balance. The other balances follow it. */
    final int[] firstRow;

    /** The row of each shared limit; -1 if none of its variables can move. */
    final int[] limitRow;

    /** The players whose polymatroids are not described whole. */
    final BitSet undescribed = new BitSet();

    final int firstTotal;
    final int sums;

    Complementarity(Lattice lattice, boolean planned, RankCuts cuts) {
        this.lattice = lattice;
        this.planned = planned;
        limits = new PacketLimits(lattice);
        firstVariable = new int[lattice.playerCount()];
        firstRow = new int[firstVariable.length];

        for (int player = 0; player < firstVariable.length; player++) {
            firstVariable[player] = variables.size();
            firstRow[player] = rows.size();
            Store store = lattice.strategies(player).store().orElse(null);
            if (store == null) {
                addPlayer(player);
            } else {
                addStore(player, store);
            }
        }
        undescribed.stream().forEach(player -> cuts.of(player).forEach(new Description(player)::atMost));
        limitRow =
                IntStream.range(0, lattice.limits().size()).map(this::addLimit).toArray();
        firstTotal = rows.size();
        sums = numberPools(firstTotal + lattice.resourceCount());
    }

    /** Every load starts at the same share of its range, so that the demand is met. A player without a choice is fixed. */
    private void addPlayer(int player) {
        Strategies strategies = lattice.strategies(player);
        BigInteger free = strategies.demand().subtract(Numbers.sum(strategies.minimums()));
        BigInteger ranges = ZERO;
        for (int slot = 0; slot < strategies.size(); slot++) {
            BigInteger range =
                    strategies.cap(slot).subtract(strategies.minimum(slot)).min(free);
            Variable load = new Variable(
                    player,
                    strategies.minimum(slot),
                    strategies.minimum(slot).add(range),
                    lattice.weight(player, slot));
            load.capped = range.compareTo(free) < 0;
            load.resource = lattice.slots(player)[slot];
            variables.add(load);
            ranges = ranges.add(range);
        }
        double share = ranges.signum() == 0 ? 0 : new Ratio(free, ranges).estimate();
        for (Variable load : variables.subList(firstVariable[player], variables.size())) {
            load.startShare = share;
            load.low = ranges.equals(free) ? load.high : load.low;
        }
        int[] loads = IntStream.range(firstVariable[player], variables.size()).toArray();
        int demandRow = add(new Row(loads, filled(loads.length, loads.length), strategies.demand(), true));
        Polymatroid polymatroid = strategies.polymatroid();
        if (polymatroid != null && demandRow >= 0) {
            undescribed.set(player, !polymatroid.describe(strategies.size(), new Description(player)));
        }
    }

    /** With a variable for each level, a row has four entries, where the ranks themselves would have whole runs of periods. */
    private void addStore(int player, Store store) {
        Strategies strategies = lattice.strategies(player);
        for (int slot = 0; slot < strategies.size(); slot++) {
            Variable load =
                    new Variable(player, strategies.minimum(slot), strategies.cap(slot), lattice.weight(player, slot));
            load.resource = lattice.slots(player)[slot];
            variables.add(load);
        }
        int first = firstVariable[player];
        int firstLevel = variables.size();
        for (int time = 0; time <= store.periods(); time++) {
            variables.add(new Variable(
                    player,
                    store.floor(time),
                    store.ceiling(time),
                    lattice.game().stores().plain()));
        }
        BigInteger[] balance = filled(4, 3);
        for (int t = 0; t < store.periods(); t++) {
            rows.add(new Row(
                    new int[] {first + t, first + store.periods() + t, firstLevel + t, firstLevel + t + 1},
                    balance,
                    ZERO,
                    true));
        }
    }

    /** So many weights, of which the first are 1 and the others -1. */
    private static BigInteger[] filled(int size, int positive) {
        BigInteger[] weights = new BigInteger[size];
        Arrays.fill(weights, 0, positive, ONE);
        Arrays.fill(weights, positive, size, BigInteger.valueOf(-1));
        return weights;
    }

    private int addLimit(int limit) {
        Limits.Row row = lattice.limits().row(limit);
        int[] loads = new int[row.players().length];
        BigInteger[] weights = new BigInteger[loads.length];
        for (int j = 0; j < loads.length; j++) {
            loads[j] = firstVariable[row.players()[j]] + row.slots()[j];
            weights[j] = limits.weight(new Limits.Entry(limit, row.weights()[j]));
        }
        return add(new Row(loads, weights, limits.room(limit), false));
    }

    /** Returns the row's number, or -1 if it is left out: nothing in it can move, or the bounds keep it with room to spare. */
    private int add(Row row) {
        boolean moves = false;
        BigInteger most = ZERO;
        for (int j = 0; j < row.variables().length; j++) {
            Variable variable = variables.get(row.variables()[j]);
            moves |= !variable.isFixed();
            most = row.equation()
                    ? most
                    : most.add(row.weights()[j].multiply(row.weights()[j].signum() > 0 ? variable.high : variable.low));
        }
        if (!moves || (!row.equation() && most.compareTo(row.bound()) <= 0)) {
            return -1;
        }
        rows.add(row);
        return rows.size() - 1;
    }

    /** Returns the number after the last pool. Price takers need none, nor does one player alone on a resource. */
    private int numberPools(int first) {
        Owners owners = lattice.owners();
        Map<Long, List<Variable>> pools = new LinkedHashMap<>();
        for (Variable load : variables) {
            int owner = owners.of(load.player);
            if (load.resource >= 0
                    && (planned
                            || (owners.isPooled(owner)
                                    && lattice.game().conduct(load.player).signum() > 0))) {
                pools.computeIfAbsent(
                                (long) (planned ? 0 : owner) * lattice.resourceCount() + load.resource,
                                key -> new ArrayList<>())
                        .add(load);
            }
        }
        int next = first;
        for (List<Variable> pool : pools.values()) {
            for (Variable load : pool) {
                load.pool = pool.size() > 1 ? next : -1;
                load.ownPool = pool.size() == 2 && pool.get(0).player == pool.get(1).player;
            }
            next += pool.size() > 1 ? 1 : 0;
        }
        return next;
    }

    /** Enters the inequalities of one player's polymatroid. */
    private final class Description implements Inequalities {
        private final int player;
        private final Strategies strategies;

        Description(int player) {
            this.player = player;
            strategies = lattice.strategies(player);
        }

        @Override
        public int variable(BigInteger cap) {
            variables.add(new Variable(
                    player,
                    ZERO,
                    cap.min(strategies.demand()),
                    lattice.game().stores().plain()));
            return variables.size() - 1 - firstVariable[player];
        }

        @Override
        public void atMost(int[] added, int[] subtracted, BigInteger bound) {
            // The demand keeps such a rank by itself.
            if (bound.compareTo(strategies.demand()) < 0
                    || Arrays.stream(added).anyMatch(j -> j >= strategies.size())) {
                int[] all = IntStream.concat(Arrays.stream(added), Arrays.stream(subtracted))
                        .map(j -> firstVariable[player] + j)
                        .toArray();
                add(new Row(all, filled(all.length, added.length), bound, false));
            }
        }
    }
}
