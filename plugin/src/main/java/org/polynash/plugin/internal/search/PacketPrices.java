package org.polynash.plugin.internal.search;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.game.Weight;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.number.Ratio;
import org.polynash.plugin.internal.number.DoubleDouble;

/**
 * What it costs to add or drop a step of packets at the current totals. A shared cost is evaluated once for each
 * total of its resource. Several threads may read while nobody writes.
 */
final class PacketPrices {
    /**
     * The objective on one resource. A player of conduct θ that holds q packets of the total T pays, over the packet
     * size, s·c(T) + θ(q − s)(c(T) − c(T − s)) for its last step of s packets, and the same at q + s and T + s for its
     * next. With storage, q and s are weighted, and so the quote holds the costs of a unit in the slot, and their steps for each grain held.
     */
    static final class Quote {
        private final Around around;
        private final BigInteger step;
        /** The load of a step. */
        final BigInteger stepGrains;

        private final Ratio here;
        private final Ratio above;
        private final Ratio fall;
        private final Ratio rise;

        final DoubleDouble hereEstimate;
        final DoubleDouble aboveEstimate;
        final DoubleDouble fallEstimate;
        final DoubleDouble riseEstimate;

        /** Whether the estimates have tails, which pay only where many players share a quote. */
        final boolean hasTails;

        private double bendEstimate = Double.NaN;

        private Quote(
                Around around, BigInteger step, Ratio here, Ratio above, Ratio fall, Ratio rise, boolean hasTails) {
            this.hasTails = hasTails;
            this.around = around;
            this.step = step;
            stepGrains = around.weight.grains(step);
            this.here = here;
            this.above = above;
            this.fall = fall;
            this.rise = rise;
            hereEstimate = estimate(here, hasTails);
            aboveEstimate = estimate(above, hasTails);
            fallEstimate = estimate(fall, hasTails);
            riseEstimate = estimate(rise, hasTails);
        }

        private static DoubleDouble estimate(Ratio value, boolean withTail) {
            return withTail ? DoubleDouble.of(value) : new DoubleDouble().set(value.estimate(), 0);
        }

        /** About how much more the cost rises over the next step than over the last. Threads may race to store the same value. */
        double bendEstimate() {
            if (Double.isNaN(bendEstimate)) {
                bendEstimate = rise.minus(fall).estimate();
            }
            return bendEstimate;
        }

        Ratio last(BigInteger held, Ratio conduct) {
            return price(here, fall.times(held.subtract(stepGrains)), conduct);
        }

        Ratio next(BigInteger held, Ratio conduct) {
            return price(above, rise.times(held), conduct);
        }

        private Ratio price(Ratio cost, Ratio ownEffect, Ratio conduct) {
            boolean nash = conduct.numerator().equals(conduct.denominator());
            return cost.times(step).plus(nash ? ownEffect : ownEffect.times(conduct));
        }

        /** How much the cost rises over the next step. */
        Ratio rise() {
            return rise;
        }
    }

    /** A total that moves by steps of one weight, and the quote of the shared cost there once it is known. */
    private static final class Around {
        final Total total;
        final Weight weight;

        @Nullable
        Quote shared;

        /** The loads, which are worth keeping only where players have costs of their own. */
        @Nullable
        Points points;

        /** The same total for steps of discharge. */
        volatile @Nullable Map<Weight, Around> weighted;

        Around(Total total, Weight weight) {
            this.total = total;
            this.weight = weight;
        }

        Around at(Weight other) {
            Map<Weight, Around> known = weighted;
            if (known == null) {
                known = new ConcurrentHashMap<>(1);
                weighted = known;
            }
            return known.computeIfAbsent(other, own -> new Around(total, own));
        }
    }

    /** The loads a step below, at and a step above a total. */
    private record Points(Point below, Point here, Point above) {}

    private record Total(int resource, BigInteger grains) {}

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

    /** Up to so many players, exact prices cost less than the tails of their estimates. */
    private static final int FEW_PLAYERS = 8;

    private static final int MOST_REMEMBERED = 1 << 14;

    private final Lattice lattice;
    private final BigInteger[] totals;
    private final @Nullable Around[] loads;

    /** A total wanders among a few multiples of the step, so those that it has left are likely to come back. */
    private final Map<Total, Around> earlier = new HashMap<>();

    private BigInteger step = ONE;

    PacketPrices(Lattice lattice, BigInteger[] totals) {
        this.lattice = lattice;
        this.totals = totals;
        loads = new Around[totals.length];
    }

    BigInteger step() {
        return step;
    }

    void setStep(BigInteger step) {
        this.step = step;
        Arrays.fill(loads, null);
        earlier.clear();
    }

    void add(int resource, BigInteger grains) {
        if (earlier.size() == MOST_REMEMBERED) {
            earlier.clear();
        }
        Around left = loads[resource];
        if (left != null) {
            earlier.putIfAbsent(left.total, left);
        }
        totals[resource] = totals[resource].add(grains);
        loads[resource] = earlier.get(new Total(resource, totals[resource]));
    }

    /** A slot's quote, which is the one that it had before if its resource is where it was then. */
    Quote quote(int player, int slot, int resource, @Nullable Quote before) {
        Around around = loads[resource];
        if (around == null) {
            around = new Around(
                    new Total(resource, totals[resource]),
                    lattice.game().stores().plain());
            loads[resource] = around;
        }
        Weight weight = lattice.weight(player, slot);
        if (!weight.isPlain()) {
            around = around.at(weight);
        }
        if (before != null && before.around == around) {
            return before;
        }
        if (!lattice.isShared(player, slot)) {
            Points points = around.points;
            if (points == null) {
                points = points(around);
                around.points = points;
            }
            return evaluate(player, slot, around, points);
        }
        Quote quote = around.shared;
        if (quote == null) {
            quote = evaluate(player, slot, around, points(around));
            around.shared = quote;
        }
        return quote;
    }

    private Points points(Around around) {
        int resource = around.total.resource;
        BigInteger total = around.total.grains;
        BigInteger grains = around.weight.grains(step);
        return new Points(
                point(resource, total.subtract(grains)), point(resource, total), point(resource, total.add(grains)));
    }

    private Quote evaluate(int player, int slot, Around around, Points points) {
        Curve cost = lattice.cost(player, slot);
        Ratio below = points.below.price(cost);
        Ratio here = points.here.price(cost);
        Ratio above = points.above.price(cost);
        Ratio fall = here.minus(below);
        Ratio rise = above.minus(here);
        // Termination rests on exactly these two inequalities, so a cost that is only trusted is held to them.
        if (cost.isTrusted() && (fall.signum() < 0 || fall.compareTo(rise) > 0)) {
            throw lattice.notConvex(player, slot, points.here.reachable());
        }
        return new Quote(
                around,
                step,
                around.weight.price(here),
                around.weight.price(above),
                perGrain(fall),
                perGrain(rise),
                lattice.isShared(player, slot) && lattice.playerCount() > FEW_PLAYERS);
    }

    private Ratio perGrain(Ratio perPacket) {
        return lattice.hasStorage()
                ? perPacket.times(new Ratio(ONE, lattice.game().stores().plain().grains()))
                : perPacket;
    }

    private Point point(int resource, BigInteger total) {
        BigInteger reachable = lattice.reachable(resource, total);
        return new Point(
                lattice.load(resource, reachable),
                reachable.equals(total) ? Ratio.ZERO : lattice.grain().times(total.subtract(reachable)));
    }
}
