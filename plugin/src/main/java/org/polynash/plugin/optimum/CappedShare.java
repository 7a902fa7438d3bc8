package org.polynash.plugin.optimum;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;

/** A player with only caps and minimums. It takes Newton steps over all its resources at once, in floating point. */
final class CappedShare implements Share {
    /** Keeps a step finite where costs are flat, and fades as the margins even out. */
    private static final double DAMPING = 1e-3;

    private final Strategies strategies;
    private final int[] slots;
    private final double demand;
    private final double[] minimums;
    private final double[] caps;
    private final double[] loads;

    CappedShare(Lattice lattice, int player, Packets start) {
        strategies = lattice.strategies(player);
        slots = lattice.slots(player);
        demand = lattice.packet().times(strategies.demand()).estimate();
        minimums = amounts(lattice, strategies::minimum);
        caps = amounts(lattice, strategies::cap);
        loads = amounts(start.lattice(), slot -> start.counts()[player][slot]);
    }

    private double[] amounts(Lattice lattice, IntFunction<BigInteger> packets) {
        double[] amounts = new double[slots.length];
        Arrays.setAll(
                amounts, slot -> lattice.packet().times(packets.apply(slot)).estimate());
        return amounts;
    }

    @Override
    public void addTo(double[] totals) {
        for (int slot = 0; slot < slots.length; slot++) {
            totals[slots[slot]] += loads[slot];
        }
    }

    @Override
    public double improve(Margins margins, double negligible) {
        double cheapest = Double.POSITIVE_INFINITY;
        double dearest = Double.NEGATIVE_INFINITY;
        for (int slot = 0; slot < slots.length; slot++) {
            double margin = margins.margin(slots[slot]);
            cheapest = loads[slot] < caps[slot] && margin < cheapest ? margin : cheapest;
            dearest = loads[slot] > minimums[slot] && margin > dearest ? margin : dearest;
        }
        double gap = dearest > cheapest ? (dearest - cheapest) * demand : 0;
        if (gap > negligible) {
            double[] changes = new double[slots.length];
            double level = waterFill(margins, cheapest, dearest, changes);
            move(margins, changes, margins.stepLength(slots, changes, level));
        }
        return gap;
    }

    /**
     * Writes the changes that bring the linearised margins to one level as far as the limits allow, and returns that
     * level. This is Bitran and Hax's variable fixing: solve without limits, fix the side that oversteps more, repeat.
     */
    private double waterFill(Margins margins, double cheapest, double dearest, double[] changes) {
        int[] free = new int[slots.length];
        double[] heights = new double[slots.length];
        double[] widths = new double[slots.length];
        int count = 0;
        double missing = demand;
        for (int slot = 0; slot < slots.length; slot++) {
            double margin = margins.margin(slots[slot]);
            missing -= loads[slot];
            if (margin >= cheapest && margin <= dearest) {
                free[count++] = slot;
                heights[slot] = margin - cheapest;
                widths[slot] = 1 / (margins.curvature(slots[slot]) + DAMPING * (dearest - cheapest) / demand);
            }
        }
        double level = 0;
        for (int before = -1; count != before && count > 0; ) {
            double volume = missing;
            double width = 0;
            for (int j = 0; j < count; j++) {
                volume += heights[free[j]] * widths[free[j]];
                width += widths[free[j]];
            }
            level = volume / width;
            double overstep = 0;
            for (int j = 0; j < count; j++) {
                int slot = free[j];
                double wish = (level - heights[slot]) * widths[slot];
                changes[slot] = Math.max(minimums[slot] - loads[slot], Math.min(caps[slot] - loads[slot], wish));
                overstep += wish - changes[slot];
            }
            before = count;
            count = 0;
            for (int j = 0; j < before; j++) {
                int slot = free[j];
                if (((level - heights[slot]) * widths[slot] - changes[slot]) * Math.signum(overstep) > 0) {
                    missing -= changes[slot];
                } else {
                    free[count++] = slot;
                }
            }
        }
        return cheapest + level;
    }

    private void move(Margins margins, double[] changes, double length) {
        for (int slot = 0; slot < slots.length && length > 0; slot++) {
            double change = length * changes[slot];
            if (change != 0) {
                margins.add(slots[slot], change);
                // A sum can miss a limit by its last bit, and the slot would then seem to have room.
                if (change >= caps[slot] - loads[slot]) {
                    loads[slot] = caps[slot];
                } else {
                    loads[slot] = change <= minimums[slot] - loads[slot] ? minimums[slot] : loads[slot] + change;
                }
            }
        }
    }

    @Override
    public BigInteger[] counts(Margins margins) {
        BigInteger[] wish = strategies.minimums();
        for (int slot = 0; slot < slots.length; slot++) {
            if (loads[slot] > minimums[slot]) {
                wish[slot] = loads[slot] >= caps[slot]
                        ? strategies.cap(slot)
                        : Share.part(strategies.demand(), loads[slot] / demand);
            }
        }
        return strategies.nearest(wish, margins.order(slots));
    }
}
