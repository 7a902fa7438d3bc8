package org.polynash.plugin.internal.newton;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.jspecify.annotations.Nullable;

/**
 * The frozen replies as a linear function of the sums. When prices change, each free pair of a block moves by its width times
 * the rise of the block's level less that of its own price, and the level keeps the block's load the same. So Newton's matrix
 * is the identity, plus a term of rank one for each free pair, less one for each block. A block of very many free pairs would
 * make the matrix dense, so its level is an unknown beside the sums.
 */
final class Jacobian {
    private static final int MOST_PAIRS_IN_A_TERM = 32;

    /** Up to so many sums the matrix is added up in full, on all cores, unless factoring it would take longer than that. */
    private static final int MOST_DENSE_SUMS = 128;

    private final LocalGame game;
    private final Layout layout;
    private final FrozenReplies replies;

    // The sums that are unknowns of the matrix, and the other way round.
    private final int[] sums;
    private final int[] unknownOf;

    Jacobian(LocalGame game, FrozenReplies replies) {
        this.game = game;
        this.replies = replies;
        layout = game.layout;
        sums = IntStream.range(0, layout.sums).filter(replies::isUnknown).toArray();
        unknownOf = new int[layout.sums];
        IntStream.range(0, sums.length).forEach(unknown -> unknownOf[sums[unknown]] = unknown);
    }

    /** The change of the sums that would end the excess of the last replies, if they were linear. */
    double[] solve(double[] excess) {
        double[] solved = solveForUnknowns(
                Arrays.stream(sums).mapToDouble(sum -> excess[sum]).toArray());
        double[] step = new double[excess.length];
        for (int unknown = 0; unknown < sums.length; unknown++) {
            step[sums[unknown]] = solved[unknown];
        }
        return step;
    }

    private double[] solveForUnknowns(double[] excess) {
        int size = sums.length;
        if (size == 0 || size > MOST_DENSE_SUMS || (long) size * size * size > 30L * Math.max(layout.pairs(), 1000)) {
            Assembly all = new Assembly(0, layout.players, null);
            IntStream.range(0, size).forEach(sum -> all.terms.diagonal[sum]++);
            return Arrays.copyOf(all.terms.solve(Arrays.copyOf(excess, all.unknowns), game::checkCancelled), size);
        }
        double[] entries = layout.sum(size * size, (chunk, from, to, dense) -> {
            double[] diagonal = new Assembly(from, to, dense).terms.diagonal;
            IntStream.range(0, size).forEach(sum -> dense[sum * size + sum] += diagonal[sum] + (chunk == 0 ? 1 : 0));
        });
        double[][] rows = new double[size][];
        Arrays.setAll(rows, row -> Arrays.copyOfRange(entries, row * size, (row + 1) * size));
        return new LUDecomposition(new Array2DRowRealMatrix(rows, false), 0)
                .getSolver()
                .solve(new ArrayRealVector(excess))
                .toArray();
    }

    /** What a run of players adds to the identity. */
    private final class Assembly {
        final RankOneTerms terms;
        int unknowns = sums.length;

        // Each pair's own term lies on the diagonal or, in a pool, is added up where the pool meets its resource's
        // total.
        private final double[] poolWidth = new double[layout.sums];
        private final double[] poolInTotal = new double[layout.sums];
        private final int[] poolResource = new int[layout.sums];
        private final boolean sparse;

        Assembly(int fromPlayer, int toPlayer, double @Nullable [] dense) {
            sparse = dense == null;
            terms = new RankOneTerms(sums.length + (sparse ? layout.pairs() / MOST_PAIRS_IN_A_TERM : 0), dense);
            LocalGame.BlockVisitor visitor = this::addBlock;
            for (int player = fromPlayer; player < toPlayer; player++) {
                game.forEachBlock(player, visitor);
            }
            for (int pool = layout.resources; pool < layout.sums; pool++) {
                if (poolWidth[pool] > 0) {
                    enterSums(poolResource[pool], pool, 1, poolInTotal[pool] / poolWidth[pool]);
                    terms.end(poolWidth[pool]);
                }
            }
        }

        private void addBlock(int player, int[] slots, int from, int to) {
            int first = layout.firstPair[player];
            int free = 0;
            double widths = 0;
            for (int j = from; j < to; j++) {
                free += replies.width[first + slots[j]] > 0 ? 1 : 0;
                widths += replies.width[first + slots[j]];
            }
            int level = sparse && free > MOST_PAIRS_IN_A_TERM ? unknowns++ : -1;
            for (int j = from; j < to && free > 1; j++) {
                int pair = first + slots[j];
                int e = layout.resource[pair];
                int pool = layout.pool(pair);
                double width = replies.width[pair];
                if (width > 0 && level >= 0) {
                    enterSums(e, pool, 1, replies.inTotal(pair));
                    terms.enter(level, -1, -1);
                    terms.end(width);
                } else if (width > 0) {
                    enterSums(e, pool, width, replies.inTotal(pair));
                    if (pool >= 0) {
                        poolWidth[pool] += width;
                        poolInTotal[pool] += width * replies.inTotal(pair);
                        poolResource[pool] = e;
                    } else if (!layout.folded[e]) {
                        terms.diagonal[unknownOf[e]] += width * replies.inTotal(pair);
                    }
                }
            }
            terms.end(-1 / widths);
        }

        private void enterSums(int resource, int pool, double factor, double inTotal) {
            if (!layout.folded[resource]) {
                terms.enter(unknownOf[resource], factor, factor * inTotal);
            }
            if (pool >= 0) {
                terms.enter(unknownOf[pool], factor, factor * replies.gain[pool]);
            }
        }
    }

    /**
     * Predicts what such a change of the sums does.
     *
     * @param levels true for each pair's rise of level, which is NaN where a block cannot move; false for its reply
     */
    void predict(double[] step, boolean levels, double[] out) {
        LocalGame.BlockVisitor visitor = (player, slots, from, to) -> {
            int first = layout.firstPair[player];
            double weighted = 0;
            double widths = 0;
            int free = 0;
            for (int j = from; j < to; j++) {
                int pair = first + slots[j];
                weighted += replies.width[pair] * priceRise(pair, step);
                widths += replies.width[pair];
                free += replies.width[pair] > 0 ? 1 : 0;
            }
            double rise = free > 1 ? weighted / widths : Double.NaN;
            for (int j = from; j < to; j++) {
                int pair = first + slots[j];
                out[pair] = levels
                        ? rise
                        : replies.reply[pair] + (free > 1 ? replies.width[pair] * (rise - priceRise(pair, step)) : 0);
            }
        };
        layout.forEachPlayer(player -> game.forEachBlock(player, visitor));
    }

    private double priceRise(int pair, double[] step) {
        int e = layout.resource[pair];
        int pool = layout.pool(pair);
        return (layout.folded[e] ? 0 : replies.inTotal(pair) * step[e])
                + (pool < 0 ? 0 : replies.gain[pool] * step[pool]);
    }
}
