package org.polynash.plugin.internal.search;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.game.Limits;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Ratio;

/**
 * Takes back the few packets by which rounding breaks limits that no flow describes, by Luteberget and Sartor's feasibility
 * jump (Mathematical Programming Computation 15, 2023). It is a local search on the weighted sum of all excesses. A move is
 * one player's exchange, of the number of packets that suits a broken row. Where no move helps, the broken rows gain weight,
 * so that an excess is passed on until it finds room.
 *
 * <p>Its rows are the shared limits, and two for each resource whose total is prescribed.
 */
final class FeasibilityJump {
    /** The exchanges that it weighs for one move, and for all moves together. */
    private static final int EXCHANGES_PER_MOVE = 400;

    private static final long MOST_EXCHANGES = 4_000_000;

    private static final int NEAR_PERIODS = 400;

    /** An exchange, and by how much it lowers the weighted excess. */
    private record Move(Exchange exchange, double gain) {}

    /** A row's weight on a pair. */
    private record Term(int row, BigInteger weight) {}

    private final Lattice lattice;
    private final PacketLimits limits;
    private final BigInteger[][] rows;
    private final Random random = new Random(0);

    /** For each prescribed resource, the row that bounds it from above. The next row bounds it from below. */
    private final Map<Integer, Integer> rowOfTotal = new HashMap<>();

    // For each row: its players and their slots, what is left of its room, and the weight of its excess.
    private final List<int[]> players = new ArrayList<>();
    private final List<int[]> slots = new ArrayList<>();
    private final BigInteger[] slacks;
    private final double[] weights;
    private final BitSet broken = new BitSet();

    private FeasibilityJump(Packets profile, PacketLimits limits, Map<Integer, BigInteger> totals) {
        lattice = profile.lattice();
        this.limits = limits;
        rows = profile.counts().clone();
        slacks = Arrays.copyOf(limits.slacks(rows), limits.size() + 2 * totals.size());
        weights = new double[slacks.length];
        Arrays.setAll(weights, this::unitWeight);
        for (int row = 0; row < limits.size(); row++) {
            players.add(limits.row(row).players());
            slots.add(limits.row(row).slots());
        }
        totals.forEach((resource, total) -> {
            int row = players.size();
            int[] users = IntStream.range(0, rows.length)
                    .filter(player -> lattice.game().slotOf(player, resource) >= 0)
                    .toArray();
            int[] own = Arrays.stream(users)
                    .map(player -> lattice.game().slotOf(player, resource))
                    .toArray();
            rowOfTotal.put(resource, row);
            players.addAll(List.of(users, users));
            slots.addAll(List.of(own, own));
            slacks[row] = total.subtract(profile.totals()[resource]);
            slacks[row + 1] = slacks[row].negate();
        });
        IntStream.range(0, slacks.length).forEach(row -> broken.set(row, slacks[row].signum() < 0));
    }

    /** Strategies near a profile's that keep every limit and have the prescribed totals, if it finds any. */
    static Optional<BigInteger[][]> from(
            Packets profile, PacketLimits limits, Map<Integer, BigInteger> totals, BooleanSupplier cancelled) {
        FeasibilityJump search = new FeasibilityJump(profile, limits, totals);
        long moves = 10L * search.broken.cardinality()
                + Math.min(
                        MOST_EXCHANGES / EXCHANGES_PER_MOVE,
                        200 + 20 * profile.lattice().game().pairs());
        for (long move = 0; !search.broken.isEmpty() && move < moves && !cancelled.getAsBoolean(); move++) {
            search.step();
        }
        return search.broken.isEmpty() ? Optional.of(search.rows) : Optional.empty();
    }

    private double unitWeight(int row) {
        return row < limits.size() ? 1 / limits.heaviest(row).doubleValue() : 1;
    }

    private void step() {
        int[] candidates = broken.stream().toArray();
        int row = candidates[random.nextInt(candidates.length)];
        Move best = bestMove(row);
        if (best != null) {
            apply(best.exchange());
        } else {
            weights[row] = weights[row] * (1 + random.nextDouble() / 4) + unitWeight(row);
        }
    }

    /** The best of some exchanges that relieve a row, if any of them gains. */
    private @Nullable Move bestMove(int row) {
        Move best = null;
        int terms = players.get(row).length;
        int first = random.nextInt(Math.max(1, terms));
        for (int j = 0, weighed = 0; j < terms && weighed < EXCHANGES_PER_MOVE; j++) {
            int player = players.get(row)[(first + j) % terms];
            int slot = slots.get(row)[(first + j) % terms];
            Mobility mobility = new Mobility(lattice.strategies(player), rows[player], ONE);
            for (int other : partners(player, slot)) {
                for (Exchange unit :
                        List.of(Exchange.leg(player, slot, other, ONE), Exchange.leg(player, other, slot, ONE))) {
                    if (other != slot && mobility.gives(unit.from()) && mobility.takes(unit.to())) {
                        weighed++;
                        best = better(best, row, mobility, unit);
                    }
                }
            }
        }
        return best;
    }

    /** The slots to exchange with. A store's level seldom lets a packet go far, so of a long horizon only the nearest periods count. */
    private int[] partners(int player, int slot) {
        int periods = lattice.game().stores().periods(player);
        if (periods == rows[player].length) {
            return IntStream.range(0, periods).toArray();
        }
        return IntStream.range(
                        Math.max(0, slot % periods - NEAR_PERIODS), Math.min(periods, slot % periods + NEAR_PERIODS))
                .flatMap(period -> IntStream.of(period, periods + period))
                .toArray();
    }

    /** Tries the packets that would mend the row, and fewer by halves. A move that keeps idle slots idle wins a tie. */
    private @Nullable Move better(@Nullable Move best, int row, Mobility mobility, Exchange unit) {
        Map<Integer, BigInteger> rises = rises(unit);
        BigInteger relief = rises.getOrDefault(row, ZERO).negate();
        if (relief.signum() <= 0) {
            return best;
        }
        double preference = mobility.gives(unit.to()) && mobility.takes(unit.from()) ? 1 : 0.5;
        BigInteger packets = new Ratio(slacks[row].negate(), relief).ceiling();
        for (; packets.signum() > 0; packets = packets.shiftRight(1 + packets.bitLength() / 4)) {
            double least = best == null ? 0 : best.gain();
            if (preference * gain(rises, packets) > least) {
                BigInteger fitting = mobility.capacity(unit.from(), unit.to(), packets);
                double gain = preference * gain(rises, fitting);
                return gain > least ? new Move(unit.times(fitting), gain) : best;
            }
        }
        return best;
    }

    private double gain(Map<Integer, BigInteger> rises, BigInteger packets) {
        double gain = 0;
        for (Map.Entry<Integer, BigInteger> rise : rises.entrySet()) {
            BigInteger before = slacks[rise.getKey()];
            BigInteger after = before.subtract(rise.getValue().multiply(packets));
            gain += weights[rise.getKey()]
                    * after.min(ZERO).subtract(before.min(ZERO)).doubleValue();
        }
        return gain;
    }

    /** What one packet of an exchange adds to each row. */
    private Map<Integer, BigInteger> rises(Exchange exchange) {
        Map<Integer, BigInteger> rises = new HashMap<>();
        terms(exchange.player(), exchange.to())
                .forEach(term -> rises.merge(term.row(), term.weight(), BigInteger::add));
        terms(exchange.player(), exchange.from())
                .forEach(term -> rises.merge(term.row(), term.weight().negate(), BigInteger::add));
        return rises;
    }

    private List<Term> terms(int player, int slot) {
        List<Term> terms = new ArrayList<>();
        for (Limits.Entry entry : limits.at(player, slot)) {
            terms.add(new Term(entry.row(), limits.weight(entry)));
        }
        Integer row = rowOfTotal.get(lattice.slots(player)[slot]);
        if (row != null) {
            terms.addAll(List.of(new Term(row, ONE), new Term(row + 1, ONE.negate())));
        }
        return terms;
    }

    private void apply(Exchange exchange) {
        rows[exchange.player()] = exchange.appliedTo(rows[exchange.player()]);
        rises(exchange).forEach((row, rise) -> {
            slacks[row] = slacks[row].subtract(rise.multiply(exchange.packets()));
            broken.set(row, slacks[row].signum() < 0);
        });
    }
}
