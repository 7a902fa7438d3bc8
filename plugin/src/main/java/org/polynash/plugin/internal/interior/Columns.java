package org.polynash.plugin.internal.interior;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * For each variable that can move, the sums that count it, in flat arrays: its rows, then its resource's total, then its
 * pool. A resource with one user and no kink needs no total, since its load is that total.
 */
final class Columns {
    final int variables;
    final int rows;

    /** Each variable's entries are one clique of the Newton matrix. */
    final int[] start;

    final int[] sum;
    final double[] weight;

    /** The same weights exactly, for the entries in rows. */
    final BigInteger[] exactWeight;

    // For each variable: the end of its entries in rows, and its entries in a total and in a pool, or -1.
    final int[] rowsEnd;
    final int[] totalEntry;
    final int[] poolEntry;
    /** For each variable, the load of a unit of it. */
    final double[] share;

    /** For each variable, the wear that a unit of it spares. */
    final double[] wear;

    Columns(Complementarity problem, IntPredicate needsTotal) {
        variables = problem.variables.size();
        rows = problem.rows.size();
        start = new int[variables + 1];
        rowsEnd = new int[variables];
        totalEntry = new int[variables];
        poolEntry = new int[variables];
        share = problem.variables.stream()
                .mapToDouble(variable ->
                        variable.weight.isPlain() ? 1 : variable.weight.share().estimate())
                .toArray();
        wear = problem.variables.stream()
                .mapToDouble(variable -> variable.weight.wear().estimate())
                .toArray();
        boolean[] moves = new boolean[variables];
        for (Complementarity.Row row : problem.rows) {
            for (int j : row.variables()) {
                rowsEnd[j]++;
            }
        }
        for (int j = 0; j < variables; j++) {
            Complementarity.Variable variable = problem.variables.get(j);
            moves[j] = !variable.isFixed();
            int next = start[j] + (moves[j] ? rowsEnd[j] : 0);
            totalEntry[j] = moves[j] && variable.resource >= 0 && needsTotal.test(variable.resource) ? next++ : -1;
            poolEntry[j] = moves[j] && variable.pool >= 0 ? next++ : -1;
            start[j + 1] = next;
            rowsEnd[j] = start[j];
        }
        sum = new int[start[variables]];
        weight = new double[sum.length];
        Arrays.fill(weight, 1);
        exactWeight = new BigInteger[sum.length];
        for (int r = 0; r < rows; r++) {
            Complementarity.Row row = problem.rows.get(r);
            for (int term = 0; term < row.variables().length; term++) {
                int j = row.variables()[term];
                if (moves[j]) {
                    sum[rowsEnd[j]] = r;
                    exactWeight[rowsEnd[j]] = row.weights()[term];
                    weight[rowsEnd[j]++] = row.weights()[term].doubleValue();
                }
            }
        }
        for (int j = 0; j < variables; j++) {
            if (totalEntry[j] >= 0) {
                sum[totalEntry[j]] = problem.firstTotal + problem.variables.get(j).resource;
                weight[totalEntry[j]] = share[j];
            }
            if (poolEntry[j] >= 0) {
                sum[poolEntry[j]] = problem.variables.get(j).pool;
                weight[poolEntry[j]] = share[j];
            }
        }
    }

    boolean moves(int variable) {
        return start[variable] < start[variable + 1];
    }

    /** Sets the sums to what some changes of the variables add up to. */
    void addUp(double[] changes, double[] sums) {
        Arrays.fill(sums, 0);
        for (int j = 0; j < variables; j++) {
            for (int entry = start[j]; entry < start[j + 1]; entry++) {
                sums[sum[entry]] += weight[entry] * changes[j];
            }
        }
    }
}
