package org.polynash.plugin.internal.search;

import java.math.BigInteger;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.polynash.model.NoRoomException;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Ratio;

/** Brings a proposed profile under the shared limits exactly, moving as little as it can. */
public final class Fitting {
    private static final long PATIENCE_NANOS = 1_000_000_000;

    private Fitting() {}

    /**
     * A profile near the proposal whose rows are strategies and that keeps every limit, unless it is cancelled. The
     * proposed tolls stay, but fall to the least where several fit.
     *
     * @throws NoRoomException if the limits cannot all hold
     */
    public static Packets fit(Packets proposal, long seed, BooleanSupplier cancelled) {
        Packets start = Starts.feasible(proposal);
        if (start.lattice().limits().isEmpty()) {
            return start;
        }
        PacketLimits limits = new PacketLimits(start.lattice());
        Nesting nesting = Nesting.of(limits);
        Packets fitted = underNested(new SearchState(start, limits), nesting, new SearchBudget(0, cancelled));
        if (nesting.holdsAll() || overfull(limits, fitted).length == 0) {
            return fitted;
        }
        Search search = Search.from(fitted, seed, Search.SWEEPS_PER_LEVEL);
        while (!search.isFinished() && !cancelled.getAsBoolean()) {
            search.advance(new SearchBudget(Long.MAX_VALUE, cancelled));
        }
        return search.profile();
    }

    /**
     * A signal to cancel, for a search that cannot tell when there is no room. Once that search has taken a while, the
     * signal looks for a proof, and throws {@link NoRoomException} if it finds one. So a quick search pays nothing.
     *
     * @param start rows that are strategies
     */
    public static BooleanSupplier watchingRoom(Packets start, BooleanSupplier cancelled) {
        if (start.lattice().limits().isEmpty()) {
            return cancelled;
        }
        long due = System.nanoTime() + PATIENCE_NANOS;
        AtomicBoolean looked = new AtomicBoolean();
        return () -> {
            if (!looked.get() && System.nanoTime() - due > 0 && !looked.getAndSet(true)) {
                PacketLimits limits = new PacketLimits(start.lattice());
                Nesting nesting = Nesting.of(limits);
                Packets untolled = new Packets(start.lattice(), start.counts());
                Packets fitted =
                        underNested(new SearchState(untolled, limits), nesting, new SearchBudget(0, cancelled));
                NoRoom.refuteOutside(limits, nesting, overfull(limits, fitted));
            }
            return cancelled.getAsBoolean();
        };
    }

    /** A state's profile under its nested limits. Tolls fall first, since the stray packets of a fit would hold them up. */
    static Packets underNested(SearchState state, Nesting nesting, SearchBudget budget) {
        Lattice lattice = state.lattice();
        PacketLimits limits = state.tolls().limits();
        Ratio[] tolls = LeastTolls.lowered(state, nesting);
        LimitFlow flow = new LimitFlow(limits, nesting, state.rows());
        int[] cut = flow.run(budget);
        Packets fitted = new Packets(lattice, flow.counts()).withTolls(tolls);
        if (cut.length > 0) {
            throw NoRoom.inCut(limits, nesting, fitted, cut, budget);
        }
        return fitted;
    }

    static int[] overfull(PacketLimits limits, Packets profile) {
        BigInteger[] slacks = limits.slacks(profile.counts());
        return IntStream.range(0, slacks.length)
                .filter(row -> slacks[row].signum() < 0)
                .toArray();
    }
}
