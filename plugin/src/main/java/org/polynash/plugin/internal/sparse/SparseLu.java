package org.polynash.plugin.internal.sparse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.parallel.Parallel;
import org.polynash.plugin.internal.number.DoubleDouble;

/**
 * LU factors of a diagonal plus one matrix of rank one on each clique, by Duff and Reid's multifrontal method (ACM TOMS 9,
 * 1983). The order is fixed once for the pattern. There is no pivoting, which suits matrices whose symmetric part is
 * positive definite, or nearly so. Where doubles lose too much, it works in double-doubles, at several times the cost.
 */
public final class SparseLu {
    /** A front of the assembly tree, with its factors: the rows of its pivots, and then the multipliers of the other rows. */
    private static final class Supernode {
        final int[] unknowns;
        final int pivots;
        final int[] cliques;
        final @Nullable Supernode parent;

        /** Where each unknown that is handed on stands in the parent. */
        int[] places = {};

        @Nullable
        Front front;

        double[] heads = {};
        double[] tails = {};

        Supernode(MinimumDegree.Node node, @Nullable Supernode parent) {
            unknowns = node.unknowns();
            pivots = node.pivots();
            cliques = node.cliques();
            this.parent = parent;
        }

        int offset(int row) {
            return row <= pivots ? row * unknowns.length : pivots * (unknowns.length + row - pivots);
        }
    }

    private final Cliques pattern;
    private final Runnable checkCancelled;

    /** Children come before their parents. */
    private final List<Supernode> nodes = new ArrayList<>();

    /** For each member of a clique, its place in the front that takes the clique. */
    private final int[] places;

    private List<? extends Substructure> parts;

    /** For each substructure, the places of its boundary. */
    private final int[][] partPlaces;

    private final Map<Integer, Deque<Front>> spareFronts = new HashMap<>();
    private double[] localHeads = {};
    private double[] localTails = {};
    private final DoubleDouble sum = new DoubleDouble();
    private boolean wide;
    private int negativePivots;

    public SparseLu(Cliques pattern, List<? extends Substructure> parts, Runnable checkCancelled) {
        this.pattern = pattern;
        this.parts = parts;
        this.checkCancelled = checkCancelled;
        places = new int[pattern.members().length];
        partPlaces = new int[parts.size()][];
        buildTree();
    }

    private void buildTree() {
        nodes.clear();
        int[] placeOf = new int[pattern.unknowns()];
        Deque<MinimumDegree.Node> pending = new ArrayDeque<>(MinimumDegree.order(pattern, parts, checkCancelled));
        Deque<Supernode> made = new ArrayDeque<>(
                pending.stream().map(root -> new Supernode(root, null)).toList());
        while (!pending.isEmpty()) {
            MinimumDegree.Node node = pending.pop();
            Supernode supernode = made.pop();
            nodes.add(supernode);
            for (int j = 0; j < supernode.unknowns.length; j++) {
                placeOf[supernode.unknowns[j]] = j;
            }
            for (int clique : node.cliques()) {
                place(clique, placeOf);
            }
            // The widest child is factored first, so that a long chain of wide fronts holds only two at a time.
            node.children().sort(Comparator.comparingInt(child -> -child.unknowns().length));
            for (MinimumDegree.Node child : node.children()) {
                Supernode below = new Supernode(child, supernode);
                below.places = new int[below.unknowns.length - below.pivots];
                Arrays.setAll(below.places, j -> placeOf[below.unknowns[below.pivots + j]]);
                pending.push(child);
                made.push(below);
            }
        }
        Collections.reverse(nodes);
        localHeads = new double
                [nodes.stream().mapToInt(node -> node.unknowns.length).max().orElse(0)];
        localTails = new double[localHeads.length];
    }

    private void place(int clique, int[] placeOf) {
        int part = clique - pattern.count();
        if (part >= 0) {
            partPlaces[part] = Arrays.stream(parts.get(part).boundary())
                    .map(unknown -> placeOf[unknown])
                    .toArray();
            return;
        }
        for (int j = pattern.start()[clique]; j < pattern.start()[clique + 1]; j++) {
            places[j] = placeOf[pattern.members()[j]];
        }
    }

    /** Goes on in double-doubles, and so without substructures. */
    public void widen() {
        wide = true;
        spareFronts.clear();
        if (!parts.isEmpty()) {
            parts = List.of();
            buildTree();
        }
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
        for (int next = 0; next < nodes.size(); next++) {
            if (next % 256 == 0) {
                checkCancelled.run();
            }
            Supernode node = nodes.get(next);
            Front front = frontOf(node);
            for (int clique : node.cliques) {
                int part = clique - pattern.count();
                if (part < 0) {
                    assemble(front, clique, weight[clique], left, right);
                } else {
                    parts.get(part).addTo(front.heads, partPlaces[part]);
                }
            }
            for (int k = 0; k < node.pivots; k++) {
                front.add(k, k, diagonal[node.unknowns[k]], 0);
            }
            front.eliminate(node.unknowns.length, node.pivots, checkCancelled);
            store(node, front);
            if (node.parent != null) {
                frontOf(node.parent).add(front, node.pivots, node.places);
            }
            front.clear(node.unknowns.length);
            spares(front.heads.length).push(front);
            node.front = null;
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
    private Front frontOf(Supernode node) {
        if (node.front == null) {
            int grain = Math.max(8, Integer.highestOneBit(node.unknowns.length) / 4);
            int capacity = (node.unknowns.length + grain - 1) / grain * grain;
            node.front = spares(capacity).isEmpty()
                    ? new Front(capacity, wide)
                    : spares(capacity).pop();
        }
        return node.front;
    }

    private void assemble(Front front, int clique, double weight, double[] left, double[] right) {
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

    private void store(Supernode node, Front front) {
        int size = node.unknowns.length;
        node.heads = node.heads.length == 0 ? new double[node.offset(size)] : node.heads;
        node.tails = wide && node.tails.length == 0 ? new double[node.heads.length] : node.tails;
        for (int row = 0; row < size; row++) {
            int length = row < node.pivots ? size : node.pivots;
            System.arraycopy(front.heads[row], 0, node.heads, node.offset(row), length);
            if (wide) {
                System.arraycopy(front.tails[row], 0, node.tails, node.offset(row), length);
            }
            negativePivots += row < node.pivots && front.heads[row][row] < 0 ? 1 : 0;
        }
    }

    /** Replaces a right side, given as heads and tails, with the solution. In doubles the tails stay zero. */
    public void solve(double[] heads, double[] tails) {
        parts.forEach(part -> part.forward(heads));
        for (Supernode node : nodes) {
            load(node, heads, tails);
            for (int row = 1; row < node.unknowns.length; row++) {
                subtractRow(node, row, 0, Math.min(row, node.pivots));
                heads[node.unknowns[row]] = localHeads[row];
                tails[node.unknowns[row]] = localTails[row];
            }
        }
        for (int next = nodes.size() - 1; next >= 0; next--) {
            Supernode node = nodes.get(next);
            load(node, heads, tails);
            for (int row = node.pivots - 1; row >= 0; row--) {
                subtractRow(node, row, row + 1, node.unknowns.length);
                int pivot = node.offset(row) + row;
                sum.set(0, 0)
                        .addProduct(localHeads[row], localTails[row], node.heads[pivot], wide ? node.tails[pivot] : 0);
                localHeads[row] = sum.head;
                localTails[row] = wide ? sum.tail : 0;
                heads[node.unknowns[row]] = localHeads[row];
                tails[node.unknowns[row]] = localTails[row];
            }
        }
        inParallel(part -> part.backward(heads));
    }

    private void load(Supernode node, double[] heads, double[] tails) {
        for (int j = 0; j < node.unknowns.length; j++) {
            localHeads[j] = heads[node.unknowns[j]];
            localTails[j] = wide ? tails[node.unknowns[j]] : 0;
        }
    }

    /** Takes from one local entry the product of a part of its row of the factors with the other entries. */
    private void subtractRow(Supernode node, int row, int from, int to) {
        int offset = node.offset(row);
        double head = localHeads[row];
        if (!wide) {
            double odd = 0;
            int j = from;
            for (; j + 1 < to; j += 2) {
                head -= node.heads[offset + j] * localHeads[j];
                odd += node.heads[offset + j + 1] * localHeads[j + 1];
            }
            localHeads[row] = head - (j < to ? odd + node.heads[offset + j] * localHeads[j] : odd);
            return;
        }
        double tail = localTails[row];
        for (int j = from; j < to; j++) {
            double entry = -node.heads[offset + j];
            double product = entry * localHeads[j];
            double next = head + product;
            tail += DoubleDouble.lostInSum(head, product, next)
                    + DoubleDouble.lostInProduct(entry, -node.tails[offset + j], localHeads[j], localTails[j], product);
            head = next;
        }
        localHeads[row] = head + tail;
        localTails[row] = DoubleDouble.lostInSum(head, tail, localHeads[row]);
    }
}
