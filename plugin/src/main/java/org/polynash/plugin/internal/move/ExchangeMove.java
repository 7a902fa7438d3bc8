package org.polynash.plugin.internal.move;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.heuristic.move.Move;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.plugin.internal.search.Exchange;

/**
 * Gives some players new rows of counts: one exchange, or a bundle of them, so that scoring and cloning happen once
 * for many. Doing it returns the move that restores the rows it found.
 */
public final class ExchangeMove<Solution_> implements Move<Solution_> {
    /** Hears of a player's move of packets between two resources. */
    public interface Tracer {
        void exchanged(long step, String player, String from, String to, BigInteger packets);
    }

    private final Binding binding;
    private final int[] players;
    private final BigInteger[][] before;
    private final BigInteger[][] after;
    private final List<Exchange> exchanges;

    private ExchangeMove(
            Binding binding, int[] players, BigInteger[][] before, BigInteger[][] after, List<Exchange> exchanges) {
        this.binding = binding;
        this.players = players;
        this.before = before;
        this.after = after;
        this.exchanges = exchanges;
    }

    /** The move between two profiles; {@code exchanges} are the ones that led there, or none if it was a jump. */
    public static <S> ExchangeMove<S> between(
            Binding binding, BigInteger[][] before, BigInteger[][] after, List<Exchange> exchanges) {
        int[] players = IntStream.range(0, before.length)
                .filter(i -> !Arrays.equals(before[i], after[i]))
                .toArray();
        return new ExchangeMove<>(binding, players, select(before, players), select(after, players), exchanges);
    }

    public static <S> ExchangeMove<S> ofRow(Binding binding, int player, BigInteger[] before, BigInteger[] after) {
        return new ExchangeMove<>(
                binding, new int[] {player}, new BigInteger[][] {before}, new BigInteger[][] {after}, List.of());
    }

    /** A move that cannot be done. */
    static <S> ExchangeMove<S> none(Binding binding) {
        return between(binding, new BigInteger[0][], new BigInteger[0][], List.of());
    }

    private static BigInteger[][] select(BigInteger[][] rows, int[] players) {
        return Arrays.stream(players).mapToObj(i -> rows[i]).toArray(BigInteger[][]::new);
    }

    /** A bundle of exchanges that goes round in a circle is still a step of the search. */
    boolean isEmpty() {
        return players.length == 0 && exchanges.isEmpty();
    }

    @Override
    public boolean isMoveDoable(ScoreDirector<Solution_> scoreDirector) {
        return !isEmpty();
    }

    @Override
    public Move<Solution_> doMove(ScoreDirector<Solution_> scoreDirector) {
        BigInteger[][] found = new BigInteger[players.length][];
        for (int p = 0; p < players.length; p++) {
            found[p] = binding.row(players[p]);
            for (int slot = 0; slot < found[p].length; slot++) {
                if (!found[p][slot].equals(after[p][slot])) {
                    binding.setCount(scoreDirector, players[p], slot, after[p][slot]);
                }
            }
        }
        scoreDirector.triggerVariableListeners();
        return new ExchangeMove<>(binding, players, after, found, List.of());
    }

    /** Lists the exchanges in the order in which they were made; for a jump, some that add up to it. */
    public void trace(long step, Tracer out) {
        exchanges.forEach(
                exchange -> tell(out, step, exchange.player(), exchange.from(), exchange.to(), exchange.packets()));
        for (int p = 0; p < players.length && exchanges.isEmpty(); p++) {
            BigInteger[] surplus = new BigInteger[before[p].length];
            for (int slot = 0; slot < surplus.length; slot++) {
                surplus[slot] = before[p][slot].subtract(after[p][slot]);
            }
            for (int from = 0, to = 0; from < surplus.length && to < surplus.length; ) {
                if (surplus[from].signum() <= 0) {
                    from++;
                } else if (surplus[to].signum() >= 0) {
                    to++;
                } else {
                    BigInteger packets = surplus[from].min(surplus[to].negate());
                    surplus[from] = surplus[from].subtract(packets);
                    surplus[to] = surplus[to].add(packets);
                    tell(out, step, players[p], from, to, packets);
                }
            }
        }
    }

    private void tell(Tracer out, long step, int player, int from, int to, BigInteger packets) {
        Lattice lattice = binding.lattice();
        String id = lattice.game().players().get(player).id();
        out.exchanged(step, id, lattice.slotName(player, from), lattice.slotName(player, to), packets);
    }

    @Override
    public Collection<?> getPlanningEntities() {
        return changed((p, slot) -> binding.entity(players[p], slot));
    }

    @Override
    public Collection<?> getPlanningValues() {
        return changed((p, slot) -> after[p][slot]);
    }

    private List<Object> changed(BiFunction<Integer, Integer, Object> item) {
        List<Object> items = new ArrayList<>();
        for (int p = 0; p < players.length; p++) {
            for (int slot = 0; slot < before[p].length; slot++) {
                if (!before[p][slot].equals(after[p][slot])) {
                    items.add(item.apply(p, slot));
                }
            }
        }
        return items;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ExchangeMove<?> move
                && Arrays.equals(players, move.players)
                && Arrays.deepEquals(after, move.after);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(players) + Arrays.deepHashCode(after);
    }

    @Override
    public String toString() {
        return players.length == 1
                ? "exchange by "
                        + binding.lattice().game().players().get(players[0]).id()
                : "exchanges by " + players.length + " players";
    }
}
