package org.polynash.plugin.internal.optaplanner;

import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.impl.heuristic.move.Move;
import org.optaplanner.core.impl.heuristic.selector.common.iterator.UpcomingSelectionIterator;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.plugin.internal.move.ExchangeMove;
import org.polynash.plugin.internal.move.FrozenCounts;

/**
 * The counts that a move filter does not let change, as learnt in one phase.
 *
 * <p>A filter that rejects one player's moves rejects every bundle with that player in it. So after a rejection each
 * count of the bundle is put to the filter alone, in an {@link IdleMove}. Those that it rejects are frozen, and the
 * search runs again for the others. Each round freezes a count or ends the step.
 */
public final class MoveFilterProbe {
    private @Nullable Lattice frozen;

    /** The profile in the game that the search may play. */
    public Packets restrict(Packets profile) {
        return frozen == null
                ? profile
                : new Packets(frozen, profile.counts())
                        .withTolls(profile.tolls().toArray());
    }

    /** The moves of one step, from as many searches as it takes for one to pass the filter. */
    public <S> Iterator<Move<S>> negotiate(Lattice lattice, Supplier<Iterator<Move<S>>> searches) {
        return new UpcomingSelectionIterator<>() {
            private Iterator<Move<S>> moves = searches.get();
            private final Map<ExchangeMove.Change, WatchedMove<S>> probes = new LinkedHashMap<>();
            private @Nullable WatchedMove<S> last;

            @Override
            protected Move<S> createUpcomingSelection() {
                if (last != null && !last.hasPassed() && last.move instanceof ExchangeMove<S> move) {
                    move.changes()
                            .forEach(change -> probes.put(
                                    change,
                                    new WatchedMove<>(
                                            new IdleMove<>(List.of(move.entity(change)), List.of(change.to())))));
                    moves = List.<Move<S>>copyOf(probes.values()).iterator();
                }
                if (!moves.hasNext()) {
                    probes.values().removeIf(WatchedMove::hasPassed);
                    if (!probes.isEmpty()) {
                        freeze(lattice, probes.keySet());
                        probes.clear();
                        moves = searches.get();
                    }
                }
                if (!moves.hasNext()) {
                    return noUpcomingSelection();
                }
                Move<S> next = moves.next();
                last = next instanceof WatchedMove<S> probe ? probe : new WatchedMove<>(next);
                return last;
            }
        };
    }

    private void freeze(Lattice lattice, Collection<ExchangeMove.Change> vetoed) {
        FrozenCounts counts = new FrozenCounts(frozen != null ? frozen : lattice);
        vetoed.forEach(change -> counts.freeze(change.player(), change.slot(), change.from()));
        frozen = counts.lattice();
    }
}
