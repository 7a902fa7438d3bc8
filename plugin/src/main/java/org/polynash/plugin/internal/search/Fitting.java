package org.polynash.plugin.internal.search;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.polynash.model.NoRoomException;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Ratio;

/** Brings a proposed profile under the shared limits exactly, moving as little as it can. */
public final class Fitting {

    /** Rounding breaks a limit by a number of packets with fewer bits than this. */
    private static final int ROUNDING_BITS = 24;

    /** A toll is large if it has at most so many bits fewer than the largest. */
    private static final int LARGE_TOLL_BITS = 5;

    private Fitting() {}

    /**
     * A profile near the proposal whose rows are strategies and that keeps every limit, unless the search for one fails or is
     * cancelled. The proposed tolls stay, but fall to the least where several fit.
     *
     * @throws NoRoomException if the limits cannot all hold
     */
    public static Packets fit(Packets proposal, BooleanSupplier cancelled) {
        return fit(proposal, Map.of(), cancelled);
    }

    /** The same, with the totals of some resources as prescribed if that can be. */
    public static Packets fit(Packets proposal, Map<Integer, BigInteger> totals, BooleanSupplier cancelled) {
        Packets start = Starts.feasible(proposal);
        if (start.lattice().limits().isEmpty() && totals.isEmpty()) {
            return start;
        }
        PacketLimits limits = new PacketLimits(start.lattice());
        Nesting nesting = Nesting.of(limits);
        return fit(new SearchState(start, limits), nesting, totals, new SearchBudget(0, cancelled));
    }

    /** A flow fits the nested limits, and a {@link FeasibilityJump} the others. */
    static Packets fit(SearchState state, Nesting nesting, Map<Integer, BigInteger> totals, SearchBudget budget) {
        PacketLimits limits = state.tolls().limits();
        Packets nested = underNested(state, nesting, budget).ofStrategies();
        if (nesting.holdsAll() && totals.isEmpty()) {
            return nested;
        }
        int[] overfull = overfull(limits, nested);
        // After a search that ended far outside the limits, a proof of no room is likelier than room, and much quicker
        // to seek.
        boolean far = !nested.tolls().isZero()
                && Arrays.stream(limits.slacks(nested.counts()))
                        .anyMatch(slack -> slack.signum() < 0 && slack.bitLength() > ROUNDING_BITS);
        if (far) {
            NoRoom.refuteOutside(limits, nesting, overfull.length <= NoRoom.MOST_ROWS ? overfull : new int[0]);
            refuteByTolls(limits, nested);
        }
        Optional<BigInteger[][]> rows = FeasibilityJump.from(nested, limits, totals, budget::isCancelled)
                .or(() -> totals.isEmpty()
                        ? Optional.empty()
                        : FeasibilityJump.from(nested, limits, Map.of(), budget::isCancelled));
        if (rows.isEmpty() && !budget.isCancelled()) {
            NoRoom.refuteOutside(limits, nesting, overfull);
            refuteByTolls(limits, nested);
        }
        return rows.map(nested::withCounts).orElse(nested).ofStrategies();
    }

    /** Where there is no room, the tolls of a search grow in the proportions of a proof. The large ones alone give the clearer one. */
    private static void refuteByTolls(PacketLimits limits, Packets profile) {
        List<BigInteger> weights = IntStream.range(0, limits.size())
                .mapToObj(row -> profile.tolls()
                        .ofRow(row)
                        .times(limits.unit(row))
                        .times(ONE.shiftLeft(Long.SIZE))
                        .floor())
                .toList();
        BigInteger large =
                weights.stream().reduce(BigInteger.ZERO, BigInteger::max).shiftRight(LARGE_TOLL_BITS);
        NoRoom.refute(limits, row -> weights.get(row).compareTo(large) < 0 ? BigInteger.ZERO : weights.get(row));
        NoRoom.refute(limits, weights::get);
    }

    /** A state's profile under its nested limits. Tolls fall first, since the stray packets of a fit would hold them up. */
    private static Packets underNested(SearchState state, Nesting nesting, SearchBudget budget) {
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

    public static boolean keepsLimits(Packets profile) {
        return overfull(new PacketLimits(profile.lattice()), profile).length == 0;
    }

    private static int[] overfull(PacketLimits limits, Packets profile) {
        BigInteger[] slacks = limits.slacks(profile.counts());
        return IntStream.range(0, slacks.length)
                .filter(row -> slacks[row].signum() < 0)
                .toArray();
    }
}
