package org.polynash.plugin.internal.search;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.polynash.model.NoRoomException;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Ratio;

/**
 * The exact search, from any profile to an equilibrium. It always ends.
 *
 * <p>Without shared limits it is {@link Halving}. With them, halving under {@link Multipliers} comes near, and a {@link
 * LimitFlow} fits the nested limits. If those are all, {@link CycleCancelling} goes on to an integral equilibrium.
 * Other limits are aimed at from a margin, which widens until they hold.
 */
public final class Search {
    /** The usual bound on the sweeps at one step. */
    public static final int SWEEPS_PER_LEVEL = 60;

    private static final long WIDEST_MARGIN = 1 << 16;

    /** Up to so many pairs, cancelling cycles all the way is quicker than multipliers. */
    private static final int FEW_PAIRS = 300;

    private final PacketLimits limits;
    private final long seed;
    private final int sweepsPerLevel;
    private SearchState state;
    private @Nullable Consumer<SearchBudget> stage;

    private Search(Packets start, long seed, int sweepsPerLevel) {
        this.seed = seed;
        this.sweepsPerLevel = sweepsPerLevel;
        limits = new PacketLimits(start.lattice());
        state = new SearchState(start, limits);
    }

    /** Starts from a profile and its tolls. A row that is no strategy is first made one. */
    public static Search from(Packets start, long seed, int sweepsPerLevel) {
        Search search = new Search(Starts.feasible(start), seed, sweepsPerLevel);
        search.stage = search.limits.size() == 0 ? search.halve(null, null) : search::enterLimits;
        return search;
    }

    /** The profile so far, which may break limits while the search goes on. */
    public Packets profile() {
        return state.profile();
    }

    public boolean isFinished() {
        return stage == null;
    }

    /**
     * Goes on until the budget is spent or a stage that changed something ends. So if it is not cancelled, it makes no
     * exchange and changes no toll only when it has finished.
     *
     * @throws NoRoomException if the limits cannot all hold
     */
    public void advance(SearchBudget budget) {
        Ratio[] tolls = state.tolls().current();
        while (stage != null
                && !budget.isCancelled()
                && budget.exchanges().isEmpty()
                && Arrays.equals(tolls, state.tolls().current(), Ratio::compareTo)) {
            stage.accept(budget);
        }
    }

    private Consumer<SearchBudget> halve(@Nullable Multipliers multipliers, @Nullable Consumer<SearchBudget> then) {
        Halving halving = new Halving(state, multipliers, seed, sweepsPerLevel);
        return budget -> stage = halving.advance(budget) ? then : stage;
    }

    /** A first fit tells early if there is no room, and gives a run that is stopped a profile that keeps the limits. */
    private void enterLimits(SearchBudget budget) {
        Nesting nesting = Nesting.of(limits);
        Packets fitted = fit(nesting, budget);
        Arrays.stream(Fitting.overfull(limits, fitted)).forEach(row -> NoRoom.refuteAlone(limits, row));
        ExchangeGraph graph = nesting.holdsAll() ? new ExchangeGraph(untolled(), nesting) : null;
        if (graph != null && graph.isSettled()) {
            finishWith(graph.tolls());
        } else if (graph != null && state.lattice().game().pairs() <= FEW_PAIRS) {
            stage = later -> cancelCycles(nesting);
        } else {
            approach(nesting, 1);
        }
    }

    private void approach(Nesting nesting, long margin) {
        stage = halve(new Multipliers(state, nesting, margin), budget -> {
            int[] overfull = Fitting.overfull(limits, fit(nesting, budget));
            if (nesting.holdsAll()) {
                stage = later -> cancelCycles(nesting);
            } else if (overfull.length == 0) {
                stage = null;
            } else if (margin < WIDEST_MARGIN) {
                approach(nesting, 4 * margin);
            } else {
                throw NoRoom.inWholePackets(limits, overfull[0]);
            }
        });
    }

    private Packets fit(Nesting nesting, SearchBudget budget) {
        Packets fitted = Fitting.underNested(new SearchState(state.profile(), limits), nesting, budget);
        state = new SearchState(fitted, limits);
        return fitted;
    }

    private void cancelCycles(Nesting nesting) {
        state = untolled();
        CycleCancelling cycles = new CycleCancelling(state, nesting);
        stage = budget -> {
            Ratio[] tolls = cycles.advance(budget);
            if (tolls != null) {
                finishWith(tolls);
            }
        };
    }

    private SearchState untolled() {
        return new SearchState(new Packets(state.lattice(), state.rows()), limits);
    }

    private void finishWith(Ratio[] tolls) {
        state = new SearchState(state.profile().withTolls(tolls), limits);
        stage = null;
    }
}
