package org.polynash.plugin;

import java.math.BigInteger;
import java.util.Iterator;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.heuristic.move.Move;
import org.optaplanner.core.impl.heuristic.selector.move.factory.MoveIteratorFactory;
import org.polynash.plugin.internal.move.Binding;
import org.polynash.plugin.internal.move.ExchangeMove;
import org.polynash.plugin.internal.move.Proposal;

/**
 * A selector that offers one move for each step, found by a search of its own from the working solution.
 *
 * @param <Solution_> the planning solution
 */
public abstract class SearchSelector<Solution_> implements MoveIteratorFactory<Solution_, Move<Solution_>> {
    private long seed;
    private @Nullable Proposal<Solution_> proposal;

    SearchSelector() {}

    /** The custom property {@code seed}, for the order in which players take their turns. The default is 0. */
    public void setSeed(long seed) {
        this.seed = seed;
    }

    /** The search for the next move from the given rows. It runs later, on any thread. */
    abstract Function<BooleanSupplier, ExchangeMove<Solution_>> search(Binding binding, BigInteger[][] rows, long seed);

    /** Drops what was learnt of the working solution; a search that was cut off may still be using it. */
    abstract void forget();

    @Override
    public long getSize(ScoreDirector<Solution_> scoreDirector) {
        return 1;
    }

    @Override
    public Iterator<Move<Solution_>> createOriginalMoveIterator(ScoreDirector<Solution_> scoreDirector) {
        return propose(scoreDirector, true);
    }

    @Override
    public Iterator<Move<Solution_>> createRandomMoveIterator(
            ScoreDirector<Solution_> scoreDirector, Random workingRandom) {
        return propose(scoreDirector, false);
    }

    private Iterator<Move<Solution_>> propose(ScoreDirector<Solution_> scoreDirector, boolean polling) {
        if (proposal != null && !proposal.isOver()) {
            abandon();
        }
        Binding binding = PacketSolution.bindingOf(scoreDirector.getWorkingSolution());
        proposal = new Proposal<>(binding, polling, search(binding, binding.rows(), seed + binding.seed()));
        return proposal;
    }

    @Override
    public void phaseStarted(ScoreDirector<Solution_> scoreDirector) {
        abandon();
    }

    @Override
    public void phaseEnded(ScoreDirector<Solution_> scoreDirector) {
        abandon();
    }

    private void abandon() {
        if (proposal != null) {
            proposal.cancel();
            proposal = null;
        }
        forget();
    }
}
