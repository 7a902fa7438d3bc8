package org.polynash.plugin.internal.sparse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.parallel.Parallel;
import org.polynash.plugin.internal.number.DoubleDouble;

/**
 * LU factors of a diagonal plus one matrix of rank one on each clique, by Duff and Reid's multifrontal method (ACM TOMS 9,
 * 1983). The order is fixed once for the pattern. There is no pivoting, which suits matrices whose symmetric part is
 * positive definite, or nearly so. Where doubles lose too much, it works in double-doubles, at several times the cost.
 */
public final class SparseLu {
    private final Cliques pattern;
    private final Runnable checkCancelled;
    private List<? extends Substructure> parts;
    private AssemblyTree tree;

    // The factors, as the tree lays them out. In doubles there are no tails.
    private double[] factorHeads = {};
    private double[] factorTails = {};

    // One front's part of a right side.
    private double[] localHeads = {};
    private double[] localTails = {};

    private final Map<Integer, Deque<Front>> spareFronts = new HashMap<>();
    private final DoubleDouble sum = new DoubleDouble();
    private boolean wide;
    private int negativePivots;

    public SparseLu(Cliques pattern, List<? extends Substructure> parts, Runnable checkCancelled) {
        this.pattern = pattern;
        this.parts = parts;
        this.checkCancelled = checkCancelled;
        tree = new AssemblyTree(pattern, parts, checkCancelled);
        allocate();
    }

    private void allocate() {
        factorHeads = new double[tree.firstEntry[tree.fronts]];
        factorTails = new double[wide ? factorHeads.length : 0];
        localHeads =
                new double[IntStream.range(0, tree.fronts).map(tree::size).max().orElse(0)];
        localTails = new double[localHeads.length];
    }

    /** Goes on in double-doubles, and so without substructures. The matrix must be factored anew. */
    public void widen() {
        if (wide) {
            return;
        }
        wide = true;
        spareFronts.clear();
        if (!parts.isEmpty()) {
            parts = List.of();
            tree = new AssemblyTree(pattern, parts, checkCancelled);
        }
        allocate();
    }

    public boolean isWide() {
        return wide;
    }

    /** How many pivots of the last factors were negative. An odd number means a negative determinant. */
    public int negativePivots() {
        return negativePivots;
    }

    /** Factors the diagonal plus, for each clique, its weight times its part of {@code left} times that of {@code right} transposed. */
    public void factor(double[] diagonal, double[] weight, double[] left, double[] right) {
        negativePivots = 0;
        inParallel(part -> part.condense(diagonal, weight, left, right));
        @Nullable Front[] begun = new Front[tree.fronts];
        for (int next = 0; next < tree.fronts; next++) {
            if (next % 256 == 0) {
                checkCancelled.run();
            }
            Front front = frontOf(next, begun);
            for (int c = tree.firstClique[next]; c < tree.firstClique[next + 1]; c++) {
                int clique = tree.cliques[c];
                int part = clique - pattern.count();
                if (part < 0) {
                    assemble(front, clique, weight[clique], left, right);
                } else {
                    parts.get(part).addTo(front.heads, tree.boundaryPlaces[part]);
                }
            }
            int first = tree.firstUnknown[next];
            int size = tree.size(next);
            int pivots = tree.pivots[next];
            for (int k = 0; k < pivots; k++) {
                front.add(k, k, diagonal[tree.unknowns[first + k]], 0);
            }
            front.eliminate(size, pivots, checkCancelled);
            store(next, front);
            if (tree.parent[next] >= 0) {
                frontOf(tree.parent[next], begun).add(front, pivots, size, tree.placeInParent, first);
            }
            front.clear(size);
            spares(front.heads.length).push(front);
        }
    }

    /** A clique takes a substructure about a tenth of the time of a player-resource pair. */
    private void inParallel(Consumer<Substructure> work) {
        Parallel.forEach(parts.size(), pattern.count() / 10, part -> work.accept(parts.get(part)));
    }

    private Deque<Front> spares(int capacity) {
        return spareFronts.computeIfAbsent(capacity, none -> new ArrayDeque<>());
    }

    /** Capacities come in a few sizes, so that fronts can be reused. */
    private Front frontOf(int index, @Nullable Front[] begun) {
        Front front = begun[index];
        if (front == null) {
            int grain = Math.max(8, Integer.highestOneBit(tree.size(index)) / 4);
            int capacity = (tree.size(index) + grain - 1) / grain * grain;
            Deque<Front> spares = spares(capacity);
            front = spares.isEmpty() ? new Front(capacity, wide) : spares.pop();
            begun[index] = front;
        }
        return front;
    }

    private void assemble(Front front, int clique, double weight, double[] left, double[] right) {
        int[] places = tree.memberPlaces;
        int from = pattern.start()[clique];
        int to = pattern.start()[clique + 1];
        for (int i = from; i < to; i++) {
            double factor = weight * left[i];
            double[] row = front.heads[places[i]];
            for (int j = from; j < to && !wide; j++) {
                row[places[j]] += factor * right[j];
            }
            for (int j = from; j < to && wide; j++) {
                double product = factor * right[j];
                double lost =
                        DoubleDouble.lostInProduct(factor, Math.fma(weight, left[i], -factor), right[j], 0, product);
                front.add(places[i], places[j], product, lost);
            }
        }
    }

    private void store(int index, Front front) {
        int size = tree.size(index);
        int pivots = tree.pivots[index];
        for (int row = 0; row < size; row++) {
            int length = row < pivots ? size : pivots;
            System.arraycopy(front.heads[row], 0, factorHeads, tree.offset(index, row), length);
            if (wide) {
                System.arraycopy(front.tails[row], 0, factorTails, tree.offset(index, row), length);
            }
            negativePivots += row < pivots && front.heads[row][row] < 0 ? 1 : 0;
        }
    }

    /** Replaces a right side, given as heads and tails, with the solution. In doubles the tails stay zero. */
    public void solve(double[] heads, double[] tails) {
        parts.forEach(part -> part.forward(heads));
        for (int front = 0; front < tree.fronts; front++) {
            load(front, heads, tails);
            for (int row = 1; row < tree.size(front); row++) {
                subtractRow(tree.offset(front, row), row, 0, Math.min(row, tree.pivots[front]));
            }
            unload(front, tree.size(front), heads, tails);
        }
        for (int front = tree.fronts - 1; front >= 0; front--) {
            load(front, heads, tails);
            for (int row = tree.pivots[front] - 1; row >= 0; row--) {
                int offset = tree.offset(front, row);
                subtractRow(offset, row, row + 1, tree.size(front));
                if (wide) {
                    sum.set(0, 0)
                            .addProduct(
                                    localHeads[row],
                                    localTails[row],
                                    factorHeads[offset + row],
                                    factorTails[offset + row]);
                    localHeads[row] = sum.head;
                    localTails[row] = sum.tail;
                } else {
                    localHeads[row] *= factorHeads[offset + row];
                }
            }
            unload(front, tree.pivots[front], heads, tails);
        }
        inParallel(part -> part.backward(heads));
    }

    private void load(int front, double[] heads, double[] tails) {
        for (int j = 0, at = tree.firstUnknown[front]; at < tree.firstUnknown[front + 1]; j++, at++) {
            localHeads[j] = heads[tree.unknowns[at]];
            localTails[j] = wide ? tails[tree.unknowns[at]] : 0;
        }
    }

    private void unload(int front, int count, double[] heads, double[] tails) {
        for (int j = 0, at = tree.firstUnknown[front]; j < count; j++, at++) {
            heads[tree.unknowns[at]] = localHeads[j];
            if (wide) {
                tails[tree.unknowns[at]] = localTails[j];
            }
        }
    }

    /** Takes from one local entry the product of a part of its row of the factors with the other entries. */
    private void subtractRow(int offset, int row, int from, int to) {
        double head = localHeads[row];
        if (!wide) {
            double odd = 0;
            int j = from;
            for (; j + 1 < to; j += 2) {
                head -= factorHeads[offset + j] * localHeads[j];
                odd += factorHeads[offset + j + 1] * localHeads[j + 1];
            }
            localHeads[row] = head - (j < to ? odd + factorHeads[offset + j] * localHeads[j] : odd);
            return;
        }
        double tail = localTails[row];
        for (int j = from; j < to; j++) {
            double entry = -factorHeads[offset + j];
            double product = entry * localHeads[j];
            double next = head + product;
            tail += DoubleDouble.lostInSum(head, product, next)
                    + DoubleDouble.lostInProduct(
                            entry, -factorTails[offset + j], localHeads[j], localTails[j], product);
            head = next;
        }
        localHeads[row] = head + tail;
        localTails[row] = DoubleDouble.lostInSum(head, tail, localHeads[row]);
    }
}
