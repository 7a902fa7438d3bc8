package org.polynash.plugin;

import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.Score;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.optaplanner.core.impl.heuristic.move.Move;
import org.optaplanner.core.impl.heuristic.selector.move.factory.MoveIteratorFactory;
import org.optaplanner.core.impl.score.director.InnerScoreDirector;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.plugin.internal.move.Binding;
import org.polynash.plugin.internal.move.ExchangeSizes;
import org.polynash.plugin.internal.move.RandomExchanges;

/**
 * Offers random feasible exchanges without end, for tabu search, late acceptance and simulated annealing. The number
 * of packets is any power of two, most often one that suits the current score, or all that can move. It needs the
 * selection order {@code RANDOM}, the default, and a {@code selectedCountLimit} if its acceptor may refuse every move.
 * No move breaks a shared limit, and the tolls follow the counts. In a game where nobody can move it offers nothing.
 *
 * @param <Solution_> the planning solution
 */
public final class RandomExchangeSelector<Solution_> implements MoveIteratorFactory<Solution_, Move<Solution_>> {
    private int[] movable = {};
    private ExchangeSizes sizes = new ExchangeSizes();
    private @Nullable Binding binding;
    private boolean helpful;

    /**
     * The custom property {@code helpful}: whether to offer only exchanges that help their mover, where the game has no shared limits.
     * The score is no potential, so without this a search stops in its local optima. The default is false.
     */
    public void setHelpful(boolean helpful) {
        this.helpful = helpful;
    }

    @Override
    public void phaseStarted(ScoreDirector<Solution_> scoreDirector) {
        binding = PacketSolution.bindingOf(scoreDirector.getWorkingSolution());
        sizes = new ExchangeSizes();
        Lattice lattice = binding.profile().lattice();
        movable = IntStream.range(0, lattice.playerCount())
                .filter(i -> hasAChoice(lattice.strategies(i)))
                .toArray();
    }

    @Override
    public void phaseEnded(ScoreDirector<Solution_> scoreDirector) {
        binding = null;
    }

    /** The greedy bases of an order and of its reverse are equal only if there is no other strategy. */
    private static boolean hasAChoice(Strategies strategies) {
        int size = strategies.size();
        return !Arrays.equals(
                strategies.greedy(IntStream.range(0, size).toArray()),
                strategies.greedy(
                        IntStream.range(0, size).map(slot -> size - 1 - slot).toArray()));
    }

    @Override
    public long getSize(ScoreDirector<Solution_> scoreDirector) {
        Lattice lattice = PacketSolution.bindingOf(scoreDirector.getWorkingSolution())
                .profile()
                .lattice();
        return IntStream.range(0, lattice.playerCount())
                .mapToLong(i -> (long) lattice.slots(i).length * (lattice.slots(i).length - 1))
                .sum();
    }

    @Override
    public Iterator<Move<Solution_>> createOriginalMoveIterator(ScoreDirector<Solution_> scoreDirector) {
        throw new IllegalArgumentException(
                "The RandomExchangeSelector has no original order. Maybe set its selectionOrder to RANDOM.");
    }

    @Override
    public Iterator<Move<Solution_>> createRandomMoveIterator(
            ScoreDirector<Solution_> scoreDirector, Random workingRandom) {
        RandomExchanges exchanges = new RandomExchanges(Objects.requireNonNull(binding), sizes, workingRandom);
        Score<?> score = ((InnerScoreDirector<Solution_, ?>) scoreDirector)
                .getSolutionDescriptor()
                .getScore(scoreDirector.getWorkingSolution());
        sizes.follow(
                score == null
                        ? 0
                        : Arrays.stream(score.toLevelDoubles()).map(Math::abs).sum());
        return movable.length == 0
                ? Collections.emptyIterator()
                : Stream.generate(() -> helpful
                                ? exchanges.<Solution_>drawHelpful(movable)
                                : exchanges.<Solution_>draw(movable))
                        .iterator();
    }
}
