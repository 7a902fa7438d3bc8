package org.polynash.plugin.internal.sparse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * The fronts of a {@link SparseLu}, numbered so that children come before their parents. A long time line has very many small
 * fronts, so they lie in flat arrays, in the order in which they are read.
 */
final class AssemblyTree {
    /** A front, with its parent's place in the walk from the roots, and where the unknowns that it hands on stand in that parent. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Visit(MinimumDegree.Node node, int parent, int[] places) {}

    final int fronts;

    // For each front: its parent, or -1; how many of its first unknowns it eliminates; and where its part begins of
    // the unknowns, of the cliques, and of the factors. Those three end with the total.
    final int[] parent;
    final int[] pivots;
    final int[] firstUnknown;
    final int[] firstClique;
    final int[] firstEntry;

    final int[] unknowns;

    /** Beside each unknown that is handed on, where it stands in the parent. */
    final int[] placeInParent;

    /** The cliques that each front is the first to hold. The boundaries of substructures are numbered after the pattern's. */
    final int[] cliques;

    /** For each member of a clique, its place in the front that takes the clique. */
    final int[] memberPlaces;

    /** The same for each substructure's boundary. */
    final int[][] boundaryPlaces;

    AssemblyTree(Cliques pattern, List<? extends Substructure> parts, Runnable checkCancelled) {
        memberPlaces = new int[pattern.members().length];
        boundaryPlaces = new int[parts.size()][];
        List<Visit> visits = walk(MinimumDegree.order(pattern, parts, checkCancelled), pattern, parts);
        Collections.reverse(visits);
        fronts = visits.size();
        parent = visits.stream()
                .mapToInt(visit -> visit.parent < 0 ? -1 : fronts - 1 - visit.parent)
                .toArray();
        pivots = visits.stream().mapToInt(visit -> visit.node.pivots()).toArray();
        firstUnknown = starts(visits, node -> node.unknowns().length);
        firstClique = starts(visits, node -> node.cliques().length);
        firstEntry =
                starts(visits, node -> Math.multiplyExact(node.pivots(), 2 * node.unknowns().length - node.pivots()));
        unknowns = new int[firstUnknown[fronts]];
        placeInParent = new int[unknowns.length];
        cliques = new int[firstClique[fronts]];
        for (int front = 0; front < fronts; front++) {
            Visit visit = visits.get(front);
            System.arraycopy(visit.node.unknowns(), 0, unknowns, firstUnknown[front], size(front));
            System.arraycopy(visit.places, 0, placeInParent, firstUnknown[front] + pivots[front], visit.places.length);
            System.arraycopy(visit.node.cliques(), 0, cliques, firstClique[front], visit.node.cliques().length);
        }
    }

    /** Lists parents before their children, and places the cliques on the way. */
    private List<Visit> walk(List<MinimumDegree.Node> roots, Cliques pattern, List<? extends Substructure> parts) {
        List<Visit> visits = new ArrayList<>();
        int[] placeOf = new int[pattern.unknowns()];
        Deque<Visit> pending = new ArrayDeque<>(
                roots.stream().map(root -> new Visit(root, -1, new int[0])).toList());
        while (!pending.isEmpty()) {
            visits.add(pending.pop());
            MinimumDegree.Node node = visits.get(visits.size() - 1).node;
            for (int j = 0; j < node.unknowns().length; j++) {
                placeOf[node.unknowns()[j]] = j;
            }
            for (int clique : node.cliques()) {
                int part = clique - pattern.count();
                if (part < 0) {
                    for (int j = pattern.start()[clique]; j < pattern.start()[clique + 1]; j++) {
                        memberPlaces[j] = placeOf[pattern.members()[j]];
                    }
                } else {
                    boundaryPlaces[part] = placed(parts.get(part).boundary(), 0, placeOf);
                }
            }
            // The widest child is factored first, so that a long chain of wide fronts holds only two at a time.
            node.children().sort(Comparator.comparingInt(child -> -child.unknowns().length));
            for (MinimumDegree.Node child : node.children()) {
                pending.push(new Visit(child, visits.size() - 1, placed(child.unknowns(), child.pivots(), placeOf)));
            }
        }
        return visits;
    }

    private static int[] placed(int[] unknowns, int from, int[] placeOf) {
        int[] places = new int[unknowns.length - from];
        Arrays.setAll(places, j -> placeOf[unknowns[from + j]]);
        return places;
    }

    private static int[] starts(List<Visit> visits, ToIntFunction<MinimumDegree.Node> length) {
        int[] starts = new int[visits.size() + 1];
        for (int front = 0; front < visits.size(); front++) {
            starts[front + 1] = Math.addExact(starts[front], length.applyAsInt(visits.get(front).node));
        }
        return starts;
    }

    int size(int front) {
        return firstUnknown[front + 1] - firstUnknown[front];
    }

    /** Where a row of a front begins in the factors. A pivot's row is whole, and any other has only its multipliers. */
    int offset(int front, int row) {
        int size = size(front);
        return firstEntry[front] + (row <= pivots[front] ? row * size : pivots[front] * (size + row - pivots[front]));
    }
}
