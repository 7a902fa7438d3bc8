package org.polynash.plugin;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.plugin.internal.move.Edit;
import org.polynash.plugin.internal.search.Search;
import org.polynash.plugin.internal.search.SearchBudget;

/**
 * Offers the players' best-response packet exchanges, within their caps, minimums and polymatroid ranks. Taken one
 * after another, its moves always end in an integral equilibrium, where it offers nothing and the phase ends; see
 * {@link Phases#bestResponse()}. A move may worsen any score, since these games have no potential.
 *
 * <p>It exchanges many packets at a time at first, halves that step down to one packet, and falls back on the paper's
 * chains if best responses cycle. When another selector's move has won, it starts again from the working solution. From
 * an infeasible solution its first move is to a feasible one. Its moves also set the tolls of shared limits.
 *
 * @param <Solution_> the planning solution
 */
public final class BestResponseSelector<Solution_> extends SearchSelector<Solution_> {
    private static final long LEAST_SLOTS_PER_MOVE = 100_000;
    /** Well above the passes that one step size takes, so that it is scored once. */
    private static final int PASSES_PER_MOVE = 32;

    private int sweepsPerLevel = Search.SWEEPS_PER_LEVEL;
    private boolean bundled = true;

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
    Course start(long seed) {
        return new Course() {
            private @Nullable Search search;

            @Override
            public Optional<Step> next(Packets from, BooleanSupplier cancelled) {
                // Tolls are not compared, since a user's own entities do not keep them.
                if (search == null
                        || search.profile().lattice() != from.lattice()
                        || Edit.changedPlayers(search.profile(), from).length > 0) {
                    search = Search.from(from, seed, sweepsPerLevel);
                }
                Packets before = search.profile();
                long slots = Math.max(
                        LEAST_SLOTS_PER_MOVE,
                        PASSES_PER_MOVE * from.lattice().game().pairs());
                SearchBudget budget = new SearchBudget(bundled ? slots : 0, cancelled);
                search.advance(budget);
                return budget.exchanges().isEmpty()
                        ? Step.jump(before, search.profile())
                        : Optional.of(new Step(search.profile(), budget.exchanges()));
            }
        };
    }
}
