package org.polynash.plugin.internal.exact;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.internal.game.Limits;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.polymatroid.Filling;
import org.polynash.model.internal.polymatroid.Polymatroid;
import org.polynash.model.internal.polymatroid.TightestSet;
import org.polynash.plugin.internal.exact.Equations.Equation;
import org.polynash.plugin.internal.exact.Equations.Quantity;

/**
 * The equations that a fine answer nearly meets: every bound, rank and limit that is nearly reached holds with equality,
 * every toll near zero is zero, and a player's marginal costs that nearly tie do tie.
 *
 * <p>The equilibria with a given active set are a polyhedron. By Hoffman's bound, inequalities that one point all but
 * meets are met together at a point near it, so for a fine enough answer these equations have a solution, and that
 * solution keeps the other inequalities strict. Ties and degenerate corners need no case of their own.
 */
final class ActiveSet {
    final Equations equations = new Equations();
    final Quantity[][] loads;
    final Quantity[] tolls;

    private final Packets fine;
    private final Lattice lattice;
    private final Limits limits;
    private final Lines lines;
    private final BigInteger tolerance;
    private final Ratio priceTolerance;

    /** A multiple of a load or a toll in a marginal cost. */
    private record Term(BigFraction coefficient, Quantity quantity) {}

    private record Marginal(BigFraction intercept, List<Term> terms, Ratio value) {}

    /** Amounts that differ by at most {@code tolerance} packets count as equal, and so do prices that they explain. */
    ActiveSet(Packets fine, Lines lines, BigInteger tolerance, Ratio tollError) {
        this.fine = fine;
        this.lines = lines;
        this.tolerance = tolerance;
        lattice = fine.lattice();
        limits = lattice.limits();
        priceTolerance = amount(tolerance).times(lines.sensitivity()).max(tollError);
        loads = IntStream.range(0, lattice.playerCount())
                .mapToObj(this::strategy)
                .toArray(Quantity[][]::new);
        tolls = IntStream.range(0, limits.size()).mapToObj(this::toll).toArray(Quantity[]::new);
        Map<Integer, Quantity> totals =
                sums(IntStream.range(0, lattice.playerCount()).toArray());
        for (int owner = 0; owner < lattice.owners().count(); owner++) {
            int[] members = lattice.owners().members(owner);
            Map<Integer, Quantity> held = sums(members);
            for (int player : members) {
                equateTies(marginals(player, totals, held));
            }
        }
    }

    private Ratio amount(BigInteger packets) {
        return lattice.packet().times(packets);
    }

    /** A player's loads, with its demand and its tight sets as equations. */
    private Quantity[] strategy(int player) {
        Strategies strategies = lattice.strategies(player);
        BigInteger[] row = fine.counts()[player];
        Quantity[] own = new Quantity[row.length];
        for (int slot = 0; slot < row.length; slot++) {
            if (row[slot].subtract(strategies.minimum(slot)).compareTo(tolerance) <= 0) {
                own[slot] = Quantity.known(amount(strategies.minimum(slot)));
            } else if (strategies.cap(slot).subtract(row[slot]).compareTo(tolerance) <= 0) {
                own[slot] = Quantity.known(amount(strategies.cap(slot)));
            } else {
                own[slot] = equations.unknown(amount(row[slot]));
            }
        }
        equateSum(own, IntStream.range(0, row.length), strategies.demand());
        Polymatroid polymatroid = strategies.polymatroid();
        if (polymatroid != null) {
            equateTightSets(own, row, polymatroid);
        }
        return own;
    }

    /**
     * The smallest tight set around each loaded slot; these span all tight sets. With the tolerance taken off every load,
     * a larger set has more slack, so the tightest set is the smallest of those that were nearly tight.
     */
    private void equateTightSets(Quantity[] own, BigInteger[] row, Polymatroid polymatroid) {
        BigInteger[] lowered = Arrays.stream(row)
                .map(count -> count.subtract(tolerance).max(ZERO))
                .toArray(BigInteger[]::new);
        BitSet loaded = new BitSet();
        IntStream.range(0, row.length).forEach(slot -> loaded.set(slot, lowered[slot].signum() > 0));
        Filling filling = polymatroid.at(lowered);
        Set<BitSet> seen = new HashSet<>();
        for (int slot : loaded.stream().toArray()) {
            TightestSet room = filling.room(slot);
            BitSet set = (BitSet) room.tight().clone();
            set.and(loaded);
            BigInteger near = tolerance.multiply(BigInteger.valueOf(set.cardinality() + 1L));
            if (room.packets().compareTo(near) <= 0 && seen.add(set)) {
                equateSum(
                        own,
                        set.stream(),
                        set.stream().mapToObj(e -> lowered[e]).reduce(room.packets(), BigInteger::add));
            }
        }
    }

    private void equateSum(Quantity[] own, IntStream slots, BigInteger packets) {
        Equation equation = equations.equalTo(amount(packets).toFraction());
        slots.forEach(slot -> equation.add(BigFraction.ONE, own[slot]));
    }

    /** A limit's toll, with the limit as an equation if it is reached. */
    private Quantity toll(int r) {
        Limits.Row row = limits.row(r);
        Ratio slack = row.cap().minus(row.load(lattice.packet(), fine.counts()));
        if (slack.compareTo(amount(tolerance).times(row.heaviest())) > 0) {
            return Quantity.known(Ratio.ZERO);
        }
        Equation equation = equations.equalTo(row.cap().minus(row.fixed()).toFraction());
        for (int j = 0; j < row.players().length; j++) {
            equation.add(row.weights()[j].toFraction(), loads[row.players()[j]][row.slots()[j]]);
        }
        Ratio toll = fine.tolls().ofRow(r);
        return toll.times(row.heaviest()).compareTo(priceTolerance) <= 0
                ? Quantity.known(Ratio.ZERO)
                : equations.unknown(toll);
    }

    /** The load of some players on each of their resources. */
    private Map<Integer, Quantity> sums(int[] players) {
        Map<Integer, List<Quantity>> parts = new HashMap<>();
        for (int player : players) {
            int[] slots = lattice.slots(player);
            for (int slot = 0; slot < slots.length; slot++) {
                parts.computeIfAbsent(slots[slot], resource -> new ArrayList<>())
                        .add(loads[player][slot]);
            }
        }
        Map<Integer, Quantity> sums = new HashMap<>();
        parts.forEach((resource, terms) -> sums.put(resource, terms.size() == 1 ? terms.get(0) : sum(terms)));
        return sums;
    }

    private Quantity sum(List<Quantity> terms) {
        Quantity sum = equations.unknown(terms.stream().map(Quantity::value).reduce(Ratio.ZERO, Ratio::plus));
        Equation equation = equations.equalTo(BigFraction.ZERO).add(BigFraction.MINUS_ONE, sum);
        terms.forEach(term -> equation.add(BigFraction.ONE, term));
        return sum;
    }

    /** In each slot, a + b X + θ b x plus the tolls, where x is the load of the player's owner. */
    private List<Marginal> marginals(int player, Map<Integer, Quantity> totals, Map<Integer, Quantity> held) {
        int[] slots = lattice.slots(player);
        List<Marginal> marginals = new ArrayList<>();
        for (int slot = 0; slot < slots.length; slot++) {
            Lines.Line line = lines.of(player, slot);
            BigFraction ownSlope =
                    Ratio.of(line.slope()).times(lattice.conduct(player, slot)).toFraction();
            List<Term> terms = new ArrayList<>(List.of(
                    new Term(line.slope(), Objects.requireNonNull(totals.get(slots[slot]))),
                    new Term(ownSlope, Objects.requireNonNull(held.get(slots[slot])))));
            for (Limits.Entry entry : limits.at(player, slot)) {
                terms.add(new Term(entry.weight().toFraction(), tolls[entry.row()]));
            }
            Ratio value = terms.stream()
                    .map(term ->
                            Ratio.of(term.coefficient()).times(term.quantity().value()))
                    .reduce(Ratio.of(line.intercept()), Ratio::plus);
            marginals.add(new Marginal(line.intercept(), terms, value));
        }
        return marginals;
    }

    /** Marginal costs that nearly tie all equal one unknown level. */
    private void equateTies(List<Marginal> marginals) {
        marginals.sort(Comparator.comparing(Marginal::value));
        int first = 0;
        for (int end = 1; end <= marginals.size(); end++) {
            Ratio last = marginals.get(end - 1).value();
            if (end == marginals.size()
                    || marginals.get(end).value().minus(last).compareTo(priceTolerance) > 0) {
                if (end - first > 1) {
                    Quantity level = equations.unknown(last);
                    marginals.subList(first, end).forEach(marginal -> equate(marginal, level));
                }
                first = end;
            }
        }
    }

    private void equate(Marginal marginal, Quantity level) {
        Equation equation = equations.equalTo(marginal.intercept().negate()).add(BigFraction.MINUS_ONE, level);
        marginal.terms().forEach(term -> equation.add(term.coefficient(), term.quantity()));
    }
}
