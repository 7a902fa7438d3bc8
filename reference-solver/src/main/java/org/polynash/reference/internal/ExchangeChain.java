package org.polynash.reference.internal;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Verdict;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.polymatroid.Polymatroid;

/**
 * A player's move of one packet between two slots, after the moves that made room for it.
 *
 * @param from the slot, or -1 for a packet that is newly placed
 * @param saving what the owner saves by the whole chain, for each unit of load
 * @param before the exchange of another of the owner's players that brought a packet to {@code from}
 */
public record ExchangeChain(
        int player,
        int from,
        int to,
        Ratio saving,
        @Nullable ExchangeChain before) {
    /** Lemma 3.1, on the sum of an owner's polymatroids: the exchange that saves most, if any saves at all. */
    public static Optional<ExchangeChain> best(Objective objective) {
        if (objective.members().length > 1) {
            return Chains.fromEverywhere(objective).stream()
                    .filter(chain -> chain.saving().signum() > 0)
                    .max(Comparator.comparing(ExchangeChain::saving));
        }
        int player = objective.members()[0];
        Lattice lattice = objective.lattice();
        Position position = objective.position();
        ExchangeChain best = best(
                player,
                lattice.strategies(player),
                position.row(player),
                slot -> objective.last(player, slot),
                slot -> position.hasSpace(player, slot) ? objective.next(player, slot) : null);
        if (best != null && best.from() == best.to()) {
            int resource = lattice.slots(player)[best.to()];
            throw lattice.notConvex(player, best.to(), lattice.load(resource, position.total(resource)));
        }
        return Optional.ofNullable(best);
    }

    /** One player's best exchange at any prices, where null bars a slot. A slot that undercuts itself comes first. */
    static @Nullable ExchangeChain best(
            int player,
            Strategies strategies,
            BigInteger[] row,
            IntFunction<@Nullable Ratio> lastPrice,
            IntFunction<@Nullable Ratio> nextPrice) {
        Ratio[] last = new Ratio[row.length];
        int dearest = -1;
        for (int slot = 0; slot < row.length; slot++) {
            Ratio price = row[slot].compareTo(strategies.minimum(slot)) > 0 ? lastPrice.apply(slot) : null;
            if (price != null) {
                last[slot] = price;
                dearest = dearest < 0 || price.compareTo(last[dearest]) > 0 ? slot : dearest;
            }
        }
        if (dearest < 0) {
            return null;
        }

        Polymatroid polymatroid = strategies.polymatroid();
        int[] firstSources = null;
        ExchangeChain best = null;
        for (int to = 0; to < row.length; to++) {
            Ratio next = row[to].compareTo(strategies.cap(to)) < 0 ? nextPrice.apply(to) : null;
            if (next == null || next.compareTo(last[dearest]) >= 0) {
                continue;
            }
            if (polymatroid != null && firstSources == null) {
                firstSources = polymatroid
                        .at(row)
                        .firstSources(IntStream.range(0, row.length)
                                .filter(slot -> last[slot] != null)
                                .boxed()
                                .sorted((left, right) -> last[right].compareTo(last[left]))
                                .mapToInt(slot -> slot)
                                .toArray());
            }
            int from = firstSources == null ? dearest : firstSources[to];
            Ratio saving = from < 0 ? Ratio.ZERO : last[from].minus(next);
            if (saving.signum() > 0 && (from == to || best == null || saving.compareTo(best.saving()) > 0)) {
                best = new ExchangeChain(player, from, to, saving, null);
                if (from == to) {
                    break;
                }
            }
        }
        return best;
    }

    /** The moves of the chain, the first one first. */
    public List<ExchangeChain> chain() {
        Deque<ExchangeChain> moves = new ArrayDeque<>();
        for (ExchangeChain move = this; move != null; move = move.before()) {
            moves.addFirst(move);
        }
        return List.copyOf(moves);
    }

    /** The whole chain in users' words. */
    public Verdict.Deviation deviation(Lattice lattice) {
        ExchangeChain first = chain().get(0);
        return lattice.deviation(first.player(), first.from(), player, to, saving);
    }
}
