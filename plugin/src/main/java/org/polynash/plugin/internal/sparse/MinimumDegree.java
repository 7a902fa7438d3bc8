package org.polynash.plugin.internal.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Liu's multiple minimum degree ordering, on a quotient graph of cliques (ACM TOMS 11, 1985). Each round eliminates many
 * unknowns of nearly least degree that are not neighbours, so all players, and then all garages, go in one round each.
 *
 * <p>Eliminating an unknown merges its cliques into a new one. That is a front, and the cliques that it absorbs are its
 * children in the assembly tree.
 */
final class MinimumDegree {
    /**
     * A dense matrix in the assembly tree.
     *
     * @param unknowns those that it eliminates, and then those that it hands on to its parent
     * @param cliques the given cliques that it is the first to hold; the boundaries of substructures are numbered after them
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Node(int[] unknowns, int pivots, int[] cliques, List<Node> children) {

        /** The same front with those children in it whose elimination there costs less than handing on what they leave. */
        Node amalgamated() {
            IntStream.Builder first = IntStream.builder();
            IntStream.Builder taken = IntStream.builder();
            List<Node> left = new ArrayList<>();
            int size = unknowns.length;
            for (Node child : children) {
                if ((long) child.pivots * (size + child.pivots)
                        <= (long) child.unknowns.length * (child.pivots + HANDING_ON)) {
                    Arrays.stream(child.unknowns, 0, child.pivots).forEach(first);
                    Arrays.stream(child.cliques).forEach(taken);
                    left.addAll(child.children);
                    size += child.pivots;
                } else {
                    left.add(child);
                }
            }
            Arrays.stream(unknowns).forEach(first);
            Arrays.stream(cliques).forEach(taken);
            return new Node(
                    first.build().toArray(),
                    pivots + size - unknowns.length,
                    taken.build().toArray(),
                    left);
        }
    }

    /** Copying a front into its parent takes about as long as eliminating so many of its unknowns. */
    private static final int HANDING_ON = 8;

    /** A given clique, or what a front hands on. */
    private static final class Element {
        final int[] members;
        final int from;
        final int to;
        final int clique;
        final @Nullable Node front;
        boolean absorbed;

        Element(int[] members, int from, int to, int clique, @Nullable Node front) {
            this.members = members;
            this.from = from;
            this.to = to;
            this.clique = clique;
            this.front = front;
        }
    }

    private final List<List<Element>> elements;
    private final List<Node> roots = new ArrayList<>();
    private final BitSet inner = new BitSet();

    // For each unknown: its elements that are not absorbed, its degree or a lower bound on it, and whether that is
    // exact.
    private final int[] live;
    private final int[] degree;
    private final boolean[] exact;
    private final boolean[] eliminated;

    private final int[] mark;
    private final int[] found;
    private int stamp;

    private MinimumDegree(Cliques cliques, List<? extends Substructure> parts) {
        int size = cliques.unknowns();
        elements = Stream.<List<Element>>generate(ArrayList::new).limit(size).toList();
        live = new int[size];
        degree = new int[size];
        exact = new boolean[size];
        eliminated = new boolean[size];
        mark = new int[size];
        found = new int[size];
        BitSet claimed = new BitSet();
        for (int p = 0; p < parts.size(); p++) {
            int[] boundary = parts.get(p).boundary();
            parts.get(p).claim(claimed, inner);
            enter(new Element(boundary, 0, boundary.length, cliques.count() + p, null));
        }
        for (int c = claimed.nextClearBit(0); c < cliques.count(); c = claimed.nextClearBit(c + 1)) {
            enter(new Element(cliques.members(), cliques.start()[c], cliques.start()[c + 1], c, null));
        }
    }

    /** The roots of the assembly tree, which leaves out the inner unknowns of substructures. */
    static List<Node> order(Cliques cliques, List<? extends Substructure> parts, Runnable checkCancelled) {
        MinimumDegree search = new MinimumDegree(cliques, parts);
        int[] left = IntStream.range(0, cliques.unknowns())
                .filter(unknown -> !search.inner.get(unknown))
                .toArray();
        while (left.length > 0) {
            checkCancelled.run();
            search.round(left);
            left = Arrays.stream(left)
                    .filter(unknown -> !search.eliminated[unknown])
                    .toArray();
        }
        return search.roots;
    }

    private void enter(Element element) {
        for (int j = element.from; j < element.to; j++) {
            int unknown = element.members[j];
            elements.get(unknown).add(element);
            live[unknown]++;
            exact[unknown] = false;
            degree[unknown] = element.to - element.from;
        }
    }

    private static int nearly(int least) {
        return least + least / 2 + 4;
    }

    private void round(int[] left) {
        int least = left.length;
        for (int unknown : left) {
            if (!exact[unknown] && degree[unknown] <= nearly(least)) {
                degree[unknown] = gather(unknown, nearly(least));
                exact[unknown] = degree[unknown] <= nearly(least);
            }
            least = Math.min(least, degree[unknown]);
        }
        if (2 * least > left.length) {
            eliminateAll(left);
            return;
        }
        int bound = nearly(least);
        long[] candidates = Arrays.stream(left)
                .filter(unknown -> exact[unknown] && degree[unknown] <= bound)
                .mapToLong(unknown -> (long) degree[unknown] << Integer.SIZE | unknown)
                .sorted()
                .toArray();
        for (long candidate : candidates) {
            // The degree of an unknown is no longer exact once a neighbour has gone.
            if (exact[(int) candidate] && !eliminated[(int) candidate]) {
                eliminate((int) candidate);
            }
        }
    }

    /** Lists an unknown and its neighbours in {@link #found}, until they pass a number, and returns how many it listed. */
    private int gather(int unknown, int most) {
        List<Element> own = elements.get(unknown);
        if (own.size() > 2 * live[unknown]) {
            own.removeIf(element -> element.absorbed);
        }
        mark[unknown] = ++stamp;
        found[0] = unknown;
        int count = 1;
        for (int e = own.size() - 1; e >= 0 && count <= most; e--) {
            Element element = own.get(e);
            for (int j = element.from; j < element.to && !element.absorbed; j++) {
                if (mark[element.members[j]] != stamp) {
                    mark[element.members[j]] = stamp;
                    found[count++] = element.members[j];
                }
            }
        }
        return count;
    }

    /** Neighbours that have no other element go with the unknown, at no further fill. */
    private void eliminate(int unknown) {
        int[] unknowns = Arrays.copyOf(found, gather(unknown, Integer.MAX_VALUE));
        IntStream.Builder cliques = IntStream.builder();
        List<Node> children = new ArrayList<>();
        absorb(unknown, cliques, children);
        int pivots = 0;
        for (int j = 0; j < unknowns.length; j++) {
            int member = unknowns[j];
            if (live[member] == 0) {
                eliminated[member] = true;
                unknowns[j] = unknowns[pivots];
                unknowns[pivots++] = member;
            }
        }
        Node front = new Node(unknowns, pivots, cliques.build().toArray(), children).amalgamated();
        if (pivots == unknowns.length) {
            roots.add(front);
        } else {
            enter(new Element(unknowns, pivots, unknowns.length, -1, front));
        }
    }

    /** What is left is nearly dense, and makes one front. */
    private void eliminateAll(int[] left) {
        IntStream.Builder cliques = IntStream.builder();
        List<Node> children = new ArrayList<>();
        for (int unknown : left) {
            absorb(unknown, cliques, children);
            eliminated[unknown] = true;
        }
        roots.add(new Node(left, left.length, cliques.build().toArray(), children).amalgamated());
    }

    private void absorb(int unknown, IntStream.Builder cliques, List<Node> children) {
        for (Element element : elements.get(unknown)) {
            if (!element.absorbed) {
                element.absorbed = true;
                for (int j = element.from; j < element.to; j++) {
                    live[element.members[j]]--;
                }
                if (element.front == null) {
                    cliques.add(element.clique);
                } else {
                    children.add(element.front);
                }
            }
        }
        elements.get(unknown).clear();
    }
}
