package org.polynash.plugin;

import java.math.BigInteger;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.heuristic.move.Move;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.plugin.internal.move.Binding;
import org.polynash.plugin.internal.move.ExchangeMove;
import org.polynash.plugin.internal.newton.WarmStart;
import org.polynash.plugin.internal.search.Starts;

/**
 * Offers a single move: to the equilibrium that Newton's method finds, or to within a few exchanges of it. It belongs
 * in a local search phase of its own, before the {@link BestResponseSelector}; see {@link Phases#warmStart()}. The phase
 * ends after that move, and any termination stops it promptly.
 *
 * @param <Solution_> the planning solution
 */
public final class WarmStartSelector<Solution_> extends SearchSelector<Solution_> {
    private boolean offered;

    @Override
    public Iterator<Move<Solution_>> createOriginalMoveIterator(ScoreDirector<Solution_> scoreDirector) {
        return offered ? Collections.emptyIterator() : super.createOriginalMoveIterator(scoreDirector);
    }

    @Override
    public Iterator<Move<Solution_>> createRandomMoveIterator(
            ScoreDirector<Solution_> scoreDirector, Random workingRandom) {
        return offered ? Collections.emptyIterator() : super.createRandomMoveIterator(scoreDirector, workingRandom);
    }

    @Override
    Function<BooleanSupplier, ExchangeMove<Solution_>> search(Binding binding, BigInteger[][] rows, long seed) {
        offered = true;
        Lattice lattice = binding.lattice();
        return cancelled -> ExchangeMove.between(
                binding, rows, WarmStart.from(lattice, Starts.feasible(lattice, rows), seed, cancelled), List.of());
    }

    @Override
    void forget() {
        offered = false;
    }
}
