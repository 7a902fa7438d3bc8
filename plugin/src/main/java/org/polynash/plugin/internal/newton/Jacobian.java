package org.polynash.plugin.internal.newton;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * Minus the derivative of the replies' excess in the totals: the identity, plus for each block the diagonal of its
 * reactions less the product of its shares and its reactions. Every column sums to at least 1, so it is never singular.
 * A small one is formed and factorised; a large one is only ever multiplied by.
 */
final class Jacobian {
    private static final int MAX_DENSE = 200;

    private final Replies replies;
    private final Layout layout;
    private final int size;

    /** Takes the pairs of one block that are between their bounds. */
    private interface BlockVisitor {
        void visit(int[] pairs, int count);
    }

    Jacobian(Replies replies) {
        this.replies = replies;
        this.layout = replies.layout;
        this.size = layout.unknowns();
    }

    /** The change of the totals that would end the excess of the last replies, if they were linear and undamped. */
    double[] solve(double[] excess, double damping) {
        double identity = 1 + damping;
        if (size == 0 || size > MAX_DENSE) {
            return BiConjugateGradient.solve(step -> times(step, identity), diagonal(identity), excess);
        }
        DecompositionSolver solver =
                new LUDecomposition(new Array2DRowRealMatrix(dense(identity), false), 0).getSolver();
        return solver.solve(new ArrayRealVector(excess, false)).toArray();
    }

    /** Moves the last replies as they would move with such a change of the totals, if they were linear. */
    void extrapolate(double[] step) {
        LocalGame game = replies.game;
        layout.sum(
                0,
                (from, to, unused) -> forEachBlock(from, to, (pairs, count) -> {
                    double shed = shed(pairs, count, step);
                    for (int j = 0; j < count; j++) {
                        int pair = pairs[j];
                        double moved = replies.change[pair] + replies.share[pair] * shed - lost(pair, step);
                        replies.change[pair] = Math.min(Math.max(moved, game.low[pair]), game.high[pair]);
                    }
                }));
    }

    private double[][] dense(double identity) {
        double[] flat = layout.sum(size * size, (from, to, sum) -> {
            double[] reactions = new double[size];
            // The compiler vectorises a loop over two arrays only if both have the same index.
            double[][] rows = new double[size][size];
            forEachBlock(from, to, (pairs, count) -> addBlock(pairs, count, reactions, rows));
            for (int row = 0; row < size; row++) {
                System.arraycopy(rows[row], 0, sum, row * size, size);
            }
        });
        double[][] matrix = new double[size][];
        for (int row = 0; row < size; row++) {
            matrix[row] = Arrays.copyOfRange(flat, row * size, (row + 1) * size);
            matrix[row][row] += identity;
        }
        return matrix;
    }

    private void addBlock(int[] pairs, int count, double[] reactions, double[][] rows) {
        int first = size;
        int last = -1;
        for (int j = 0; j < count; j++) {
            int unknown = layout.unknownAt[pairs[j]];
            if (unknown >= 0) {
                reactions[unknown] = replies.reaction[pairs[j]];
                first = Math.min(first, unknown);
                last = Math.max(last, unknown);
            }
        }
        for (int j = 0; j < count; j++) {
            int unknown = layout.unknownAt[pairs[j]];
            if (unknown >= 0) {
                double share = replies.share[pairs[j]];
                double[] row = rows[unknown];
                row[unknown] += reactions[unknown];
                int end = share > Double.MIN_NORMAL ? last + 1 : first;
                for (int column = first; column < end; column++) {
                    row[column] -= share * reactions[column];
                }
            }
        }
        if (last >= 0) {
            Arrays.fill(reactions, first, last + 1, 0);
        }
    }

    private double[] diagonal(double identity) {
        double[] diagonal = new double[size];
        Arrays.fill(diagonal, identity);
        for (int pair = 0; pair < layout.pairs(); pair++) {
            if (layout.unknownAt[pair] >= 0 && replies.share[pair] > 0) {
                diagonal[layout.unknownAt[pair]] += replies.reaction[pair] * (1 - replies.share[pair]);
            }
        }
        return diagonal;
    }

    private double[] times(double[] step, double identity) {
        replies.checkCancelled();
        double[] product = layout.sum(
                size,
                (from, to, sum) -> forEachBlock(from, to, (pairs, count) -> {
                    double shed = shed(pairs, count, step);
                    for (int j = 0; j < count; j++) {
                        int unknown = layout.unknownAt[pairs[j]];
                        if (unknown >= 0) {
                            sum[unknown] += lost(pairs[j], step) - replies.share[pairs[j]] * shed;
                        }
                    }
                }));
        Arrays.setAll(product, j -> product[j] + identity * step[j]);
        return product;
    }

    private double lost(int pair, double[] step) {
        return layout.unknownAt[pair] < 0 ? 0 : replies.reaction[pair] * step[layout.unknownAt[pair]];
    }

    private double shed(int[] pairs, int count, double[] step) {
        double shed = 0;
        for (int j = 0; j < count; j++) {
            shed += lost(pairs[j], step);
        }
        return shed;
    }

    /** A block with one free slot cannot move, and is left out. */
    private void forEachBlock(int fromPlayer, int toPlayer, BlockVisitor visitor) {
        int[] free = new int[layout.mostSlots];
        int[] members = new int[layout.mostSlots];
        for (int i = fromPlayer; i < toPlayer; i++) {
            int left = 0;
            for (int pair = layout.firstPair[i]; pair < layout.firstPair[i + 1]; pair++) {
                free[left] = pair;
                left += replies.share[pair] > 0 ? 1 : 0;
            }
            while (left > 1) {
                int block = replies.block[free[0]];
                int count = 0;
                int others = 0;
                for (int j = 0; j < left; j++) {
                    if (replies.block[free[j]] == block) {
                        members[count++] = free[j];
                    } else {
                        free[others++] = free[j];
                    }
                }
                if (count > 1) {
                    visitor.visit(members, count);
                }
                left = others;
            }
        }
    }
}
