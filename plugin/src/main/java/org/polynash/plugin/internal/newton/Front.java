package org.polynash.plugin.internal.newton;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Gaussian elimination by Irons' frontal method: a dense matrix holds just the unknowns that have been met and are not
 * yet complete. A complete one is eliminated at once, in the square of the front's width. There is no pivoting, which
 * the identity in Newton's matrix makes safe.
 */
final class Front {
    private double[][] rows = {};
    private double[] right = {};
    private int[] unknownAt = {};
    private int width;

    /** For each unknown, one more than its place in the front, or 0. */
    private final int[] places;

    /** For each eliminated unknown, the latest first, how to find it from those that were left. */
    private final Deque<Substitution> substitutions = new ArrayDeque<>();

    private interface Substitution {
        void apply(double[] solution);
    }

    Front(int unknowns) {
        places = new int[unknowns];
    }

    /** The row and column of an unknown, which enters the front if it is new. */
    int place(int unknown) {
        if (places[unknown] == 0) {
            if (width == rows.length) {
                widen(width + width / 2 + 8);
            }
            unknownAt[width] = unknown;
            places[unknown] = ++width;
        }
        return places[unknown] - 1;
    }

    private void widen(int capacity) {
        rows = Arrays.copyOf(rows, capacity);
        Arrays.setAll(rows, row -> row < width ? Arrays.copyOf(rows[row], capacity) : new double[capacity]);
        right = Arrays.copyOf(right, capacity);
        unknownAt = Arrays.copyOf(unknownAt, capacity);
    }

    double[] row(int place) {
        return rows[place];
    }

    /** Adds what is left in another front. */
    void add(Front other) {
        int[] at = new int[other.width];
        Arrays.setAll(at, j -> place(other.unknownAt[j]));
        for (int row = 0; row < at.length; row++) {
            right[at[row]] += other.right[row];
            for (int column = 0; column < at.length; column++) {
                rows[at[row]][at[column]] += other.rows[row][column];
            }
        }
    }

    /** The unknowns that are in the front. */
    int[] unknowns() {
        return Arrays.copyOf(unknownAt, width);
    }

    /**
     * Completes an unknown's equation by a last term on the diagonal and one on the right, and takes it out.
     *
     * @param wanted whether {@link #substitute} must find it
     */
    void eliminate(int unknown, double diagonal, double constant, boolean wanted) {
        swap(place(unknown), width - 1);
        int last = --width;
        double[] pivot = rows[last];
        double scale = 1 / (pivot[last] + diagonal);
        double value = (right[last] + constant) * scale;
        for (int row = 0; row < last; row++) {
            double[] entries = rows[row];
            if (entries[last] != 0) {
                right[row] -= entries[last] * value;
                subtract(entries, entries[last] * scale, pivot, last);
                entries[last] = 0;
            }
        }
        if (wanted) {
            int[] others = unknowns();
            double[] factors = Arrays.copyOf(pivot, last);
            substitutions.push(solution -> {
                double sum = 0;
                for (int j = 0; j < others.length; j++) {
                    sum += factors[j] * solution[others[j]];
                }
                solution[unknown] = value - sum * scale;
            });
        }
        Arrays.fill(pivot, 0, last + 1, 0);
        right[last] = 0;
    }

    /** The compiler vectorises a loop over two arrays only if both have the same index. */
    private static void subtract(double[] row, double factor, double[] other, int length) {
        for (int column = 0; column < length; column++) {
            row[column] -= factor * other[column];
        }
    }

    private void swap(int one, int other) {
        if (one == other) {
            return;
        }
        double[] row = rows[one];
        rows[one] = rows[other];
        rows[other] = row;
        for (int j = 0; j <= width; j++) {
            double[] entries = j < width ? rows[j] : right;
            double entry = entries[one];
            entries[one] = entries[other];
            entries[other] = entry;
        }
        unknownAt[one] = unknownAt[other];
        places[unknownAt[one]] = one + 1;
    }

    /** Finds the eliminated unknowns, once those that were left in the front are known. */
    void substitute(double[] solution) {
        substitutions.forEach(substitution -> substitution.apply(solution));
    }
}
