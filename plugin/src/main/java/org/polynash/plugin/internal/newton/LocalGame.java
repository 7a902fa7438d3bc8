package org.polynash.plugin.internal.newton;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.plugin.internal.search.Cancellation;

/**
 * The state of the search in doubles: each pair's change from an exact {@link Origin}, with its bounds, and the sums of
 * those changes. In the first pass the origin is zero, so that changes are loads.
 */
final class LocalGame {
    /** The share of a pass's largest change that rounding errors stay below. */
    static final double NOISE = 1e-13;

    // The most packets that a change may have in a pass that resolves single ones: a later pass, and the first.
    private static final double RESOLVED = 0x1p36;
    private static final double COARSE = 0x1p22;

    final Layout layout;

    // For each pair: its change, the bounds of that change, and its marginal cost at the origin less its block's level.
    final double[] change;
    final double[] low;
    final double[] high;
    final double[] residual;

    // For each player: what its changes add up to, and the marginal cost at which it last settled.
    final double[] demand;
    final double[] level;

    final double[] sums;
    final @Nullable Decomposition[] decompositions;
    final Origin origin;

    /** The largest change of a pair or a total. */
    double size;

    private final Runnable cancellation;

    /** Takes the slots of a player that lie in {@code slots} from one index up to another. */
    interface BlockVisitor {
        void visit(int player, int[] slots, int from, int to);
    }

    LocalGame(Packets start, boolean planned, BooleanSupplier cancelled) {
        cancellation = Cancellation.when(cancelled);
        layout = new Layout(start.lattice(), planned);
        change = new double[layout.pairs()];
        low = new double[change.length];
        high = new double[change.length];
        residual = new double[change.length];
        demand = new double[layout.players];
        level = new double[layout.players];
        sums = new double[layout.sums];
        decompositions = new Decomposition[layout.players];

        origin = new Origin(this, start.counts());

        sumUp();
    }

    /** Spreads everyone out, if all start in a corner. */
    void leaveCorners() {
        if (IntStream.range(0, layout.players).allMatch(this::startsInACorner)) {
            layout.forEachPlayer(this::spreadEvenly);
            sumUp();
        }
    }

    /** A greedy start puts every player in a corner, where a player with rising costs seldom ends. */
    private boolean startsInACorner(int player) {
        int free = 0;
        for (int pair = layout.firstPair[player]; pair < layout.firstPair[player + 1]; pair++) {
            free += change[pair] > low[pair] && change[pair] < high[pair] ? 1 : 0;
        }
        return layout.plain[player] && free <= 1;
    }

    /** Fills the same share of every slot's range. Sweeps from there take about a fifth less time. */
    private void spreadEvenly(int player) {
        double range = 0;
        double placed = 0;
        for (int pair = layout.firstPair[player]; pair < layout.firstPair[player + 1]; pair++) {
            range += origin.slope[layout.resource[pair]] > 0 ? high[pair] - low[pair] : Double.NaN;
            placed += change[pair] - low[pair];
        }
        for (int pair = layout.firstPair[player]; pair < layout.firstPair[player + 1] && range > 0; pair++) {
            change[pair] = low[pair] + (high[pair] - low[pair]) * (placed / range);
        }
    }

    /** Makes the rounded changes the origin of the next pass. */
    void recentre() {
        origin.advance();
        Arrays.fill(change, 0);
        Arrays.fill(level, 0);
        Arrays.fill(sums, 0);
        size = 0;
    }

    /** Adds up the sums afresh, which rids them of the errors that updates have left. */
    void sumUp() {
        Arrays.fill(sums, 0);
        double largest = 0;
        for (int pair = 0; pair < change.length; pair++) {
            layout.add(pair, change[pair], sums);
            double amount = Math.abs(change[pair]);
            largest = amount > largest ? amount : largest;
        }
        for (int e = 0; e < layout.resources; e++) {
            largest = Math.max(largest, Math.abs(sums[e]));
        }

        size = largest;
    }

    /** Whether rounding errors in this pass are a small fraction of a packet. In the first pass prices too are rounded. */
    boolean resolvesPackets() {
        return origin.scale.packet > 0 && size <= (origin.isRefining() ? RESOLVED : COARSE) * origin.scale.packet;
    }

    /** The move that is too small to matter, to be seen in this pass, or to trouble the next. */
    double tolerance() {
        double packet = origin.scale.packet;
        double handedOn = resolvesPackets() ? 0 : Math.min(RESOLVED * packet / 256, 1e-9 * size);
        return Math.max(Math.max(packet / 64, handedOn), NOISE * size);
    }

    void move(int pair, double to) {
        layout.add(pair, to - change[pair], sums);
        change[pair] = to;
    }

    /** A block holds slots that share one marginal cost unless they are at a bound. Without a polymatroid, all do. */
    void forEachBlock(int player, BlockVisitor visitor) {
        Decomposition decomposition = decompositions[player];
        if (decomposition != null) {
            decomposition.forEachBlock(visitor);
        } else if (layout.size(player) > 0) {
            visitor.visit(player, layout.slotsInOrder, 0, layout.size(player));
        }
    }

    /** By how much the level that one slot's residual is measured from exceeds another's. */
    double tier(int player, int slot, int other) {
        Decomposition decomposition = decompositions[player];
        return decomposition == null ? 0 : decomposition.tier(slot, other);
    }

    /** Lets the search be abandoned from any depth. */
    void checkCancelled() {
        cancellation.run();
    }
}
