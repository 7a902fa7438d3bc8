package org.polynash.reference.internal;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.polymatroid.Filling;
import org.polynash.model.internal.polymatroid.Polymatroid;

/** Bounds on what an owner can gain by any split at all. Its objective is convex, so it lies above simpler ones. */
public final class RegretBound {

    private RegretBound() {}

    /**
     * The greedy bound or, where a cost has a kink, the lesser of that and the secant bound.
     *
     * @param content whether no packet gains by moving, so that under caps alone a bound that sorts nothing is close enough
     */
    public static Ratio of(Objective objective, boolean content) {
        Lattice lattice = objective.lattice();
        Ratio bound = Ratio.ZERO;
        boolean kinked = false;
        for (int player : objective.members()) {
            Ratio[] marginals = objective.marginals(player);
            for (int slot = 0; slot < marginals.length; slot++) {
                kinked |= lattice.hasKink(player, slot);
            }
            BigInteger[] row = objective.position().row(player);
            boolean quick = content && lattice.strategies(player).polymatroid() == null;
            bound = sum(
                    bound,
                    quick ? aboveCheapest(lattice, player, row, marginals) : gap(lattice, player, row, marginals),
                    lattice);
        }
        bound = bound.times(lattice.packet()).plus(objective.roundingAllowance());
        return kinked ? bySecants(objective, bound) : bound;
    }

    /**
     * The tangent gains at most μ·(x - y) for the greedy base y at the marginals μ; in units of a packet. Summed by parts,
     * no term is negative, so at an exact equilibrium each is zero.
     */
    static Ratio gap(Lattice lattice, int player, BigInteger[] row, Ratio[] marginals) {
        Strategies strategies = lattice.strategies(player);
        int[] order = cheapestFirst(marginals);
        BigInteger[] cheapest = strategies.greedy(order);
        BigInteger missing = ZERO;
        Ratio gap = Ratio.ZERO;
        for (int rank = 0; rank + 1 < order.length; rank++) {
            missing = missing.add(cheapest[order[rank]].subtract(row[order[rank]]));
            if (missing.signum() != 0) {
                gap = sum(
                        gap,
                        marginals[order[rank + 1]].minus(marginals[order[rank]]).times(missing),
                        lattice);
            }
        }
        return gap;
    }

    /** What the tangent would gain if the cheapest slot with room could take everything: no less than the {@link #gap}. */
    private static Ratio aboveCheapest(Lattice lattice, int player, BigInteger[] row, Ratio[] marginals) {
        Strategies strategies = lattice.strategies(player);
        Ratio level = null;
        for (int slot = 0; slot < row.length; slot++) {
            if (!row[slot].equals(strategies.cap(slot))) {
                level = level == null ? marginals[slot] : level.min(marginals[slot]);
            }
        }
        Ratio gain = Ratio.ZERO;
        for (int slot = 0; slot < row.length && level != null; slot++) {
            if (!row[slot].equals(strategies.minimum(slot)) && marginals[slot].compareTo(level) > 0) {
                gain = sum(
                        gain,
                        marginals[slot].minus(level).times(row[slot].subtract(strategies.minimum(slot))),
                        lattice);
            }
        }
        return gain;
    }

    /**
     * The lesser of a known bound and, for a player alone and without storage, the secant bound. Beyond one packet the objective lies above
     * its secants over one packet less and one more, and within a packet it lies above its tangent. So regret is at most
     * what the secants promise, which the greedy algorithm finds, plus their distance from the tangent over a packet.
     */
    static Ratio bySecants(Objective objective, Ratio known) {
        if (objective
                .lattice()
                .owners()
                .isPooled(objective.lattice().owners().of(objective.members()[0]))) {
            return known;
        }
        int player = objective.members()[0];
        Lattice lattice = objective.lattice();
        Strategies strategies = lattice.strategies(player);
        BigInteger[] row = objective.position().row(player);
        Ratio[] slopes = new Ratio[2 * row.length];
        Ratio bound = Ratio.ZERO;
        for (int slot = 0; slot < row.length; slot++) {
            Ratio tangent = objective.marginal(player, slot);
            Ratio down =
                    row[slot].equals(strategies.minimum(slot)) ? tangent : tangent.min(objective.last(player, slot));
            Ratio up = row[slot].equals(strategies.cap(slot)) ? tangent : tangent.max(objective.secant(player, slot));
            slopes[2 * slot] = down;
            slopes[2 * slot + 1] = up;
            bound = sum(bound, tangent.minus(down).max(up.minus(tangent)), lattice);
        }
        BigInteger[] best = greedyOnSegments(strategies, row, slopes);
        for (int slot = 0; slot < row.length; slot++) {
            BigInteger fall = row[slot].subtract(best[slot]);
            bound = sum(bound, slopes[2 * slot + (fall.signum() > 0 ? 0 : 1)].times(fall), lattice);
        }
        return known.min(bound.times(lattice.packet()).plus(objective.roundingAllowance()));
    }

    /** The cheapest strategy when each slot has one slope up to a row's count and another beyond. */
    private static BigInteger[] greedyOnSegments(Strategies strategies, BigInteger[] row, Ratio[] slopes) {
        BigInteger[] best = strategies.minimums();
        BigInteger left = strategies.demand().subtract(Numbers.sum(best));
        Polymatroid polymatroid = strategies.polymatroid();
        Filling filling = polymatroid == null ? null : polymatroid.at(best);
        for (int segment : cheapestFirst(slopes)) {
            int slot = segment / 2;
            BigInteger most = (segment % 2 == 0 ? row[slot] : strategies.cap(slot))
                    .subtract(best[slot])
                    .min(left);
            BigInteger packets = filling == null || most.signum() == 0 ? most : filling.fill(slot, most);
            best[slot] = best[slot].add(packets);
            left = left.subtract(packets);
        }
        return best;
    }

    /** Equal prices keep their order. */
    static int[] cheapestFirst(Ratio[] prices) {
        return IntStream.range(0, prices.length)
                .boxed()
                .sorted(Comparator.comparing(slot -> prices[slot]))
                .mapToInt(slot -> slot)
                .toArray();
    }

    /** An exact sum of unlike fractions grows with every term, so a long one is rounded up, far below a packet. */
    static Ratio sum(Ratio sum, Ratio term, Lattice lattice) {
        Ratio next = term.signum() == 0 ? sum : sum.plus(term);
        int bits = 2 * lattice.packet().denominator().bitLength() + 128;
        return next.denominator().bitLength() > 4 * bits ? next.roundedUp(bits) : next;
    }
}
