package org.polynash.plugin.internal.search;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.game.Limits;
import org.polynash.model.internal.lattice.Tolls;
import org.polynash.model.internal.number.Ratio;
import org.polynash.plugin.internal.number.DoubleDouble;

/**
 * The slack and the toll of each limit in a profile in play, in the units of {@link PacketLimits}. A toll that follows
 * its limit's load is quoted twice: lower for a step that relieves the limit, and higher for one that burdens it.
 */
final class RowTolls {
    private final PacketLimits limits;
    private final BigInteger[] slacks;
    private final Ratio[] tolls;

    // At twice the row for a step that relieves it, and next to that for one that burdens it.
    private final Ratio[] quotes;
    private final DoubleDouble[] estimates;
    private @Nullable IntConsumer follower;

    RowTolls(PacketLimits limits, BigInteger[][] counts, Tolls fixed) {
        this.limits = limits;
        slacks = limits.slacks(counts);
        tolls = new Ratio[slacks.length];
        quotes = new Ratio[2 * slacks.length];
        estimates = new DoubleDouble[2 * slacks.length];
        fix(fixed);
    }

    PacketLimits limits() {
        return limits;
    }

    BigInteger slack(int row) {
        return slacks[row];
    }

    Ratio toll(int row) {
        return tolls[row];
    }

    /** The tolls in the user's units. */
    Ratio[] current() {
        Ratio[] current = new Ratio[tolls.length];
        Arrays.setAll(current, row -> tolls[row].times(limits.unit(row).reciprocal()));
        return current;
    }

    /** Takes tolls in the user's units, which stay whatever the loads do. */
    void fix(Tolls fixed) {
        follower = null;
        for (int row = 0; row < tolls.length; row++) {
            Ratio toll = fixed.ofRow(row).times(limits.unit(row));
            set(row, toll, toll, toll);
        }
    }

    /** Names who sets a row's toll anew whenever its load has changed. */
    void follow(IntConsumer follower) {
        this.follower = follower;
    }

    void set(int row, Ratio relieving, Ratio toll, Ratio burdening) {
        tolls[row] = toll;
        quotes[2 * row] = relieving;
        quotes[2 * row + 1] = burdening;
        estimates[2 * row] = DoubleDouble.of(relieving);
        estimates[2 * row + 1] = burdening.equals(relieving) ? estimates[2 * row] : DoubleDouble.of(burdening);
    }

    /** Enters a change of a count, and returns whether tolls may have changed with it. */
    boolean add(int player, int slot, BigInteger packets) {
        Limits.Entry[] entries = limits.at(player, slot);
        for (Limits.Entry entry : entries) {
            slacks[entry.row()] = slacks[entry.row()].subtract(packets.multiply(limits.weight(entry)));
            if (follower != null) {
                follower.accept(entry.row());
            }
        }
        return follower != null && entries.length > 0;
    }

    /** What a player pays in tolls for a unit of its last or next step in a slot. */
    Ratio on(int player, int slot, boolean next) {
        Ratio sum = Ratio.ZERO;
        for (Limits.Entry entry : limits.at(player, slot)) {
            Ratio toll = quotes[quote(entry, next)];
            if (toll.signum() != 0) {
                BigInteger weight = limits.weight(entry);
                sum = sum.plus(weight.equals(ONE) ? toll : toll.times(weight));
            }
        }
        return sum;
    }

    /** Adds about {@link #on} times a power of two to a sum, and returns a size that the error is a tiny share of. */
    double addEstimate(int player, int slot, boolean next, double step, DoubleDouble sum) {
        Limits.Entry[] entries = limits.at(player, slot);
        double size = 0;
        for (Limits.Entry entry : entries) {
            DoubleDouble toll = estimates[quote(entry, next)];
            BigInteger whole = limits.weight(entry);
            double weight = whole.doubleValue();
            sum.addProduct(step * toll.head, step * toll.tail, weight, DoubleDouble.tailOf(whole, weight));
            size += whole.bitLength() > DoubleDouble.EXACT_BITS
                    ? Double.POSITIVE_INFINITY
                    : step * Math.abs(weight) * (toll.head + 0x1p-900);
        }
        return size * entries.length;
    }

    private static int quote(Limits.Entry entry, boolean next) {
        return 2 * entry.row() + (next == entry.weight().signum() > 0 ? 1 : 0);
    }
}
