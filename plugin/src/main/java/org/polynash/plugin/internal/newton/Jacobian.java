package org.polynash.plugin.internal.newton;

import java.util.Arrays;
import org.polynash.plugin.internal.sparse.Cliques;
import org.polynash.plugin.internal.sparse.SparseLu;

/**
 * The frozen replies as a linear function of the sums. When prices change, each free pair of a block moves by its width times
 * the rise of the block's level less that of its own price, and the level keeps the block's load the same. So Newton's matrix
 * is the identity, plus a term of rank one for each free pair, less one for each block. A block of very many free pairs would
 * make the matrix dense, so its level is an unknown beside the sums.
 */
final class Jacobian {
    private static final int MOST_PAIRS_IN_A_TERM = 32;

    private final LocalGame game;
    private final Layout layout;
    private final FrozenReplies replies;
    private final Terms terms = new Terms();

    /** Each pair's own term, added up: on the diagonal, and for each pool, where it meets its resource's total. */
    private final double[] diagonal;

    private final double[] poolWidth;
    private final double[] poolInTotal;
    private final int[] poolResource;
    private int unknowns;

    /** Terms of rank one, as {@link SparseLu} takes them. */
    private static final class Terms {
        int[] start = new int[16];
        double[] weight = new double[16];
        int[] members = new int[16];
        double[] left = new double[16];
        double[] right = new double[16];
        int count;
        int entries;

        void enter(int unknown, double inColumn, double inRow) {
            if (entries == members.length) {
                members = Arrays.copyOf(members, 2 * entries);
                left = Arrays.copyOf(left, 2 * entries);
                right = Arrays.copyOf(right, 2 * entries);
            }
            members[entries] = unknown;
            left[entries] = inColumn;
            right[entries++] = inRow;
        }

        void end(double factor) {
            if (count + 1 == start.length) {
                start = Arrays.copyOf(start, 2 * count);
                weight = Arrays.copyOf(weight, 2 * count);
            }
            if (entries > start[count]) {
                weight[count++] = factor;
                start[count] = entries;
            }
        }
    }

    Jacobian(LocalGame game, FrozenReplies replies) {
        this.game = game;
        this.replies = replies;
        layout = game.layout;
        diagonal = new double[layout.sums + layout.pairs() / MOST_PAIRS_IN_A_TERM];
        poolWidth = new double[layout.sums];
        poolInTotal = new double[layout.sums];
        poolResource = new int[layout.sums];
    }

    /** The change of the sums that would end the excess of the last replies, if they were linear. */
    double[] solve(double[] excess) {
        terms.count = 0;
        terms.entries = 0;
        unknowns = layout.sums;
        Arrays.setAll(diagonal, unknown -> unknown < layout.sums ? 1 : 0);
        Arrays.fill(poolWidth, 0);
        Arrays.fill(poolInTotal, 0);
        LocalGame.BlockVisitor visitor = this::addBlock;
        for (int player = 0; player < layout.players; player++) {
            game.forEachBlock(player, visitor);
        }
        for (int pool = layout.resources; pool < layout.sums; pool++) {
            if (poolWidth[pool] > 0) {
                enterSums(poolResource[pool], pool, 1, poolInTotal[pool] / poolWidth[pool]);
                terms.end(poolWidth[pool]);
            }
        }
        SparseLu factors = new SparseLu(
                new Cliques(unknowns, Arrays.copyOf(terms.start, terms.count + 1), terms.members),
                game::checkCancelled);
        factors.factor(diagonal, terms.weight, terms.left, terms.right);
        double[] solution = Arrays.copyOf(excess, unknowns);
        factors.solve(solution, new double[unknowns]);
        return Arrays.copyOf(solution, layout.sums);
    }

    private void addBlock(int player, int[] slots, int from, int to) {
        int first = layout.firstPair[player];
        int free = 0;
        double widths = 0;
        for (int j = from; j < to; j++) {
            free += replies.width[first + slots[j]] > 0 ? 1 : 0;
            widths += replies.width[first + slots[j]];
        }
        int level = free > MOST_PAIRS_IN_A_TERM ? unknowns++ : -1;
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
                    diagonal[e] += width * replies.inTotal(pair);
                }
            }
        }
        terms.end(-1 / widths);
    }

    private void enterSums(int resource, int pool, double factor, double inTotal) {
        if (!layout.folded[resource]) {
            terms.enter(resource, factor, factor * inTotal);
        }
        if (pool >= 0) {
            terms.enter(pool, factor, factor * replies.gain[pool]);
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
