package org.polynash.plugin.internal.newton;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polynash.plugin.internal.sparse.Cliques;
import org.polynash.plugin.internal.sparse.SparseLu;

/** A matrix as a diagonal plus terms of rank one. They are listed for a {@link SparseLu} or, over few unknowns, added up at once. */
final class RankOneTerms {
    final double[] diagonal;

    private final double @Nullable [] dense;
    private int[] start = new int[16];
    private double[] weight = new double[16];
    private int[] members = new int[16];
    private double[] left = new double[16];
    private double[] right = new double[16];
    private int count;
    private int entries;

    /** @param dense where to add up the terms, row after row, or null to list them */
    RankOneTerms(int mostUnknowns, double @Nullable [] dense) {
        diagonal = new double[mostUnknowns];
        this.dense = dense;
    }

    /** Gives the current term an entry in its column and in its row. */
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

    /** Ends the current term, which is a factor times its column times its row. */
    void end(double factor) {
        if (dense != null) {
            for (int i = 0; i < entries; i++) {
                int row = members[i] * diagonal.length;
                double scaled = factor * left[i];
                for (int j = 0; j < entries; j++) {
                    dense[row + members[j]] += scaled * right[j];
                }
            }
            entries = 0;
        } else if (entries > start[count]) {
            if (count + 1 == start.length) {
                start = Arrays.copyOf(start, 2 * count);
                weight = Arrays.copyOf(weight, 2 * count);
            }
            weight[count++] = factor;
            start[count] = entries;
        }
    }

    /** Solves with the listed terms. */
    double[] solve(double[] rightSide, Runnable checkCancelled) {
        SparseLu factors = new SparseLu(
                new Cliques(rightSide.length, Arrays.copyOf(start, count + 1), members), List.of(), checkCancelled);
        factors.factor(diagonal, weight, left, right);
        double[] solution = rightSide.clone();
        factors.solve(solution, new double[solution.length]);
        return solution;
    }
}
