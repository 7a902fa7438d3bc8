package org.polynash.plugin.internal.sparse;

import java.util.Arrays;
import org.polynash.model.internal.parallel.Parallel;
import org.polynash.plugin.internal.number.DoubleDouble;

/**
 * A dense square matrix in which some unknowns are eliminated, in doubles or in double-doubles. It is reused, and is all
 * zeros between uses. Its inner loops run over arrays at one index, which the compiler turns into vector instructions.
 */
final class Front {
    /** So many pivots stay in the cache while the rows below them are reduced. It is a multiple of four. */
    private static final int PANEL = 64;

    /** About as many multiplications as take the time of a player-resource pair. */
    private static final int PRODUCTS_IN_PAIR = 400;

    final double[][] heads;

    /** The tails of the entries, or no rows at all in doubles. */
    final double[][] tails;

    private final boolean wide;

    // For each pivot: the columns between which its row is not all zeros, beyond its group of four.
    private final int[] spanStart;
    private final int[] spanEnd;

    Front(int capacity, boolean wide) {
        this.wide = wide;
        heads = new double[capacity][capacity];
        spanStart = new int[capacity];
        spanEnd = new int[capacity];
        tails = new double[wide ? capacity : 0][capacity];
    }

    void add(int row, int column, double head, double tail) {
        double before = heads[row][column];
        double sum = before + head;
        heads[row][column] = sum;
        if (wide) {
            tails[row][column] += tail + DoubleDouble.lostInSum(before, head, sum);
        }
    }

    /** Adds the block of another front from one index up to another, whose places here are listed from an offset on. */
    void add(Front child, int from, int to, int[] places, int offset) {
        for (int i = from; i < to; i++) {
            double[] source = child.heads[i];
            double[] target = heads[places[offset + i]];
            for (int j = from; j < to && !wide; j++) {
                target[places[offset + j]] += source[j];
            }
            for (int j = from; j < to && wide; j++) {
                add(places[offset + i], places[offset + j], source[j], child.tails[i][j]);
            }
        }
    }

    /**
     * Gaussian elimination of the first unknowns, panel by panel and without pivoting. It leaves the multipliers in the place of
     * the entries that they removed, and the reciprocals of the pivots on the diagonal.
     */
    void eliminate(int size, int pivots, Runnable checkCancelled) {
        for (int panel = 0; panel < pivots; panel += PANEL) {
            int first = panel;
            int end = Math.min(first + PANEL, pivots);
            for (int row = first; row < end; row++) {
                reduce(row, first, row, size);
                invertPivot(row);
                findSpan(row, size);
            }
            long products = (long) (size - end) * (size - end) * (end - first);
            if (size > PANEL) {
                checkCancelled.run();
            }
            Parallel.forEach(size - end, products / PRODUCTS_IN_PAIR, below -> reduce(end + below, first, end, size));
        }
    }

    /** Many players' demands share a front, and have nothing to do with each other. */
    private void findSpan(int row, int size) {
        double[] entries = heads[row];
        int first = Math.min(size, (row / 4 + 1) * 4);
        int end = size;
        while (first < end && entries[first] == 0) {
            first++;
        }
        while (first < end && entries[end - 1] == 0) {
            end--;
        }
        spanStart[row] = first;
        spanEnd[row] = first < end ? end : 0;
    }

    private void reduce(int row, int first, int pivots, int size) {
        if (wide) {
            reduceWide(row, first, pivots, size);
        } else {
            reduce(heads[row], first, pivots, size);
        }
    }

    /** Four pivots at a time, so that the row is read and written a quarter as often. */
    private void reduce(double[] row, int first, int pivots, int size) {
        int k = first;
        for (; k + 4 <= pivots; k += 4) {
            for (int j = k; j < k + 4; j++) {
                row[j] *= heads[j][j];
                for (int column = j + 1; column < k + 4; column++) {
                    row[column] -= row[j] * heads[j][column];
                }
            }
            if (row[k] != 0 || row[k + 1] != 0 || row[k + 2] != 0 || row[k + 3] != 0) {
                subtractFour(row, k);
            }
        }
        for (; k < pivots; k++) {
            row[k] *= heads[k][k];
            if (row[k] != 0) {
                subtract(row, row[k], heads[k], k + 1, size);
            }
        }
    }

    private void subtractFour(double[] row, int k) {
        double f0 = -row[k];
        double f1 = -row[k + 1];
        double f2 = -row[k + 2];
        double f3 = -row[k + 3];
        double[] p0 = heads[k];
        double[] p1 = heads[k + 1];
        double[] p2 = heads[k + 2];
        double[] p3 = heads[k + 3];
        int first = Math.min(Math.min(spanStart[k], spanStart[k + 1]), Math.min(spanStart[k + 2], spanStart[k + 3]));
        int end = Math.max(Math.max(spanEnd[k], spanEnd[k + 1]), Math.max(spanEnd[k + 2], spanEnd[k + 3]));
        for (int j = first; j < end; j++) {
            row[j] = Math.fma(f0, p0[j], Math.fma(f1, p1[j], Math.fma(f2, p2[j], Math.fma(f3, p3[j], row[j]))));
        }
    }

    private static void subtract(double[] row, double factor, double[] pivot, int from, int to) {
        for (int j = from; j < to; j++) {
            row[j] = Math.fma(-factor, pivot[j], row[j]);
        }
    }

    /** Tails are left to gather the errors, and an entry is normalised only when it is used. */
    private void reduceWide(int row, int first, int pivots, int size) {
        double[] head = heads[row];
        double[] tail = tails[row];
        for (int k = first; k < pivots; k++) {
            normalise(head, tail, k);
            if (head[k] != 0) {
                double factor = head[k] * heads[k][k];
                tail[k] = DoubleDouble.lostInProduct(head[k], tail[k], heads[k][k], tails[k][k], factor);
                head[k] = factor;
                subtractHeads(head, tail, -factor, heads[k], k + 1, size);
                addLowOrder(tail, -factor, -tail[k], heads[k], tails[k], k + 1, size);
            }
        }
        for (int j = pivots; j < size; j++) {
            normalise(head, tail, j);
        }
    }

    private static void subtractHeads(double[] head, double[] tail, double factor, double[] pivot, int from, int to) {
        for (int j = from; j < to; j++) {
            double before = head[j];
            double product = factor * pivot[j];
            double sum = before + product;
            double part = sum - before;
            tail[j] += (before - (sum - part)) + Math.fma(factor, pivot[j], -part);
            head[j] = sum;
        }
    }

    private static void addLowOrder(
            double[] tail, double factor, double factorTail, double[] pivot, double[] pivotTail, int from, int to) {
        for (int j = from; j < to; j++) {
            tail[j] = Math.fma(factor, pivotTail[j], Math.fma(factorTail, pivot[j], tail[j]));
        }
    }

    private static void normalise(double[] head, double[] tail, int j) {
        double sum = head[j] + tail[j];
        tail[j] = DoubleDouble.lostInSum(head[j], tail[j], sum);
        head[j] = sum;
    }

    /** A pivot of zero belongs to an equation that the others imply, and its unknown stays zero. */
    private void invertPivot(int k) {
        double pivot = heads[k][k];
        double inverse = pivot == 0 ? 0 : 1 / pivot;
        heads[k][k] = inverse;
        if (wide) {
            tails[k][k] = inverse * (Math.fma(-pivot, inverse, 1) - tails[k][k] * inverse);
        }
    }

    void clear(int size) {
        for (int row = 0; row < size; row++) {
            Arrays.fill(heads[row], 0, size, 0);
            if (wide) {
                Arrays.fill(tails[row], 0, size, 0);
            }
        }
    }
}
