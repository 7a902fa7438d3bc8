package org.polynash.plugin.internal.newton;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.internal.number.Scale;

/**
 * The exact profile from which a pass measures its changes: the way from counts to doubles, and back.
 *
 * <p>This is iterative refinement. Doubles resolve loads to about 16 digits, so each pass after the first starts from
 * the exact marginal costs at the last one's answer, less each block's level. What is left is small, and so are the
 * changes that it calls for, and so each pass gains about 13 digits.
 */
final class Origin {
    Scale scale;

    // For each resource: its total, and the least and the most that it can change by.
    final double[] total;
    final double[] least;
    final double[] most;

    // For each resource with a straight shared cost: what it costs at no change beyond the residuals, and its slope.
    final double[] intercept;
    final double[] slope;

    // For each pair, if any cost is curved: its owner's load, and its cost's exact slope.
    final double[] own;
    final double[] exactSlope;

    /** For each resource, the load of pinned players, which a planner pays for. */
    final double[] pinned;

    private final LocalGame game;
    private final Layout layout;
    private final Lattice lattice;
    private final BigInteger[][] counts;
    private boolean refining;

    /** Starts the first pass, with the loads of a profile as its changes. */
    Origin(LocalGame game, BigInteger[][] start) {
        this.game = game;
        layout = game.layout;
        lattice = layout.lattice;
        counts = start.clone();
        scale = Scale.of(lattice.packet());
        total = new double[layout.resources];
        least = new double[total.length];
        most = new double[total.length];
        intercept = new double[total.length];
        slope = new double[total.length];
        pinned = new double[total.length];
        boolean curved = IntStream.range(0, layout.players).anyMatch(i -> !layout.allStraight[i]);
        own = new double[curved ? layout.pairs() : 0];
        exactSlope = new double[own.length];
        double[] line = new double[3];
        for (int e = 0; e < total.length; e++) {
            total[e] = lattice.load(e, ZERO).amount().estimate();
            most[e] = scale.amount(lattice.most(e));
            pinned[e] = layout.planned ? layout.pinned(e).estimate() : 0;
            if (layout.straight[e]) {
                Objects.requireNonNull(lattice.sharedCost(e)).estimate(total[e], line);
                intercept[e] = line[0] + pinned[e] * line[1];
                slope[e] = line[1];
            }
        }
        layout.forEachPlayer(this::readStart);
    }

    private void readStart(int player) {
        Strategies strategies = lattice.strategies(player);
        game.demand[player] = scale.amount(strategies.demand());
        for (int slot = 0, pair = layout.firstPair[player]; slot < strategies.size(); slot++, pair++) {
            game.change[pair] = scale.amount(counts[player][slot]);
            // Neighbouring slots mostly share their bounds.
            boolean alike = slot > 0
                    && strategies.minimum(slot).equals(strategies.minimum(slot - 1))
                    && strategies.cap(slot).equals(strategies.cap(slot - 1));
            game.low[pair] = alike ? game.low[pair - 1] : scale.amount(strategies.minimum(slot));
            game.high[pair] = alike ? game.high[pair - 1] : scale.amount(strategies.cap(slot));
        }
        if (strategies.polymatroid() != null && strategies.size() > 0) {
            game.decompositions[player] = new Decomposition(game, player, scale);
        }
    }

    /** Whether the first pass is over, so that costs are measured from the origin. */
    boolean isRefining() {
        return refining;
    }

    /** Moves to the rounded answer of a pass, and starts the next. */
    void advance() {
        rounded();
        scale = scale.after(game.size);

        refining = true;
        Arrays.fill(intercept, 0);
        Arrays.fill(game.demand, 0);
        BigInteger[] totals = lattice.totals(counts);
        ExactMarginals marginals = new ExactMarginals(layout, counts, totals, scale);
        for (int e = 0; e < totals.length; e++) {
            total[e] = lattice.load(e, totals[e]).amount().estimate();
            least[e] = -scale.amount(totals[e]);
            most[e] = scale.amount(lattice.most(e).subtract(totals[e]));
        }
        layout.forEachPlayer(player -> {
            Decomposition decomposition = game.decompositions[player];
            if (decomposition != null) {
                decomposition.moveTo(counts[player], scale);
            }
            readBounds(player);
            readResiduals(player, marginals.of(player));
        });
    }

    private void readBounds(int player) {
        Strategies strategies = lattice.strategies(player);
        BigInteger[] row = counts[player];
        for (int slot = 0, pair = layout.firstPair[player]; slot < row.length; slot++, pair++) {
            game.low[pair] = -scale.amount(row[slot].subtract(strategies.minimum(slot)));
            game.high[pair] = scale.amount(strategies.cap(slot).subtract(row[slot]));
        }
    }

    private void readResiduals(int player, ExactMarginals.Row marginals) {
        int first = layout.firstPair[player];
        for (int slot = 0; slot < layout.size(player) && !layout.allStraight[player]; slot++) {
            own[first + slot] = scale.load(marginals.held(slot));
            exactSlope[first + slot] = marginals.slopeEstimate(slot);
        }
        Decomposition decomposition = game.decompositions[player];
        game.forEachBlock(player, (unused, slots, from, to) -> {
            int pivot = pivot(first, marginals, slots, from, to);
            for (int j = from; j < to; j++) {
                game.residual[first + slots[j]] = marginals.above(slots[j], pivot);
            }
            if (decomposition != null) {
                decomposition.setTier(from, to, marginals.exact(pivot));
            }
        });
    }

    /** The slot that sets a block's level: the farthest from its bounds, or else the dearest that is full. */
    private int pivot(int first, ExactMarginals.Row marginals, int[] slots, int from, int to) {
        int pivot = slots[from];
        double roomiest = 0;
        for (int j = from; j < to; j++) {
            int pair = first + slots[j];
            double room = Math.min(-game.low[pair], game.high[pair]);
            boolean dearer = roomiest == 0
                    && game.low[pair] < 0
                    && (game.low[first + pivot] == 0 || marginals.above(slots[j], pivot) > 0);
            if (room > roomiest || dearer) {
                pivot = slots[j];
                roomiest = room;
            }
        }
        return pivot;
    }

    /**
     * The strategies nearest to the origin with its changes, which are feasible whatever the arithmetic did. That ends the
     * pass: each row takes the place of the origin's at once, so that a large game holds one set of counts.
     */
    BigInteger[][] rounded() {
        layout.forEachPlayer(player -> counts[player] = rounded(player));
        return counts;
    }

    private BigInteger[] rounded(int player) {
        Strategies strategies = lattice.strategies(player);
        BigInteger[] row = new BigInteger[strategies.size()];
        // The slot farthest from its bounds takes what rounding leaves over.
        int roomiest = 0;
        double widest = 0;
        for (int slot = 0, pair = layout.firstPair[player]; slot < row.length; slot++, pair++) {
            row[slot] = count(
                    game, pair, game.change[pair], strategies, slot, refining ? counts[player][slot] : ZERO, scale);
            double room = Math.min(game.change[pair] - game.low[pair], game.high[pair] - game.change[pair]);
            roomiest = room > widest ? slot : roomiest;
            widest = Math.max(widest, room);
        }
        BigInteger missing = strategies.demand().subtract(Numbers.sum(row));
        BigInteger mended = row.length == 0 ? ZERO : row[roomiest].add(missing);
        if (missing.signum() != 0) {
            row[roomiest] = within(strategies, roomiest, mended);
        }
        if (row.length == 0
                || (row[roomiest].equals(mended) && strategies.excess(row).isEmpty())) {
            return row;
        }
        IntStream.Builder order = IntStream.builder();
        game.forEachBlock(
                player,
                (unused, slots, from, to) -> Arrays.stream(slots, from, to)
                        .filter(slot -> !row[slot].equals(strategies.minimum(slot)))
                        .forEach(order));
        IntStream.range(0, row.length).forEach(order);
        return strategies.nearest(row, order.build().distinct().toArray());
    }

    /** A slot's count at a change. A double cannot hit a bound exactly, so one that is at a bound stands for it. */
    static BigInteger count(
            LocalGame game, int pair, double change, Strategies strategies, int slot, BigInteger origin, Scale scale) {
        if (change == 0 || Double.isNaN(change)) {
            return origin.max(strategies.minimum(slot));
        }
        if (change <= game.low[pair] || change >= game.high[pair]) {
            return change <= game.low[pair] ? strategies.minimum(slot) : strategies.cap(slot);
        }
        return within(strategies, slot, origin.add(scale.packets(change)));
    }

    static BigInteger within(Strategies strategies, int slot, BigInteger count) {
        return count.max(strategies.minimum(slot)).min(strategies.cap(slot));
    }
}
