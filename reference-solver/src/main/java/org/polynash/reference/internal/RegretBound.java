package org.polynash.reference.internal;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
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
    private static final int FEW = 24;

    private RegretBound() {}

    /** The greedy bound or, where a cost has a kink, the lesser of that and the secant bound. */
    public static Ratio of(Objective objective) {
        Lattice lattice = objective.lattice();
        Ratio bound = Ratio.ZERO;
        boolean kinked = false;
        for (int player : objective.members()) {
            Ratio[] marginals = objective.marginals(player);
            for (int slot = 0; slot < marginals.length; slot++) {
                kinked |= lattice.hasKink(player, slot);
            }
            bound = sum(bound, gap(lattice, player, objective.position().row(player), marginals), lattice);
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
        int[] order =
                strategies.polymatroid() == null ? outOfOrder(strategies, row, marginals) : cheapestFirst(marginals);
        BigInteger[] cheapest =
                strategies.polymatroid() == null ? refilled(strategies, row, order) : strategies.greedy(order);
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

    /**
     * Under caps and minimums alone, the slots that the greedy algorithm may change, cheapest first: those with room that
     * undercut a slot with packets to spare, and those with packets to spare that a slot with room undercuts.
     */
    private static int[] outOfOrder(Strategies strategies, BigInteger[] row, Ratio[] marginals) {
        Ratio dearest = null;
        Ratio cheapest = null;
        for (int slot = 0; slot < row.length; slot++) {
            if (!row[slot].equals(strategies.minimum(slot))) {
                dearest = dearest == null ? marginals[slot] : dearest.max(marginals[slot]);
            }
            if (!row[slot].equals(strategies.cap(slot))) {
                cheapest = cheapest == null ? marginals[slot] : cheapest.min(marginals[slot]);
            }
        }
        int[] slots = new int[row.length];
        int count = 0;
        for (int slot = 0; slot < row.length && dearest != null && cheapest != null; slot++) {
            if ((!row[slot].equals(strategies.cap(slot)) && marginals[slot].compareTo(dearest) < 0)
                    || (!row[slot].equals(strategies.minimum(slot)) && marginals[slot].compareTo(cheapest) > 0)) {
                slots[count++] = slot;
            }
        }
        return cheapestFirst(Arrays.copyOf(slots, count), marginals);
    }

    /** A row whose packets in some slots are placed anew, each slot in turn taking all that its cap allows. */
    private static BigInteger[] refilled(Strategies strategies, BigInteger[] row, int[] order) {
        BigInteger[] counts = row.clone();
        BigInteger left = ZERO;
        for (int slot : order) {
            left = left.add(row[slot].subtract(strategies.minimum(slot)));
        }
        for (int slot : order) {
            BigInteger packets = left.min(strategies.cap(slot).subtract(strategies.minimum(slot)));
            counts[slot] = strategies.minimum(slot).add(packets);
            left = left.subtract(packets);
        }
        return counts;
    }

    /**
     * The lesser of a known bound and, for a player alone, the secant bound. Beyond one packet the objective lies above
     * its secants over one packet less and one more, and within a packet it lies above its tangent. So regret is at most
     * what the secants promise, which the greedy algorithm finds, plus their distance from the tangent over a packet.
     */
    static Ratio bySecants(Objective objective, Ratio known) {
        if (objective.members().length > 1) {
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
        return cheapestFirst(IntStream.range(0, prices.length).toArray(), prices);
    }

    private static int[] cheapestFirst(int[] slots, Ratio[] prices) {
        if (slots.length <= FEW) {
            // Insertion sort, since a game may have millions of these short lists.
            for (int next = 1; next < slots.length; next++) {
                int slot = slots[next];
                int rank = next;
                for (; rank > 0 && prices[slots[rank - 1]].compareTo(prices[slot]) > 0; rank--) {
                    slots[rank] = slots[rank - 1];
                }
                slots[rank] = slot;
            }
            return slots;
        }
        return Arrays.stream(slots)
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
