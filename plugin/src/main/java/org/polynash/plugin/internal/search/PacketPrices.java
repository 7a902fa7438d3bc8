package org.polynash.plugin.internal.search;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.number.Affine;
import org.polynash.model.internal.number.Ratio;

/**
 * What it costs to add or drop a step of packets at the current totals. A shared cost is evaluated once for each
 * change of its resource. Several threads may read while nobody writes.
 */
final class PacketPrices {
    /** The prices of a player's last and next step of packets, over the packet size, as functions of its own count. */
    record Quote(Affine last, Affine next) {}

    /** The loads a step below, at and a step above a total. */
    private record Around(Point below, Point here, Point above) {}

    /** A load, as a reachable one and the distance beyond it. */
    private record Point(Load reachable, Ratio beyond) {
        /** Past the reachable range a cost need not be convex, so it is continued by its tangent. */
        Ratio price(Curve cost) {
            Ratio value = cost.valueAt(reachable);
            return beyond.signum() == 0
                    ? value
                    : value.plus(cost.slopeAt(reachable).times(beyond));
        }
    }

    private final Lattice lattice;
    private final BigInteger[] totals;
    private final @Nullable Around[] loads;
    private final @Nullable Quote[] shared;
    private BigInteger step = ONE;

    PacketPrices(Lattice lattice, BigInteger[] totals) {
        this.lattice = lattice;
        this.totals = totals;
        loads = new Around[totals.length];
        shared = new Quote[totals.length];
    }

    BigInteger step() {
        return step;
    }

    void setStep(BigInteger step) {
        this.step = step;
        Arrays.fill(loads, null);
        Arrays.fill(shared, null);
    }

    void add(int resource, BigInteger packets) {
        totals[resource] = totals[resource].add(packets);
        loads[resource] = null;
        shared[resource] = null;
    }

    Quote quote(int player, int slot, int resource) {
        if (!lattice.isShared(player, slot)) {
            return evaluate(player, slot, resource);
        }
        Quote quote = shared[resource];
        if (quote == null) {
            quote = evaluate(player, slot, resource);
            shared[resource] = quote;
        }
        return quote;
    }

    private Quote evaluate(int player, int slot, int resource) {
        Around around = loads[resource];
        if (around == null) {
            BigInteger total = totals[resource];
            around = new Around(
                    point(resource, total.subtract(step)), point(resource, total), point(resource, total.add(step)));
            loads[resource] = around;
        }
        Curve cost = lattice.cost(player, slot);
        Ratio below = around.below().price(cost);
        Ratio here = around.here().price(cost);
        Ratio above = around.above().price(cost);
        Ratio fall = here.minus(below);
        Ratio rise = above.minus(here);
        // Termination rests on exactly these two inequalities, so a cost that is only trusted is held to them.
        if (cost.isTrusted() && (fall.signum() < 0 || fall.compareTo(rise) > 0)) {
            throw lattice.notConvex(player, slot, around.here().reachable());
        }
        return new Quote(Affine.of(below.times(step), fall), Affine.of(above.times(step), rise));
    }

    private Point point(int resource, BigInteger total) {
        BigInteger reachable = total.max(ZERO).min(lattice.most(resource));
        return new Point(
                lattice.load(resource, reachable),
                reachable.equals(total) ? Ratio.ZERO : lattice.packet().times(total.subtract(reachable)));
    }
}
