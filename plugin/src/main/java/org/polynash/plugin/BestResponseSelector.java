package org.polynash.plugin;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.plugin.internal.move.Binding;
import org.polynash.plugin.internal.move.ExchangeMove;
import org.polynash.plugin.internal.search.Halving;
import org.polynash.plugin.internal.search.SearchBudget;
import org.polynash.plugin.internal.search.SearchState;
import org.polynash.plugin.internal.search.Starts;

/**
 * Offers the players' best-response packet exchanges, within their caps, minimums and polymatroid ranks. Taken one
 * after another, its moves always end in an integral equilibrium, where it offers nothing and the phase ends; see
 * {@link Phases#bestResponse()}. A move may worsen any score, since these games have no potential.
 *
 * <p>It exchanges many packets at a time at first, halves that step down to one packet, and falls back on the paper's
 * chains if best responses cycle. When another selector's move has won, it starts again from the working solution. From
 * an infeasible solution its first move is to a feasible one.
 *
 * @param <Solution_> the planning solution
 */
public final class BestResponseSelector<Solution_> extends SearchSelector<Solution_> {
    private static final long LEAST_SLOTS_PER_MOVE = 100_000;
    private static final int PASSES_PER_MOVE = 8;

    private int sweepsPerLevel = 60;
    private boolean bundled = true;
    private @Nullable SearchState board;
    private @Nullable Halving halving;

    /** The custom property {@code sweepsPerLevel}: the most sweeps before the step is halved. The default is 60. */
    public void setSweepsPerLevel(int sweepsPerLevel) {
        if (sweepsPerLevel < 1 || sweepsPerLevel > 1_000_000) {
            throw new IllegalArgumentException(
                    "The sweepsPerLevel (" + sweepsPerLevel + ") must be from 1 to a million.");
        }
        this.sweepsPerLevel = sweepsPerLevel;
    }

    /**
     * The custom property {@code bundled}: whether a move holds the exchanges of several sweeps, the default, or a single
     * exchange, which is slower but lets an acceptor judge each one.
     */
    public void setBundled(boolean bundled) {
        this.bundled = bundled;
    }

    @Override
    Function<BooleanSupplier, ExchangeMove<Solution_>> search(Binding binding, BigInteger[][] rows, long seed) {
        Lattice lattice = binding.lattice();
        if (board == null || halving == null || board.lattice() != lattice || !Arrays.deepEquals(board.rows(), rows)) {
            board = new SearchState(lattice, Starts.feasible(lattice, rows));
            halving = new Halving(board, seed, sweepsPerLevel);
            BigInteger[][] feasible = board.rows();
            if (!Arrays.deepEquals(feasible, rows)) {
                return cancelled -> ExchangeMove.between(binding, rows, feasible, List.of());
            }
        }
        SearchState played = board;
        Halving search = halving;
        long slots = bundled
                ? Math.max(
                        LEAST_SLOTS_PER_MOVE, PASSES_PER_MOVE * lattice.game().pairs())
                : 0;
        return cancelled -> {
            SearchBudget stint = new SearchBudget(slots, cancelled);
            search.advance(stint);
            return ExchangeMove.between(binding, rows, played.rows(), stint.exchanges());
        };
    }

    @Override
    void forget() {
        board = null;
        halving = null;
    }
}
