package org.polynash.plugin.internal.newton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * Minus the derivative of the frozen replies' excess in the sums. When prices change, each free pair of a block moves by
 * its width times the block's mean change less its own. So the matrix is the identity plus, for each block, one term for
 * each pair less one of rank one. A small one is formed and factorised; a large one is only ever multiplied by.
 */
final class Jacobian {
    static final int MAX_DENSE = 200;

    private final LocalGame game;
    private final Layout layout;
    private final FrozenReplies replies;

    /** For each sum, its number among the unknowns, or -1. */
    private final int[] unknown;

    private final int size;

    /** Differentiates at the last replies. */
    Jacobian(LocalGame game, FrozenReplies replies) {
        this.game = game;
        this.replies = replies;
        layout = game.layout;
        unknown = new int[layout.sums];
        int count = 0;
        for (int j = 0; j < unknown.length; j++) {
            unknown[j] = replies.isUnknown(j) ? count++ : -1;
        }
        size = count;
    }

    /** The change of the sums that would end an excess, if the replies were linear and the damping zero. */
    double[] solve(double[] excess, double damping) {
        double[] right = unknowns(excess);
        double[] solution = size == 0 || size > MAX_DENSE ? iterate(right, 1 + damping) : factorise(right, 1 + damping);
        double[] step = new double[excess.length];
        Arrays.setAll(step, j -> unknown[j] < 0 ? 0 : solution[unknown[j]]);
        return step;
    }

    private double[] unknowns(double[] sums) {
        double[] values = new double[size];
        for (int j = 0; j < sums.length; j++) {
            if (unknown[j] >= 0) {
                values[unknown[j]] = sums[j];
            }
        }
        return values;
    }

    /** Moves the last replies as they would move with such a change of the sums, if they were linear. */
    void extrapolate(double[] step) {
        double[] change = unknowns(step);
        layout.sum(
                0,
                (chunk, from, to, unused) -> forEachBlock(from, to, block -> {
                    block.react(change);
                    for (int j = 0; j < block.size; j++) {
                        int pair = block.pairs[j];
                        replies.reply[pair] = Math.min(
                                Math.max(replies.reply[pair] - block.loss[j], game.low[pair]), game.high[pair]);
                    }
                }));
    }

    private double[] factorise(double[] right, double identity) {
        double[] flat = layout.sum(size * size, (chunk, from, to, sum) -> {
            // The compiler vectorises a loop over two arrays only if both have the same index.
            double[][] rows = new double[size][size];
            double[] mean = new double[size];
            double[] share = new double[size];
            forEachBlock(from, to, block -> block.addTo(rows, mean, share));
            for (int row = 0; row < size; row++) {
                System.arraycopy(rows[row], 0, sum, row * size, size);
            }
        });
        double[][] matrix = new double[size][];
        for (int row = 0; row < size; row++) {
            matrix[row] = Arrays.copyOfRange(flat, row * size, (row + 1) * size);
            matrix[row][row] += identity;
        }
        DecompositionSolver solver =
                new LUDecomposition(new Array2DRowRealMatrix(matrix, false), Double.MIN_VALUE).getSolver();
        return solver.isNonSingular()
                ? solver.solve(new ArrayRealVector(right, false)).toArray()
                : right;
    }

    private double[] iterate(double[] right, double identity) {
        List<List<Block>> blocks = new ArrayList<>();
        for (int chunk = 0; chunk < layout.chunks(); chunk++) {
            blocks.add(new ArrayList<>());
        }
        double[] diagonal = layout.sum(
                size,
                (chunk, from, to, sum) -> forEachBlock(from, to, block -> {
                    blocks.get(chunk).add(block.copy());
                    block.addDiagonal(sum);
                }));
        Arrays.setAll(diagonal, j -> identity + Math.max(0, diagonal[j]));
        return BiConjugateGradient.solve(
                step -> {
                    game.checkCancelled();
                    double[] product = layout.sum(
                            size,
                            (chunk, from, to, sum) -> blocks.get(chunk).forEach(block -> block.addProduct(step, sum)));
                    Arrays.setAll(product, j -> product[j] + identity * step[j]);
                    return product;
                },
                diagonal,
                right);
    }

    /** A block with one free pair cannot move, and is left out. */
    private void forEachBlock(int fromPlayer, int toPlayer, Consumer<Block> action) {
        Block block = new Block(layout.slotsInOrder.length, 4);
        LocalGame.BlockVisitor visitor = (player, slots, from, to) -> {
            block.size = 0;
            block.totalWidth = 0;
            for (int j = from; j < to; j++) {
                if (replies.width[layout.firstPair[player] + slots[j]] > 0) {
                    block.add(layout.firstPair[player] + slots[j]);
                }
            }
            if (block.size > 1) {
                action.accept(block);
            }
        };
        for (int player = fromPlayer; player < toPlayer; player++) {
            game.forEachBlock(player, visitor);
        }
    }

    /** The free pairs of one block. Each has terms: an unknown that counts it with a weight, and moves its price. */
    private final class Block {
        final int[] pairs;
        final double[] width;
        final double[] loss;
        final int[] firstTerm;
        int[] column;
        double[] weight;
        double[] gain;
        int size;
        double totalWidth;

        Block(int slots, int terms) {
            pairs = new int[slots];
            width = new double[slots];
            loss = new double[slots];
            firstTerm = new int[slots + 1];
            column = new int[terms];
            weight = new double[terms];
            gain = new double[terms];
        }

        Block copy() {
            Block copy = new Block(size, firstTerm[size]);
            for (int j = 0; j < size; j++) {
                copy.add(pairs[j]);
            }
            return copy;
        }

        void add(int pair) {
            pairs[size] = pair;
            width[size] = replies.width[pair];
            totalWidth += width[size];
            firstTerm[size + 1] = firstTerm[size];
            size++;
            addTerm(layout.resource[pair], 1, replies.inTotal[pair]);
            if (layout.pool(pair) >= 0) {
                addTerm(layout.pool(pair), 1, replies.gain[layout.pool(pair)]);
            }
            if (layout.hasLimits()) {
                for (int term = layout.firstTerm[pair]; term < layout.firstTerm[pair + 1]; term++) {
                    int sum = layout.termSum[term];
                    addTerm(sum, layout.termWeight[term], layout.termWeight[term] * replies.gain[sum]);
                }
            }
        }

        private void addTerm(int sum, double counted, double slope) {
            if (unknown[sum] >= 0) {
                int term = firstTerm[size]++;
                if (term == column.length) {
                    column = Arrays.copyOf(column, 2 * term);
                    weight = Arrays.copyOf(weight, 2 * term);
                    gain = Arrays.copyOf(gain, 2 * term);
                }
                column[term] = unknown[sum];
                weight[term] = counted;
                gain[term] = slope;
            }
        }

        /** Sets {@link #loss} to what each pair gives up at a change of the unknowns. */
        void react(double[] step) {
            double mean = 0;
            for (int j = 0; j < size; j++) {
                double price = 0;
                for (int term = firstTerm[j]; term < firstTerm[j + 1]; term++) {
                    price += gain[term] * step[column[term]];
                }
                loss[j] = price;
                mean += width[j] * price;
            }
            mean /= totalWidth;
            for (int j = 0; j < size; j++) {
                loss[j] = width[j] * (loss[j] - mean);
            }
        }

        void addProduct(double[] step, double[] product) {
            react(step);
            for (int j = 0; j < size; j++) {
                for (int term = firstTerm[j]; term < firstTerm[j + 1]; term++) {
                    product[column[term]] += weight[term] * loss[j];
                }
            }
        }

        void addDiagonal(double[] diagonal) {
            for (int j = 0; j < size; j++) {
                for (int term = firstTerm[j]; term < firstTerm[j + 1]; term++) {
                    diagonal[column[term]] += weight[term] * gain[term] * width[j] * (1 - width[j] / totalWidth);
                }
            }
        }

        /** The last two arrays are scratch space, and hold zeros before and after. */
        void addTo(double[][] rows, double[] mean, double[] share) {
            int least = rows.length;
            int most = -1;
            for (int j = 0; j < size; j++) {
                for (int term = firstTerm[j]; term < firstTerm[j + 1]; term++) {
                    least = Math.min(least, column[term]);
                    most = Math.max(most, column[term]);
                    mean[column[term]] += width[j] * gain[term];
                    share[column[term]] += width[j] * weight[term];
                    for (int other = firstTerm[j]; other < firstTerm[j + 1]; other++) {
                        rows[column[term]][column[other]] += weight[term] * width[j] * gain[other];
                    }
                }
            }
            for (int term = 0; term < firstTerm[size]; term++) {
                double[] row = rows[column[term]];
                double part = share[column[term]] / totalWidth;
                share[column[term]] = 0;
                for (int at = least; at <= most; at++) {
                    row[at] -= part * mean[at];
                }
            }
            Arrays.fill(mean, Math.min(least, most + 1), most + 1, 0);
        }
    }
}
