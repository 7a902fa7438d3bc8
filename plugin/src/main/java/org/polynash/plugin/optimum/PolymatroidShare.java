package org.polynash.plugin.optimum;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.polymatroid.Filling;
import org.polynash.model.internal.polymatroid.Polymatroid;
import org.polynash.model.internal.polymatroid.TightestSet;

/** A player under any polymatroid. Its counts stay exact and feasible; floating point only sizes each exchange. */
final class PolymatroidShare implements Share {
    private final Strategies strategies;
    private final Polymatroid polymatroid;
    private final int[] slots;
    private final Ratio packet;
    private final double demand;
    private final BigInteger[] counts;

    PolymatroidShare(Lattice lattice, int player, Packets start) {
        strategies = lattice.strategies(player);
        polymatroid = Objects.requireNonNull(strategies.polymatroid());
        slots = lattice.slots(player);
        packet = lattice.packet();
        demand = amount(strategies.demand());
        Ratio scale = start.lattice().packet().times(packet.reciprocal());
        BigInteger[] wish = Arrays.stream(start.counts()[player])
                .map(count -> scale.times(count).floor())
                .toArray(BigInteger[]::new);
        counts = strategies.nearest(wish, IntStream.range(0, slots.length).toArray());
    }

    private double amount(BigInteger packets) {
        return packet.times(packets).estimate();
    }

    @Override
    public void addTo(double[] totals) {
        for (int slot = 0; slot < slots.length; slot++) {
            totals[slots[slot]] += amount(counts[slot]);
        }
    }

    @Override
    public double improve(Margins margins, double negligible) {
        Filling filling = polymatroid.at(counts);
        double widest = 0;
        for (int to : margins.order(slots)) {
            // The plain test comes first, because a polymatroid's room can cost a maximum flow.
            if (counts[to].equals(strategies.cap(to))
                    || gap(margins, dearest(margins, slot -> true, to), to) <= negligible) {
                continue;
            }
            TightestSet room = filling.room(to);
            int from = dearest(
                    margins, slot -> room.packets().signum() > 0 || room.tight().get(slot), to);
            double gap = gap(margins, from, to);
            if (gap > negligible) {
                widest = Math.max(widest, gap);
                exchange(margins, filling, from, to);
            }
        }
        return widest;
    }

    private double gap(Margins margins, int from, int to) {
        return (margins.margin(slots[from]) - margins.margin(slots[to])) * demand;
    }

    /** Of the allowed slots that can spare load, the one with the highest margin; {@code to} if none is dearer. */
    private int dearest(Margins margins, IntPredicate allowed, int to) {
        int dearest = to;
        for (int slot = 0; slot < slots.length; slot++) {
            if (margins.margin(slots[slot]) > margins.margin(slots[dearest])
                    && !counts[slot].equals(strategies.minimum(slot))
                    && allowed.test(slot)) {
                dearest = slot;
            }
        }
        return dearest;
    }

    private void exchange(Margins margins, Filling filling, int from, int to) {
        int[] ends = {slots[from], slots[to]};
        BigInteger most = counts[from]
                .subtract(strategies.minimum(from))
                .min(strategies.cap(to).subtract(counts[to]));
        double level = margins.margin(ends[1]);
        double newton = (margins.margin(ends[0]) - level) / (margins.curvature(ends[0]) + margins.curvature(ends[1]));
        double limit = amount(most);
        double step = Math.min(newton, limit);
        double length = margins.stepLength(ends, new double[] {-step, step}, level);
        if (length > 0) {
            BigInteger wanted = Share.part(most, length * step / limit);
            filling.add(from, wanted.negate());
            BigInteger moved = filling.fill(to, wanted);
            filling.add(from, wanted.subtract(moved));
            counts[from] = counts[from].subtract(moved);
            counts[to] = counts[to].add(moved);
            margins.add(ends[0], -amount(moved));
            margins.add(ends[1], amount(moved));
        }
    }

    @Override
    public BigInteger[] counts(Margins margins) {
        return counts.clone();
    }
}
