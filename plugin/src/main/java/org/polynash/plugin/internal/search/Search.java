package org.polynash.plugin.internal.search;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polynash.model.NoRoomException;
import org.polynash.model.internal.game.Limits;
import org.polynash.model.internal.game.Owners;
import org.polynash.model.internal.lattice.Lattice;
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

    private static final int MOST_ATTEMPTS = 16;

    /** Up to so many pairs, cancelling cycles all the way is quicker than multipliers. */
    private static final int FEW_PAIRS = 300;

    private static final int MOST_RESTARTS = 6;

    private final PacketLimits limits;
    private final long seed;
    private final int sweepsPerLevel;
    private int restarts;
    private SearchState state;
    /** The profile until halving or a fit begins. */
    private @Nullable Packets untouched;

    private @Nullable Consumer<SearchBudget> stage;

    private Search(Packets start, long seed, int sweepsPerLevel) {
        this.seed = seed;
        this.sweepsPerLevel = sweepsPerLevel;
        limits = new PacketLimits(start.lattice());
        state = new SearchState(start, limits);
    }

    /** Starts from a profile whose rows are strategies, and from its tolls. */
    public static Search from(Packets start, long seed, int sweepsPerLevel) {
        Search search = new Search(start, seed, sweepsPerLevel);
        search.untouched = search.limits.size() == 0 ? start : null;
        search.stage = search.limits.size() == 0 ? search::exchangeSinglePackets : search::enterLimits;
        return search;
    }

    /** The profile so far, which may break limits while the search goes on. */
    public Packets profile() {
        return untouched != null ? untouched : state.profile();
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

    /** A rounded equilibrium needs no more than this. Any other profile goes on to halving. */
    private void exchangeSinglePackets(SearchBudget budget) {
        if (budget.isBundled()) {
            untouched =
                    profile().withCounts(SinglePackets.exchange(state, budget)).ofStrategies();
        }
        stage = later -> {
            state = new SearchState(profile(), limits);
            untouched = null;
            stage = halve(null, null);
        };
    }

    private Consumer<SearchBudget> halve(@Nullable Multipliers multipliers, @Nullable Consumer<SearchBudget> then) {
        Halving halving = new Halving(state, multipliers, seed, sweepsPerLevel);
        return budget -> stage = halving.advance(budget) ? then : stage;
    }

    /** A first fit tells early if there is no room, and gives a run that is stopped a profile that keeps the limits. */
    private void enterLimits(SearchBudget budget) {
        Nesting nesting = Nesting.of(limits);
        Packets fitted = fit(nesting, budget);
        if (budget.isCancelled()) {
            return;
        }
        NoRoom.refuteOutside(limits, nesting, Fitting.overfull(limits, fitted));
        ExchangeGraph graph = nesting.holdsAll() ? new ExchangeGraph(untolled(), nesting) : null;
        if (graph != null && graph.isSettled()) {
            finishWith(graph.tolls(), nesting);
        } else if (graph != null && state.lattice().game().pairs() <= FEW_PAIRS) {
            stage = later -> cancelCycles(nesting);
        } else {
            approach(nesting, 0);
        }
    }

    private void approach(Nesting nesting, int attempt) {
        stage = halve(new Multipliers(state, nesting, attempt), budget -> {
            int[] overfull = Fitting.overfull(limits, fit(nesting, budget));
            if (budget.isCancelled()) {
                return;
            }
            if (nesting.holdsAll()) {
                stage = later -> cancelCycles(nesting);
            } else if (overfull.length == 0) {
                stage = null;
            } else if (attempt < MOST_ATTEMPTS) {
                approach(nesting, attempt + 1);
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
                finishWith(tolls, nesting);
            }
        };
    }

    private SearchState untolled() {
        return new SearchState(new Packets(state.lattice(), state.rows()), limits);
    }

    /** Where an integral equilibrium is not sure to exist, one is often still found from another start. */
    private void finishWith(Ratio[] tolls, Nesting nesting) {
        state = new SearchState(state.profile().withTolls(tolls), limits);
        boolean retries = restarts++ < MOST_RESTARTS
                && state.lattice().game().pairs() <= FEW_PAIRS
                && new IncrementalScore(state.profile()).totalGain().signum() > 0;
        stage = retries ? budget -> restart(nesting, budget) : null;
    }

    private void restart(Nesting nesting, SearchBudget budget) {
        BigInteger[][] rows = Starts.random(state.lattice(), new Random(seed + restarts));
        for (int player = 0; player < rows.length; player++) {
            budget.spend(0, Exchange.between(player, state.row(player), rows[player]));
        }
        state = new SearchState(new Packets(state.lattice(), rows), limits);
        fit(nesting, budget);
        cancelCycles(nesting);
    }

    /** Why a game need not have an integral equilibrium with tolls only where no packet fits, if that is so. */
    public static Optional<String> obstacle(Lattice lattice) {
        Limits rows = lattice.limits();
        Nesting nesting = Nesting.of(new PacketLimits(lattice));
        return IntStream.range(0, rows.size())
                .filter(row -> !nesting.holds(row))
                .mapToObj(row -> rows.name(row) + " has unequal or negative weights, or crosses another limit")
                .findFirst()
                .or(() -> IntStream.range(0, rows.size())
                        .filter(row -> rows.row(row).id() != null
                                && (rows.row(row).resource() < 0 || countsOwned(lattice, row)))
                        .mapToObj(row -> rows.name(row)
                                + (rows.row(row).resource() < 0
                                        ? " is on a sum over several places"
                                        : " counts players of an owner, who may then pay different tolls"))
                        .findFirst());
    }

    private static boolean countsOwned(Lattice lattice, int row) {
        Owners owners = lattice.owners();
        return Arrays.stream(lattice.limits().row(row).players())
                .anyMatch(player -> owners.size(owners.of(player)) > 1);
    }
}
