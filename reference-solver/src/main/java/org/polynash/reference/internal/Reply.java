package org.polynash.reference.internal;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.lattice.Violation;
import org.polynash.model.internal.number.Ratio;

/**
 * One owner's search for a better split, with a proven bound on the best one. Its objective f is convex, so from any
 * strategy z no split gains more than the greedy gap at z. The regret at x is therefore at least f(x) - f(z), and at
 * most that plus the gap, which exchanges drive to zero. How z was found does not matter to either claim.
 */
public final class Reply {
    private static final int MAX_ROUNDS = 200;
    private static final int MAX_HALVINGS = 60;
    private static final Ratio CLOSE = Ratio.of(new BigDecimal("1e-9"));

    private final Objective objective;
    private final Lattice lattice;
    private final int[] members;
    private final BigInteger[][] start;
    private final BigInteger[][] rows;
    private final BigInteger[] changes;
    private final @Nullable Ratio[] marginals;
    private final BigInteger[] startChanges;
    private Ratio gain;
    private Ratio bound;
    private long work;

    /** A player's load, quantity or plant's output, before and after the reply. */
    public record Change(String player, String place, boolean plant, Ratio before, Ratio after) {}

    /** A row that breaks a declared rule is judged from a strategy that keeps as much of it as fits. */
    Reply(Packets profile, Position position, int owner) {
        objective = new Objective(position, owner);
        lattice = objective.lattice();
        members = objective.members();
        changes = new BigInteger[objective.places()];
        Arrays.fill(changes, ZERO);
        startChanges = changes.clone();
        marginals = new Ratio[changes.length];
        start = new BigInteger[members.length][];
        rows = new BigInteger[members.length][];
        for (int m = 0; m < members.length; m++) {
            int player = members[m];
            BigInteger[] given = position.row(player);
            Violation fault = Violation.of(profile, player).orElse(null);
            rows[m] = given.clone();
            BigInteger[] inside = fault == null
                    ? given
                    : lattice.strategies(player).nearest(given, RegretBound.cheapestFirst(marginals(m)));
            start[m] = fault != null && fault.declared() ? inside : given;
            for (int slot = 0; slot < given.length; slot++) {
                add(m, slot, inside[slot].subtract(given[slot]));
                int place = objective.place(player, slot);
                startChanges[place] = startChanges[place].add(
                        lattice.weight(player, slot).grains(start[m][slot].subtract(given[slot])));
            }
        }
        gain = saving();
        bound = gain.plus(gap()).max(Ratio.ZERO);
    }

    /** What no split can gain more than. */
    Ratio bound() {
        return bound.plus(objective.roundingAllowance());
    }

    /** What the owner gains by the {@link #changes}. */
    public Ratio gain() {
        return gain;
    }

    /** The prices compared so far. */
    long work() {
        return work;
    }

    /** The owner's first player. */
    public int player() {
        return members[0];
    }

    BigInteger[] row() {
        return rows[0];
    }

    public List<Change> changes() {
        List<Change> list = new ArrayList<>();
        for (int m = 0; m < members.length; m++) {
            int player = members[m];
            for (int slot = 0; slot < rows[m].length; slot++) {
                if (!rows[m][slot].equals(start[m][slot])) {
                    list.add(new Change(
                            lattice.game().players().get(player).id(),
                            lattice.slotName(player, slot),
                            lattice.game().slack().isSlack(player, slot),
                            lattice.packet().times(lattice.visible(player, slot, start[m][slot])),
                            lattice.packet().times(lattice.visible(player, slot, rows[m][slot]))));
                }
            }
        }
        return list;
    }

    /**
     * Makes exchanges until the bound and the gain agree to nine digits or differ by {@code enough}, or the effort is spent.
     *
     * @param effort the prices that may be compared, given the gain so far
     */
    void improve(Ratio enough, ToLongFunction<Ratio> effort) {
        for (int round = 0;
                round < MAX_ROUNDS && bound.minus(gain).compareTo(enough.max(gain.times(CLOSE))) > 0;
                round++) {
            if (!sweep(slot -> true, effort.applyAsLong(gain))) {
                return;
            }
            gain = saving();
            bound = bound.min(gain.plus(gap())).max(Ratio.ZERO);
        }
    }

    /** Shares a firm's output among its plants at least cost, and leaves its sales. */
    void dispatch(long effort) {
        int markets = lattice.game().slack().slotCount(members[0]);
        int rounds = 0;
        while (rounds < MAX_ROUNDS && sweep(slot -> slot >= markets, effort)) {
            rounds++;
        }
    }

    private boolean sweep(IntPredicate movable, long effort) {
        boolean moved = false;
        for (int m = 0; m < members.length; m++) {
            int steps = members.length == 1 ? rows[m].length : 2;
            for (int step = 0; step < steps && work < effort && exchange(m, movable); step++) {
                moved = true;
            }
        }
        return moved;
    }

    /** Moves load between the two slots whose marginals differ most: Newton's step, halved until it pays. */
    private boolean exchange(int m, IntPredicate movable) {
        int player = members[m];
        Strategies strategies = lattice.strategies(player);
        work += 10 + (long) rows[m].length * (strategies.polymatroid() == null ? 1 : 10);
        IntFunction<@Nullable Ratio> price = slot -> movable.test(slot) ? marginal(m, slot) : null;
        ExchangeChain best = ExchangeChain.best(player, strategies, rows[m], price, price);
        if (best == null) {
            return false;
        }
        int from = best.from();
        int to = best.to();
        BigInteger packets = strategies.exchangeCapacity(rows[m], from, to);
        Ratio curvature =
                best.saving().minus(marginalAfter(m, from, ONE.negate())).plus(marginalAfter(m, to, ONE));
        if (curvature.signum() > 0) {
            packets = packets.min(best.saving().times(curvature.reciprocal()).floor());
        }
        Ratio before = bill(m, from, ZERO).plus(bill(m, to, ZERO));
        for (int tries = 0; tries < MAX_HALVINGS && packets.signum() > 0; tries++) {
            if (bill(m, from, packets.negate()).plus(bill(m, to, packets)).compareTo(before) < 0) {
                add(m, from, packets.negate());
                add(m, to, packets);
                return true;
            }
            packets = packets.shiftRight(1);
        }
        return false;
    }

    private void add(int m, int slot, BigInteger packets) {
        if (packets.signum() != 0) {
            int place = objective.place(members[m], slot);
            rows[m][slot] = rows[m][slot].add(packets);
            changes[place] = changeAfter(m, slot, packets);
            marginals[place] = null;
        }
    }

    /** The grains by which the owner's load on a slot's resource has changed, after some more packets there. */
    private BigInteger changeAfter(int m, int slot, BigInteger more) {
        return changes[objective.place(members[m], slot)].add(
                lattice.weight(members[m], slot).grains(more));
    }

    private Ratio priced(int m, int slot, Ratio ofLoad) {
        return lattice.weight(members[m], slot).price(ofLoad).plus(objective.toll(members[m], slot));
    }

    private Ratio marginal(int m, int slot) {
        int place = objective.place(members[m], slot);
        Ratio known = marginals[place];
        if (known == null) {
            known = objective.marginalAfter(members[m], slot, changes[place]);
            marginals[place] = known;
        }
        return priced(m, slot, known);
    }

    private Ratio[] marginals(int m) {
        return IntStream.range(0, rows[m].length)
                .mapToObj(slot -> marginal(m, slot))
                .toArray(Ratio[]::new);
    }

    private Ratio marginalAfter(int m, int slot, BigInteger more) {
        return priced(m, slot, objective.marginalAfter(members[m], slot, changeAfter(m, slot, more)));
    }

    /** The bill on a slot's resource after some more packets, and the tolls and wear on those. */
    private Ratio bill(int m, int slot, BigInteger more) {
        return objective
                .billAfter(members[m], slot, changeAfter(m, slot, more))
                .plus(objective
                        .surcharge(members[m], slot)
                        .times(lattice.packet().times(more)));
    }

    private Ratio gap() {
        Ratio gap = Ratio.ZERO;
        for (int m = 0; m < members.length; m++) {
            work += 4L * rows[m].length;
            gap = RegretBound.sum(gap, RegretBound.gap(lattice, members[m], rows[m], marginals(m)), lattice);
        }
        return gap.times(lattice.packet());
    }

    /** Terms with like denominators are added first, so that the exact sum stays short. */
    private Ratio saving() {
        Map<BigInteger, Ratio> sums = new LinkedHashMap<>();
        BitSet billed = new BitSet();
        for (int m = 0; m < members.length; m++) {
            int player = members[m];
            for (int slot = 0; slot < rows[m].length; slot++) {
                BigInteger fall = start[m][slot].subtract(rows[m][slot]);
                int place = objective.place(player, slot);
                if (fall.signum() != 0) {
                    Ratio term = objective
                            .surcharge(player, slot)
                            .times(lattice.packet().times(fall));
                    if (!billed.get(place)) {
                        billed.set(place);
                        term = term.plus(objective
                                .billAfter(player, slot, startChanges[place])
                                .minus(objective.billAfter(player, slot, changes[place])));
                    }
                    sums.merge(term.denominator(), term, Ratio::plus);
                }
            }
        }
        return sums.values().stream().reduce(Ratio.ZERO, Ratio::plus);
    }
}
