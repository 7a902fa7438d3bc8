package org.polynash.analysis.internal.profile;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.polynash.model.Firm;
import org.polynash.model.Oligopoly;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.polymatroid.Filling;
import org.polynash.model.internal.polymatroid.Polymatroid;
import org.polynash.model.internal.polymatroid.TightestSet;

/**
 * One player's search for a better split, with a proven bound on the best one. A player's cost f is convex, so from
 * any strategy z no split gains more than the gap μ·(z - y), for the marginal costs μ at z and their greedy base y.
 * The regret at x is therefore at least f(x) - f(z), and at most that plus the gap, which exchanges drive to zero.
 */
final class Reply {
    /** Bounds the marginal costs compared in one search, whatever the number of slots. */
    private static final long MAX_COMPARISONS = 20_000_000;

    private static final int MAX_ROUNDS = 200;
    private static final int MAX_HALVINGS = 60;
    private static final Ratio CLOSE = Ratio.of(new BigDecimal("1e-9"));

    private final int player;
    private final Bill bill;
    private final Strategies strategies;
    private final Ratio packet;
    private final BigInteger[] start;
    private final BigInteger[] row;
    private final Ratio[] marginals;
    private Ratio gain = Ratio.ZERO;
    private Ratio bound;

    /** A row that is not feasible is first moved to a strategy that keeps as much of it as fits. */
    Reply(LoadProfile profile, BigInteger[] totals, int player) {
        this.player = player;
        bill = new Bill(profile, totals, player);
        strategies = profile.lattice().strategies(player);
        packet = profile.lattice().packet();
        BigInteger[] given = profile.counts()[player];
        marginals = new Ratio[given.length];
        Arrays.setAll(marginals, slot -> bill.marginal(slot, given[slot]));
        boolean inside = strategies.contains(given);
        row = inside ? given.clone() : strategies.nearest(given, cheapestFirst());
        for (int slot = 0; slot < row.length; slot++) {
            marginals[slot] = row[slot].equals(given[slot]) ? marginals[slot] : bill.marginal(slot, row[slot]);
        }
        // A firm may be feasible, yet make more than the reduction's bound, which no best response passes.
        boolean feasible = inside || Violation.of(profile, player).isEmpty();
        start = feasible || pastItsBound(profile, given) ? given : row.clone();
        gain = saving();
        bound = gain.plus(gap()).max(Ratio.ZERO);
    }

    private boolean pastItsBound(LoadProfile profile, BigInteger[] given) {
        if (!(profile.problem() instanceof Oligopoly oligopoly) || given[given.length - 1].signum() >= 0) {
            return false;
        }
        Firm firm = oligopoly.firms().get(player);
        Ratio outputBound = packet.times(strategies.demand());
        return firm.plants().isEmpty()
                && firm.capacity().stream().allMatch(most -> Ratio.of(most).compareTo(outputBound) > 0);
    }

    int player() {
        return player;
    }

    /** What no split can gain more than. */
    Ratio bound() {
        return bound;
    }

    /** Exactly what the player gains by going from {@link #start} to {@link #row}. */
    Ratio gain() {
        return gain;
    }

    BigInteger[] start() {
        return start;
    }

    BigInteger[] row() {
        return row;
    }

    /** Makes exchanges until the bound and the gain agree to nine digits, or differ by less than {@code enough}. */
    void improve(Ratio enough) {
        long comparisons = (long) row.length * row.length * (strategies.polymatroid() == null ? 1 : 100);
        long rounds = Math.min(MAX_ROUNDS, 1 + MAX_COMPARISONS / (comparisons + 1));
        long steps = Math.min(row.length, 1 + MAX_COMPARISONS * row.length / (comparisons + 1));
        boolean moving = true;
        for (int round = 0; moving && round < rounds; round++) {
            for (int step = 0; moving && step < steps; step++) {
                moving = exchange();
            }
            gain = saving();
            bound = bound.min(gain.plus(gap()));
            moving &= bound.minus(gain).compareTo(enough.max(gain.times(CLOSE))) > 0;
        }
    }

    /** Moves load between the two slots whose marginal costs differ most, of those between which it can move. */
    private boolean exchange() {
        BitSet sources = new BitSet();
        for (int slot = 0; slot < row.length; slot++) {
            sources.set(slot, row[slot].compareTo(strategies.minimum(slot)) > 0);
        }
        int dearest = dearest(sources);
        Polymatroid polymatroid = strategies.polymatroid();
        Filling filling = polymatroid == null ? null : polymatroid.at(row);
        int bestFrom = -1;
        int bestTo = -1;
        Ratio widest = Ratio.ZERO;
        for (int to = 0; dearest >= 0 && to < row.length; to++) {
            if (row[to].compareTo(strategies.cap(to)) < 0
                    && marginals[dearest].minus(marginals[to]).compareTo(widest) > 0) {
                TightestSet room = filling == null ? null : filling.room(to);
                int from = dearest;
                if (room != null && room.packets().signum() == 0) {
                    BitSet allowed = (BitSet) sources.clone();
                    allowed.and(room.tight());
                    from = dearest(allowed);
                }
                Ratio difference = from < 0 ? Ratio.ZERO : marginals[from].minus(marginals[to]);
                if (difference.compareTo(widest) > 0) {
                    widest = difference;
                    bestFrom = from;
                    bestTo = to;
                }
            }
        }
        return bestFrom >= 0 && move(bestFrom, bestTo, widest);
    }

    /** Tries Newton's step, and halves it until it pays. */
    private boolean move(int from, int to, Ratio difference) {
        BigInteger packets = strategies.exchangeCapacity(row, from, to);
        double step = difference.estimate() / (bill.curvature(from, row[from]) + bill.curvature(to, row[to]));
        if (Double.isFinite(step) && step > 0) {
            packets = packets.min(Ratio.of(BigDecimal.valueOf(step))
                    .times(packet.reciprocal())
                    .floor());
        }
        Ratio before = bill.cost(from, row[from]).plus(bill.cost(to, row[to]));
        for (int tries = 0; tries < MAX_HALVINGS && packets.signum() > 0; tries++) {
            BigInteger left = row[from].subtract(packets);
            BigInteger raised = row[to].add(packets);
            if (bill.cost(from, left).plus(bill.cost(to, raised)).compareTo(before) < 0) {
                row[from] = left;
                row[to] = raised;
                marginals[from] = bill.marginal(from, left);
                marginals[to] = bill.marginal(to, raised);
                return true;
            }
            packets = packets.shiftRight(1);
        }
        return false;
    }

    private int dearest(BitSet slots) {
        return slots.stream()
                .boxed()
                .max(Comparator.comparing(slot -> marginals[slot]))
                .orElse(-1);
    }

    private int[] cheapestFirst() {
        return IntStream.range(0, marginals.length)
                .boxed()
                .sorted(Comparator.comparing(slot -> marginals[slot]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private Ratio gap() {
        BigInteger[] cheapest = strategies.greedy(cheapestFirst());
        return sum(cheapest, slot -> marginals[slot].times(row[slot].subtract(cheapest[slot])))
                .times(packet);
    }

    private Ratio saving() {
        return sum(start, slot -> bill.cost(slot, start[slot]).minus(bill.cost(slot, row[slot])));
    }

    /** Adds a term for each slot where another row differs; like denominators first, so that the sum stays short. */
    private Ratio sum(BigInteger[] other, IntFunction<Ratio> term) {
        Map<BigInteger, Ratio> sums = new LinkedHashMap<>();
        for (int slot = 0; slot < row.length; slot++) {
            if (!row[slot].equals(other[slot])) {
                Ratio next = term.apply(slot);
                sums.merge(next.denominator(), next, Ratio::plus);
            }
        }
        return sums.values().stream().reduce(Ratio.ZERO, Ratio::plus);
    }
}
