package org.polynash.plugin;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.heuristic.move.Move;
import org.optaplanner.core.impl.heuristic.selector.move.factory.MoveIteratorFactory;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.plugin.internal.move.Binding;
import org.polynash.plugin.internal.move.Edit;
import org.polynash.plugin.internal.move.ExchangeMove;
import org.polynash.plugin.internal.optaplanner.BackgroundSearch;
import org.polynash.plugin.internal.optaplanner.MoveFilterProbe;
import org.polynash.plugin.internal.optaplanner.PhaseSignals;
import org.polynash.plugin.internal.optaplanner.SelectorWrapping;
import org.polynash.plugin.internal.search.Exchange;
import org.polynash.plugin.internal.search.Starts;

/**
 * A selector that offers one move for each step, found by a search of its own from the working solution.
 *
 * @param <Solution_> the planning solution
 */
public abstract class SearchSelector<Solution_> implements MoveIteratorFactory<Solution_, Move<Solution_>> {
    /** Where a search leads, and the exchanges on the way as far as it lists them. */
    record Step(Packets profile, List<Exchange> exchanges) {
        /** The jump between two profiles, if they differ. */
        static Optional<Step> jump(Packets from, Packets to) {
            return Edit.between(from, to).isEmpty() ? Optional.empty() : Optional.of(new Step(to, List.of()));
        }
    }

    /** The searches of one phase. They run one after another, on any thread. */
    interface Course {
        /** The next step from a profile whose rows are strategies. Once cancelled, the best that it has so far. */
        Optional<Step> next(Packets from, BooleanSupplier cancelled);
    }

    private long seed;
    private MoveFilterProbe filter = new MoveFilterProbe();
    private @Nullable Course course;
    private @Nullable BackgroundSearch<Solution_> running;

    SearchSelector() {}

    /** The custom property {@code seed}, for the order in which players take their turns. The default is 0. */
    public void setSeed(long seed) {
        this.seed = seed;
    }

    abstract Course start(long seed);

    @Override
    public long getSize(ScoreDirector<Solution_> scoreDirector) {
        return 1;
    }

    @Override
    public Iterator<Move<Solution_>> createOriginalMoveIterator(ScoreDirector<Solution_> scoreDirector) {
        return moves(scoreDirector, false);
    }

    @Override
    public Iterator<Move<Solution_>> createRandomMoveIterator(
            ScoreDirector<Solution_> scoreDirector, Random workingRandom) {
        return moves(scoreDirector, true);
    }

    private Iterator<Move<Solution_>> moves(ScoreDirector<Solution_> scoreDirector, boolean randomOrder) {
        PhaseSignals signals = PhaseSignals.of(scoreDirector);
        Binding binding = PacketSolution.bindingOf(scoreDirector.getWorkingSolution());
        Packets profile = binding.profile();
        SelectorWrapping wrapping = SelectorWrapping.current(randomOrder);
        boolean mayIdle = wrapping != SelectorWrapping.COUNTING && !randomOrder;
        Supplier<Iterator<Move<Solution_>>> search = () -> propose(binding, profile, signals, mayIdle);
        return wrapping == SelectorWrapping.FILTERED ? filter.negotiate(profile.lattice(), search) : search.get();
    }

    private Iterator<Move<Solution_>> propose(Binding binding, Packets profile, PhaseSignals signals, boolean mayIdle) {
        if (running != null && !running.isOver()) {
            abandon();
        }
        Course ongoing = course != null ? course : start(seed + signals.seed());
        course = ongoing;
        Packets allowed = filter.restrict(profile);
        running = new BackgroundSearch<>(profile.lattice(), signals, mayIdle, cancelled -> {
            Packets from = Starts.feasible(allowed);
            return ongoing.next(from, cancelled)
                    .or(() -> Step.jump(allowed, from))
                    .map(step ->
                            ExchangeMove.of(binding, profile, Edit.between(profile, step.profile()), step.exchanges()));
        });
        return running;
    }

    @Override
    public void phaseStarted(ScoreDirector<Solution_> scoreDirector) {
        phaseEnded(scoreDirector);
    }

    @Override
    public void phaseEnded(ScoreDirector<Solution_> scoreDirector) {
        abandon();
        filter = new MoveFilterProbe();
    }

    /** Drops what was learnt of the working solution; a search that was cut off may still be using it. */
    private void abandon() {
        if (running != null) {
            running.cancel();
        }
        running = null;
        course = null;
    }
}
