package org.polynash.plugin.internal.move;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.heuristic.move.Move;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.plugin.internal.search.Exchange;

/**
 * Gives some players new rows of counts, and the limits new tolls: one exchange, or a bundle of them, so that scoring
 * and cloning happen once for many. Doing it returns the move that restores what it found.
 */
public final class ExchangeMove<Solution_> implements Move<Solution_> {
    /** Hears of a player's move of packets between two resources. */
    public interface Tracer {
        void exchanged(long step, String player, String from, String to, BigInteger packets);
    }

    private final Binding binding;
    private final Lattice lattice;
    private final BigInteger[][] before;
    private final Edit edit;
    private final List<Exchange> exchanges;

    private ExchangeMove(Binding binding, Lattice lattice, BigInteger[][] before, Edit edit, List<Exchange> exchanges) {
        this.binding = binding;
        this.lattice = lattice;
        this.before = before;
        this.edit = edit;
        this.exchanges = exchanges;
    }

    /** The move that edits a profile; {@code exchanges} are the ones that led there, or none if it was a jump. */
    public static <S> ExchangeMove<S> of(Binding binding, Packets before, Edit edit, List<Exchange> exchanges) {
        return new ExchangeMove<>(
                binding, before.lattice(), edit.undoingOn(before).rows(), edit, exchanges);
    }

    /** Always: a bundle of exchanges that goes round in a circle is still a step of the search. */
    @Override
    public boolean isMoveDoable(ScoreDirector<Solution_> scoreDirector) {

        return true;
    }

    @Override
    public Move<Solution_> doMove(ScoreDirector<Solution_> scoreDirector) {
        Edit undo = binding.apply(scoreDirector, edit);
        scoreDirector.triggerVariableListeners();
        return new ExchangeMove<>(binding, lattice, edit.rows(), undo, List.of());
    }

    @Override
    public Move<Solution_> rebase(ScoreDirector<Solution_> destination) {
        return new ExchangeMove<>(binding.of(destination.getWorkingSolution()), lattice, before, edit, exchanges);
    }

    /** Lists the exchanges in the order in which they were made, and then some that add up to the rest of the move. */
    public void trace(long step, Tracer out) {
        Map<Integer, BigInteger[]> surpluses = new TreeMap<>();
        for (int p = 0; p < before.length; p++) {
            BigInteger[] from = before[p];
            BigInteger[] to = edit.rows()[p];
            Arrays.setAll(surplus(surpluses, edit.players()[p]), slot -> from[slot].subtract(to[slot]));
        }
        for (Exchange exchange : exchanges) {
            int player = exchange.player();
            tell(out, step, player, surplus(surpluses, player), exchange.from(), exchange.to(), exchange.packets());
        }
        surpluses.forEach((player, surplus) -> {
            for (int from = 0, to = 0; from < surplus.length && to < surplus.length; ) {
                if (surplus[from].signum() <= 0) {
                    from++;
                } else if (surplus[to].signum() >= 0) {
                    to++;
                } else {
                    tell(out, step, player, surplus, from, to, surplus[from].min(surplus[to].negate()));
                }
            }
        });
    }

    /** For each slot, the packets that the player still has to be seen to give up. */
    private BigInteger[] surplus(Map<Integer, BigInteger[]> surpluses, int player) {
        return surpluses.computeIfAbsent(
                player,
                i -> Collections.nCopies(lattice.slots(i).length, BigInteger.ZERO)
                        .toArray(BigInteger[]::new));
    }

    private void tell(Tracer out, long step, int player, BigInteger[] surplus, int from, int to, BigInteger packets) {
        surplus[from] = surplus[from].subtract(packets);
        surplus[to] = surplus[to].add(packets);
        out.exchanged(step, id(player), lattice.slotName(player, from), lattice.slotName(player, to), packets);
    }

    private String id(int player) {
        return lattice.game().players().get(player).id();
    }

    /** A count that the move changes, with its old and new value. */
    public record Change(int player, int slot, BigInteger from, BigInteger to) {}

    public List<Change> changes() {
        List<Change> changes = new ArrayList<>();
        for (int p = 0; p < before.length; p++) {
            for (int slot = 0; slot < before[p].length; slot++) {
                if (!before[p][slot].equals(edit.rows()[p][slot])) {
                    changes.add(new Change(edit.players()[p], slot, before[p][slot], edit.rows()[p][slot]));
                }
            }
        }
        return changes;
    }

    public Object entity(Change change) {
        return binding.entity(change.player(), change.slot());
    }

    @Override
    public Collection<?> getPlanningEntities() {
        return changes().stream().map(this::entity).toList();
    }

    @Override
    public Collection<?> getPlanningValues() {
        return changes().stream().map(Change::to).toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ExchangeMove<?> move
                && Arrays.equals(edit.players(), move.edit.players())
                && Arrays.deepEquals(edit.rows(), move.edit.rows());
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(edit.players()) + Arrays.deepHashCode(edit.rows());
    }

    @Override
    public String toString() {
        return switch (before.length) {
            case 0 -> "new tolls";
            case 1 -> "exchange by " + id(edit.players()[0]);
            default -> "exchanges by " + before.length + " players";
        };
    }
}
