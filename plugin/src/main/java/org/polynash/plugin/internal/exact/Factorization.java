package org.polynash.plugin.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayFieldVector;
import org.apache.commons.math3.linear.FieldDecompositionSolver;
import org.apache.commons.math3.linear.FieldLUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.jspecify.annotations.Nullable;

/**
 * An LU factorization, modulo a prime, of a sparse matrix of any shape and rank. Pivots come in Markowitz's order, the
 * shortest row of the shortest column, which eliminates each player's own unknowns before those that all share. What
 * remains is small and dense, and a basis of it goes to Commons Math. Rows that depend on others are left out, and a
 * column without a pivot is called free.
 */
final class Factorization {
    /** The most entries that the sparse elimination may update, which takes a few seconds. */
    static final long MOST_UPDATES = 20_000_000;

    private static final long MOST_DENSE_ENTRIES = 250_000;

    private record Update(int row, Residue factor) {}

    private record Pivot(int row, int column, Residue inverse, List<Update> updates) {}

    private final List<Map<Integer, Residue>> rows;
    private final List<Set<Integer>> columns;
    private final BitSet openRows = new BitSet();
    private final TreeSet<Integer> openColumns;
    private final List<Pivot> pivots = new ArrayList<>();
    private final List<Integer> denseRows = new ArrayList<>();
    private final List<Integer> denseColumns = new ArrayList<>();
    private final @Nullable FieldDecompositionSolver<Residue> dense;
    private final BitSet free = new BitSet();
    private int openRowCount;
    private long updates;

    /** Takes the rows, as maps from a column to an entry that is not zero, and changes them. */
    Factorization(List<Map<Integer, Residue>> rows, int columnCount, Runnable checkCancelled) {
        this.rows = rows;
        columns = Stream.<Set<Integer>>generate(HashSet::new).limit(columnCount).toList();
        for (int row = 0; row < rows.size(); row++) {
            for (int column : rows.get(row).keySet()) {
                columns.get(column).add(row);
                openRows.set(row);
            }
        }
        openRowCount = openRows.cardinality();
        openColumns = new TreeSet<>(
                Comparator.<Integer>comparingInt(column -> columns.get(column).size())
                        .thenComparingInt(column -> column));
        IntStream.range(0, columnCount).forEach(this::reopen);
        while (!openColumns.isEmpty() && !isDense()) {
            checkCancelled.run();
            eliminate(openColumns.first());
        }
        dense = factorizeTheRest(checkCancelled);
        free.set(0, columnCount);
        pivots.forEach(pivot -> free.clear(pivot.column()));
        denseColumns.forEach(free::clear);
    }

    private void reopen(int column) {
        if (!columns.get(column).isEmpty()) {
            openColumns.add(column);
        }
    }

    private boolean isDense() {
        return 2 * columns.get(openColumns.first()).size() >= openRowCount
                && (long) openRowCount * openColumns.size() <= MOST_DENSE_ENTRIES;
    }

    private void eliminate(int column) {
        int row = Collections.min(
                columns.get(column),
                Comparator.<Integer>comparingInt(each -> rows.get(each).size()).thenComparingInt(each -> each));
        Map<Integer, Residue> entries = rows.get(row);
        for (int touched : entries.keySet()) {
            openColumns.remove(touched);
            columns.get(touched).remove(row);
        }
        close(row);
        Pivot pivot = new Pivot(row, column, entry(row, column).reciprocal(), new ArrayList<>());
        for (int other : List.copyOf(columns.get(column))) {
            Update update = new Update(other, entry(other, column).multiply(pivot.inverse()));
            subtract(entries, update);
            pivot.updates().add(update);
        }
        entries.keySet().forEach(this::reopen);
        pivots.add(pivot);
    }

    private void subtract(Map<Integer, Residue> entries, Update update) {
        updates += entries.size();
        if (updates > MOST_UPDATES) {
            throw ExactEquilibrium.tooLarge(
                    "its equations take more than " + MOST_UPDATES / 1_000_000 + " million steps to eliminate");
        }
        Map<Integer, Residue> target = rows.get(update.row());
        entries.forEach((column, entry) -> {
            Residue rest = entry(update.row(), column).subtract(entry.multiply(update.factor()));
            if (rest.isZero()) {
                target.remove(column);
                columns.get(column).remove(update.row());
            } else if (target.put(column, rest) == null) {
                columns.get(column).add(update.row());
            }
        });
        if (target.isEmpty()) {
            close(update.row());
        }
    }

    private void close(int row) {
        openRows.clear(row);
        openRowCount--;
    }

    private Residue entry(int row, int column) {
        return rows.get(row).getOrDefault(column, Residue.ZERO);
    }

    /** The library takes only a square matrix of full rank, so an echelon form picks one from the open rows. */
    private @Nullable FieldDecompositionSolver<Residue> factorizeTheRest(Runnable checkCancelled) {
        List<Integer> open = List.copyOf(openColumns);
        List<Residue[]> echelon = new ArrayList<>();
        List<Integer> leads = new ArrayList<>();
        for (int row : openRows.stream().toArray()) {
            checkCancelled.run();
            Residue[] rest = entries(row, open);
            for (int j = 0; j < echelon.size(); j++) {
                Residue factor = rest[leads.get(j)];
                Residue[] earlier = echelon.get(j);
                Arrays.setAll(rest, place -> rest[place].subtract(factor.multiply(earlier[place])));
            }
            int lead = IntStream.range(0, rest.length)
                    .filter(place -> !rest[place].isZero())
                    .findFirst()
                    .orElse(-1);
            if (lead >= 0) {
                Residue inverse = rest[lead].reciprocal();
                echelon.add(Arrays.stream(rest).map(inverse::multiply).toArray(Residue[]::new));
                leads.add(lead);
                denseRows.add(row);
                denseColumns.add(open.get(lead));
            }
        }
        Residue[][] basis =
                denseRows.stream().map(row -> entries(row, denseColumns)).toArray(Residue[][]::new);
        return basis.length == 0 ? null : new FieldLUDecomposition<>(MatrixUtils.createFieldMatrix(basis)).getSolver();
    }

    private Residue[] entries(int row, List<Integer> inColumns) {
        return inColumns.stream().map(column -> entry(row, column)).toArray(Residue[]::new);
    }

    boolean isFree(int column) {
        return free.get(column);
    }

    /** The solution of the independent rows that is zero in the free columns. It changes the right side. */
    Residue[] solve(Residue[] right) {
        for (Pivot pivot : pivots) {
            for (Update update : pivot.updates()) {
                right[update.row()] =
                        right[update.row()].subtract(update.factor().multiply(right[pivot.row()]));
            }
        }
        Residue[] solution = new Residue[columns.size()];
        Arrays.fill(solution, Residue.ZERO);
        if (dense != null) {
            Residue[] part = dense.solve(new ArrayFieldVector<>(
                            denseRows.stream().map(row -> right[row]).toArray(Residue[]::new)))
                    .toArray();
            IntStream.range(0, part.length).forEach(j -> solution[denseColumns.get(j)] = part[j]);
        }
        for (int step = pivots.size() - 1; step >= 0; step--) {
            Pivot pivot = pivots.get(step);
            Residue rest = right[pivot.row()];
            for (Map.Entry<Integer, Residue> entry : rows.get(pivot.row()).entrySet()) {
                rest = rest.subtract(entry.getValue().multiply(solution[entry.getKey()]));
            }
            solution[pivot.column()] = rest.multiply(pivot.inverse());
        }
        return solution;
    }
}
