package org.polynash.plugin.internal.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.polynash.model.internal.game.Limits;
import org.polynash.model.internal.lattice.Lattice;

/**
 * The even limits whose pairs are nested or disjoint, as a tree. They form a polymatroid, so network flows can meet
 * them exactly. Nodes are rows, under a root that stands for no limit. A store's packets are no flow, since they may be
 * negative and weighted, so in a game with storage the tree is empty.
 */
final class Nesting {
    private static final int OUTSIDE = -1;

    private final int[] parents;
    private final int[][] leaves;
    private final int[] outermostFirst;

    private Nesting(PacketLimits limits, IntPredicate preferred) {
        Lattice lattice = limits.lattice();
        parents = new int[limits.size()];
        Arrays.fill(parents, OUTSIDE);
        leaves = new int[lattice.playerCount()][];
        for (int player = 0; player < leaves.length; player++) {
            leaves[player] = new int[lattice.slots(player).length];
            Arrays.fill(leaves[player], parents.length);
        }
        // The sort is stable, so a resource's own limit lies outside a group of all its users.
        int[] largestFirst = IntStream.range(0, parents.length)
                .filter(row -> limits.isEven(row) && !lattice.hasStorage())
                .boxed()
                .sorted(Comparator.comparing((Integer row) -> !preferred.test(row))
                        .thenComparingInt(row -> -limits.row(row).players().length))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int row : largestFirst) {
            insert(row, limits.row(row));
        }
        outermostFirst = Arrays.stream(largestFirst)
                .filter(row -> parents[row] != OUTSIDE)
                .toArray();
    }

    /** All limits if they nest; otherwise as many as do, those on single resources first. */
    static Nesting of(PacketLimits limits) {
        Nesting all = new Nesting(limits, row -> true);
        return IntStream.range(0, limits.size()).allMatch(row -> all.holds(row) || !limits.isEven(row))
                ? all
                : new Nesting(limits, row -> limits.row(row).resource() >= 0);
    }

    private void insert(int node, Limits.Row row) {
        int[] players = row.players();
        int[] slots = row.slots();
        int parent = players.length == 0 ? parents.length : leaves[players[0]][slots[0]];
        for (int j = 0; j < players.length; j++) {
            if (leaves[players[j]][slots[j]] != parent) {
                return;
            }
        }
        parents[node] = parent;
        for (int j = 0; j < players.length; j++) {
            leaves[players[j]][slots[j]] = node;
        }
    }

    int root() {
        return parents.length;
    }

    boolean holds(int row) {
        return parents[row] != OUTSIDE;
    }

    boolean holdsAll() {
        return outermostFirst.length == parents.length;
    }

    /** The rows of the tree, each after its parent. The caller must not change it. */
    int[] rows() {
        return outermostFirst;
    }

    int parent(int row) {
        return parents[row];
    }

    /** The innermost node that counts a player's slot. */
    int leaf(int player, int slot) {
        return leaves[player][slot];
    }

    /** For each node, its children. */
    int[][] children() {
        int[] sizes = new int[root() + 1];
        Arrays.stream(outermostFirst).forEach(row -> sizes[parents[row]]++);
        int[][] children = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
        for (int row : outermostFirst) {
            children[parents[row]][--sizes[parents[row]]] = row;
        }
        return children;
    }

    /** For each node, the pairs whose leaf it is: a player, its slot, the next player, and so on. */
    int[][] pairs() {
        int[] sizes = new int[root() + 1];
        for (int[] own : leaves) {
            for (int leaf : own) {
                sizes[leaf] += 2;
            }
        }
        int[][] pairs = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
        for (int player = leaves.length - 1; player >= 0; player--) {
            for (int slot = 0; slot < leaves[player].length; slot++) {
                int leaf = leaves[player][slot];
                pairs[leaf][--sizes[leaf]] = slot;
                pairs[leaf][--sizes[leaf]] = player;
            }
        }
        return pairs;
    }
}
