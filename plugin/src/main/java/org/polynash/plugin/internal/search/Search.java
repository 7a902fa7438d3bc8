package org.polynash.plugin.internal.search;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polynash.model.NoRoomException;
import org.polynash.model.internal.game.Limits;
import org.polynash.model.internal.game.Owners;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Ratio;

/**
 * The exact search, from any strategies to an equilibrium. It always ends, and can be resumed after any budget.
 *
 * <p>Without shared limits it exchanges {@link SinglePackets} and then goes on by {@link Halving}. With them, halving under
 * {@link Multipliers} comes near, and {@link Fitting} makes the limits hold. If they are all nested, {@link CycleCancelling}
 * goes on to an integral equilibrium.
 */
public final class Search {
    /** The usual bound on the sweeps at one step. */
    public static final int SWEEPS_PER_LEVEL = 60;

    /** Up to so many pairs, cancelling cycles all the way is quicker than multipliers. */
    private static final int FEW_PAIRS = 300;

    private enum Stage {
        SINGLE_PACKETS,
        HALVING,
        FIRST_FIT,
        APPROACH,
        LAST_FIT,
        CYCLES,
        FINISHED
    }

    private final PacketLimits limits;
    private final long seed;
    private final int sweepsPerLevel;
    private Packets profile;
    private Stage stage;

    // The state of a stage that takes more than one budget.
    private @Nullable SearchState state;
    private @Nullable Halving halving;
    private @Nullable CycleCancelling cycles;
    private @Nullable Nesting nesting;

    private Search(Packets start, long seed, int sweepsPerLevel) {
        this.seed = seed;
        this.sweepsPerLevel = sweepsPerLevel;
        limits = new PacketLimits(start.lattice());
        profile = start;
        stage = limits.size() == 0 ? Stage.SINGLE_PACKETS : Stage.FIRST_FIT;
    }

    /** Starts from a profile and its tolls. A row that is no strategy is first made one. */
    public static Search from(Packets start, long seed, int sweepsPerLevel) {
        return new Search(Starts.feasible(start), seed, sweepsPerLevel);
    }

    /** The profile so far, which may break limits while the search goes on, and after it if it fails. */
    public Packets profile() {
        return profile;
    }

    public boolean isFinished() {
        return stage == Stage.FINISHED;
    }

    /**
     * Goes on until the budget is spent or a stage that changed something ends. So if it is not cancelled, it makes no
     * exchange and changes no toll only when it has finished.
     *
     * @throws NoRoomException if the limits cannot all hold
     */
    public void advance(SearchBudget budget) {
        Ratio[] tolls = profile.tolls().toArray();
        while (!isFinished()
                && !budget.isCancelled()
                && budget.exchanges().isEmpty()
                && Arrays.equals(tolls, profile.tolls().toArray())) {
            Stage next =
                    switch (stage) {
                        case SINGLE_PACKETS -> exchangeSinglePackets(budget);
                        case HALVING -> halve(budget) ? Stage.FINISHED : stage;
                        case FIRST_FIT -> fitFirst(budget);
                        case APPROACH -> halve(budget) ? Stage.LAST_FIT : stage;
                        case LAST_FIT -> fitLast(budget);
                        case CYCLES -> cancelCycles(budget) ? Stage.FINISHED : stage;
                        case FINISHED -> stage;
                    };
            if (next != stage) {
                state = null;
                halving = null;
                stage = next;
            }
        }
    }

    /** A rounded equilibrium needs no more than this, which takes all packets to weigh the same. */
    private Stage exchangeSinglePackets(SearchBudget budget) {
        if (budget.isBundled() && !profile.lattice().hasStorage()) {
            profile =
                    profile.withCounts(SinglePackets.exchange(state(), budget)).ofStrategies();
        }
        return Stage.HALVING;
    }

    private boolean halve(SearchBudget budget) {
        if (halving == null) {
            Multipliers multipliers = stage == Stage.APPROACH ? new Multipliers(state(), nesting()) : null;
            halving = new Halving(state(), multipliers, seed, sweepsPerLevel);
        }
        boolean done = halving.advance(budget);
        profile = state().profile().ofStrategies();
        return done;
    }

    /** A first fit tells early if there is no room, and gives a run that is stopped a profile that keeps the limits. */
    private Stage fitFirst(SearchBudget budget) {
        profile = Fitting.fit(state(), nesting(), Map.of(), budget);
        if (!nesting().holdsAll() || budget.isCancelled()) {
            return Stage.APPROACH;
        }
        ExchangeGraph graph = new ExchangeGraph(untolled(), nesting());
        if (graph.isSettled()) {
            profile = profile.withTolls(graph.tolls());
            return Stage.FINISHED;
        }
        return profile.lattice().game().pairs() <= FEW_PAIRS ? Stage.CYCLES : Stage.APPROACH;
    }

    private Stage fitLast(SearchBudget budget) {
        profile = Fitting.fit(state(), nesting(), Map.of(), budget);
        return nesting().holdsAll() ? Stage.CYCLES : Stage.FINISHED;
    }

    private boolean cancelCycles(SearchBudget budget) {
        if (cycles == null) {
            state = untolled();
            cycles = new CycleCancelling(state, nesting());
        }
        Ratio[] tolls = cycles.advance(budget);
        profile = (tolls == null ? state().profile() : state().profile().withTolls(tolls)).ofStrategies();
        return tolls != null;
    }

    private SearchState state() {
        state = state == null ? new SearchState(profile, limits) : state;
        return state;
    }

    private SearchState untolled() {
        return new SearchState(new Packets(profile.lattice(), profile.counts()), limits);
    }

    private Nesting nesting() {
        nesting = nesting == null ? Nesting.of(limits) : nesting;
        return nesting;
    }

    /** Why a game need not have an integral equilibrium with tolls only where no packet fits, if that is so. */
    public static Optional<String> obstacle(Lattice lattice) {
        if (lattice.hasStorage()) {
            return Optional.of("the game has storage");
        }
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
