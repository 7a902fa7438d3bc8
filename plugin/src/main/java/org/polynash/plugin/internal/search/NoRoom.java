package org.polynash.plugin.internal.search;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidGameException;
import org.polynash.model.NoRoomException;
import org.polynash.model.internal.game.Limits;
import org.polynash.model.internal.game.SlackView;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/**
 * Proofs that limits cannot all hold. By Farkas' lemma a proof is a weight for each limit under which even the least
 * weighted load, which the greedy algorithm finds, is more than the weighted caps.
 */
final class NoRoom {
    /** The most weighted limits whose least factor is sought, and the pairs that the search may price. */
    static final int MOST_ROWS = 32;

    private static final long MOST_WORK = 3_000_000;

    private static final long MOST_PIVOTS = 200;

    private NoRoom() {}

    /** The least that must go through some weighted limits, and what they allow. */
    private record Witness(
            Lattice lattice, SortedMap<Integer, BigFraction> weights, BigFraction needed, BigFraction allowed) {
        static Witness of(Lattice lattice, SortedMap<Integer, BigFraction> weights) {
            BigFraction needed = BigFraction.ZERO;
            BigFraction allowed = BigFraction.ZERO;
            Map<Integer, BigFraction> loads = leastLoads(lattice, weights);
            for (Map.Entry<Integer, BigFraction> load : loads.entrySet()) {
                BigFraction weight = weights.getOrDefault(load.getKey(), BigFraction.ZERO);
                needed = needed.add(weight.multiply(load.getValue()));
                allowed = allowed.add(weight.multiply(cap(lattice, load.getKey())));
            }
            return new Witness(lattice, weights, needed, allowed);
        }

        boolean holds() {
            return needed.compareTo(allowed) > 0 && !restsOnOutputBound();
        }

        /** Whether a firm without a capacity could lower the weighted load without end, so that only our own bound stops it. */
        private boolean restsOnOutputBound() {
            SlackView slack = lattice.game().slack();
            return !slack.plants().isEmpty()
                    && prices(lattice, weights).entrySet().stream().anyMatch(firm -> {
                        int i = firm.getKey();
                        Ratio[] own = firm.getValue();
                        return !slack.plant(i, own.length - 1).bounded()
                                && IntStream.range(0, own.length - 1)
                                        .anyMatch(slot -> own[slot].signum() < 0
                                                && lattice.game()
                                                        .players()
                                                        .get(i)
                                                        .cap(slack.name(i, slot))
                                                        .isEmpty());
                    });
        }

        /** In the units of the limit that weighs most, of those that allow anything. */
        NoRoomException fault(@Nullable BigFraction factor) {
            BigFraction top = weights.entrySet().stream()
                    .max(Comparator.comparing((Map.Entry<Integer, BigFraction> row) ->
                                    Numbers.signum(cap(lattice, row.getKey())) != 0)
                            .thenComparing(Map.Entry::getValue))
                    .orElseThrow()
                    .getValue();
            return lattice.limits()
                    .noRoom(
                            weights.keySet().stream()
                                    .mapToInt(Integer::intValue)
                                    .toArray(),
                            Ratio.of(needed.divide(top)),
                            Ratio.of(allowed.divide(top)),
                            factor == null ? null : Ratio.of(factor));
        }
    }

    private static BigFraction cap(Lattice lattice, int row) {
        return lattice.limits().row(row).cap().toFraction();
    }

    /** For each player that some rows count, the weight of each of its slots in their weighted sum. */
    private static Map<Integer, Ratio[]> prices(Lattice lattice, Map<Integer, BigFraction> weights) {
        Limits limits = lattice.limits();
        Map<Integer, Ratio[]> prices = new HashMap<>();
        weights.forEach((r, weight) -> {
            Limits.Row row = limits.row(r);
            Ratio factor = Ratio.of(weight);
            for (int j = 0; j < row.players().length; j++) {
                Ratio[] own = prices.computeIfAbsent(row.players()[j], player -> zeros(lattice.slots(player).length));
                own[row.slots()[j]] = own[row.slots()[j]].plus(factor.times(row.weights()[j]));
            }
        });
        return prices;
    }

    /** The loads of some rows in a profile that makes their weighted sum least. */
    private static SortedMap<Integer, BigFraction> leastLoads(Lattice lattice, Map<Integer, BigFraction> weights) {
        Limits limits = lattice.limits();
        BigInteger[][] counts = new BigInteger[lattice.playerCount()][];
        prices(lattice, weights)
                .forEach((player, own) -> counts[player] = lattice.strategies(player)
                        .greedy(IntStream.range(0, own.length)
                                .boxed()
                                .sorted(Comparator.comparing(slot -> own[slot]))
                                .mapToInt(Integer::intValue)
                                .toArray()));
        SortedMap<Integer, BigFraction> loads = new TreeMap<>();
        weights.keySet()
                .forEach(r -> loads.put(
                        r, limits.row(r).load(lattice.packet(), counts).toFraction()));
        return loads;
    }

    private static Ratio[] zeros(int size) {
        Ratio[] zeros = new Ratio[size];
        Arrays.fill(zeros, Ratio.ZERO);
        return zeros;
    }

    private static SortedMap<Integer, BigFraction> evenWeights(PacketLimits limits, int... rows) {
        SortedMap<Integer, BigFraction> weights = new TreeMap<>();
        Arrays.stream(rows)
                .forEach(row -> weights.put(row, limits.unit(row).reciprocal().toFraction()));
        return weights;
    }

    /**
     * The fault of nested limits that hold back a maximum flow.
     *
     * <p>The factor is Dinkelbach's: scale the witness until it allows what it must, and fit again. Where other limits
     * then stand in the way, no factor on the witness alone will do, and they join it.
     */
    static InvalidGameException inCut(
            PacketLimits limits, Nesting nesting, Packets fullest, int[] cut, SearchBudget budget) {
        Lattice lattice = limits.lattice();
        SortedMap<Integer, BigFraction> weights = new TreeMap<>();
        BigFraction factor = BigFraction.ONE;
        for (int[] next = cutAt(factor, weights, nesting, fullest, budget);
                next.length > 0;
                next = cutAt(factor, weights, nesting, fullest, budget)) {
            Witness blocking = Witness.of(lattice, evenWeights(limits, next));
            BigFraction scaled = blocking.weights().entrySet().stream()
                    .filter(row -> weights.containsKey(row.getKey()))
                    .map(row ->
                            row.getValue().multiply(cap(lattice, row.getKey()).abs()))
                    .reduce(BigFraction.ZERO, BigFraction::add);
            if (Numbers.signum(scaled) > 0) {
                factor = blocking.needed()
                        .subtract(blocking.allowed())
                        .divide(scaled)
                        .add(1);
            } else if (weights.keySet().containsAll(blocking.weights().keySet())) {
                return Witness.of(lattice, weights).fault(null);
            } else {
                join(weights, blocking);
                factor = BigFraction.ONE;
            }
            if (weights.keySet().stream().anyMatch(row -> Numbers.signum(cap(lattice, row)) < 0)
                    || budget.isCancelled()) {
                return Witness.of(lattice, weights).fault(null);
            }
        }
        Witness witness = Witness.of(lattice, weights.isEmpty() ? evenWeights(limits, cut) : weights);
        return witness.holds() ? witness.fault(budget.isCancelled() ? null : factor) : inWholePackets(limits, cut[0]);
    }

    /** The sum of two proofs is a proof. Their union is easier to read, and is one too unless they overlap. */
    private static void join(SortedMap<Integer, BigFraction> weights, Witness other) {
        SortedMap<Integer, BigFraction> union = new TreeMap<>(other.weights());
        union.putAll(weights);
        boolean unite = Witness.of(other.lattice(), union).holds();
        other.weights()
                .forEach((row, weight) -> weights.merge(row, weight, (old, more) -> unite ? old : old.add(more)));
    }

    /** What holds back the flow when some caps are scaled, on a lattice so fine that no cap is rounded. */
    private static int[] cutAt(
            BigFraction factor, Map<Integer, BigFraction> scaled, Nesting nesting, Packets start, SearchBudget budget) {
        Lattice lattice = start.lattice();
        Limits rows = lattice.limits();
        IntFunction<Ratio> caps = r -> rows.row(r).cap().times(scaled.containsKey(r) ? Ratio.of(factor) : Ratio.ONE);
        BigInteger parts = ONE;
        for (int r : nesting.rows()) {
            Ratio counted = lattice.packet().times(rows.row(r).heaviest());
            Ratio room = caps.apply(r).minus(rows.row(r).fixed()).times(counted.reciprocal());
            parts = Numbers.lcm(parts, room.toFraction().getDenominator());
        }
        Lattice fine = parts.equals(ONE)
                ? lattice
                : Lattice.of(lattice.game(), lattice.packetSize().divide(parts));
        BigInteger[][] counts = parts.equals(ONE) ? start.counts() : Starts.carriedOver(fine, start);
        return new LimitFlow(new PacketLimits(fine, caps), nesting, counts)
                .run(new SearchBudget(0, budget::isCancelled));
    }

    /** The fault of nested limits that leave room for the loads, but by a minimum cut none for whole packets. */
    private static InvalidGameException inWholePackets(PacketLimits limits, int row) {
        Lattice lattice = limits.lattice();
        return new InvalidGameException(
                "there is no room to round: whole packets of size " + Numbers.brief(lattice.packetSize())
                        + " do not fit under " + lattice.limits().name(row)
                        + ". Maybe choose a smaller packet size, or raise the limit a little.",
                "packetSize");
    }

    /** Throws if the limits outside the nesting, of which some are overfull, cannot hold together or one by one. */
    static void refuteOutside(PacketLimits limits, Nesting nesting, int[] overfull) {
        if (overfull.length > 0) {
            refuteTogether(
                    limits.lattice(),
                    IntStream.range(0, limits.size())
                            .filter(row -> !nesting.holds(row))
                            .toArray());
        }
        for (int row : overfull) {
            refute(Witness.of(limits.lattice(), evenWeights(limits, row)));
        }
    }

    /** Throws if these weights, in the units of the limits in packets, prove that there is no room. */
    static void refute(PacketLimits limits, IntFunction<BigInteger> weightOfRow) {
        int[] rows = IntStream.range(0, limits.size())
                .filter(row -> weightOfRow.apply(row).signum() > 0)
                .toArray();
        SortedMap<Integer, BigFraction> weights = evenWeights(limits, rows);
        weights.replaceAll((row, weight) -> weight.multiply(weightOfRow.apply(row)));
        refute(Witness.of(limits.lattice(), weights));
    }

    private static void refute(Witness witness) {
        if (witness.holds()) {
            refuteTogether(
                    witness.lattice(),
                    witness.weights().keySet().stream()
                            .mapToInt(Integer::intValue)
                            .toArray());
            throw witness.fault(null);
        }
    }

    /**
     * Throws, with the least factor, if a few limits without a negative cap cannot hold together. That factor is the value
     * of the zero-sum game of a profile against a limit, for the limit's load over its cap.
     */
    private static void refuteTogether(Lattice lattice, int[] rows) {
        BigFraction[] caps =
                Arrays.stream(rows).mapToObj(row -> cap(lattice, row)).toArray(BigFraction[]::new);
        if (rows.length > MOST_ROWS || Arrays.stream(caps).anyMatch(cap -> Numbers.signum(cap) < 0)) {
            return;
        }
        BigFraction[] mix = MatrixGame.bestMix(
                caps,
                weights -> leastLoads(lattice, byRow(rows, weights)).values().toArray(BigFraction[]::new),
                rows.length
                        + 10
                        + Math.min(MOST_PIVOTS, MOST_WORK / (1 + lattice.game().pairs())));
        if (mix != null) {
            SortedMap<Integer, BigFraction> weights = byRow(rows, mix);
            weights.values().removeIf(weight -> Numbers.signum(weight) == 0);
            Witness tightest = Witness.of(lattice, weights);
            if (tightest.holds()) {
                throw tightest.fault(
                        Numbers.signum(tightest.allowed()) == 0
                                ? null
                                : tightest.needed().divide(tightest.allowed()));
            }
        }
    }

    private static SortedMap<Integer, BigFraction> byRow(int[] rows, BigFraction[] weights) {
        SortedMap<Integer, BigFraction> byRow = new TreeMap<>();
        for (int j = 0; j < rows.length; j++) {
            byRow.put(rows[j], weights[j]);
        }
        return byRow;
    }
}
