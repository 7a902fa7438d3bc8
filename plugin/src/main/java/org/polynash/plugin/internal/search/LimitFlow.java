package org.polynash.plugin.internal.search;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.lattice.Lattice;

/**
 * Fits strategies under nested limits, whatever it costs the players: polymatroid intersection by Dinic's blocking
 * flows.
 *
 * <p>Each limit passes what it can to the one around it, and keeps the rest as excess. Excess goes to the root along
 * shortest paths: outward where a limit has room, inward against what is passed, and across by a player's exchange. A
 * shortest path has no shortcut, so its exchanges are feasible together (Schönsleben; Lawler and Martel). A phase
 * takes about one pass over the pairs.
 */
final class LimitFlow {
    private static final int UNREACHED = -1;

    /** An arc of the tree, or with a player its exchange between two slots. */
    private record Arc(int tail, int head, int player, int from, int to) {
        static Arc inTree(int tail, int head) {
            return new Arc(tail, head, -1, -1, -1);
        }
    }

    private final Lattice lattice;
    private final PacketLimits limits;
    private final Nesting nesting;
    private final int[][] children;
    private final int[][] pairs;
    private final BigInteger[][] counts;
    private final @Nullable Mobility[] mobilities;
    private final BigInteger[] passed;
    private final BigInteger[] excess;
    private final int[] distance;
    private final int[] cursor;

    LimitFlow(PacketLimits limits, Nesting nesting, BigInteger[][] start) {
        this.limits = limits;
        this.nesting = nesting;
        lattice = limits.lattice();
        children = nesting.children();
        pairs = nesting.pairs();
        counts = start.clone();
        mobilities = new Mobility[counts.length];
        passed = new BigInteger[children.length];
        excess = new BigInteger[children.length];
        distance = new int[children.length];
        cursor = new int[children.length];
        int[] rows = nesting.rows();
        for (int j = rows.length - 1; j >= 0; j--) {
            BigInteger inflow = inflow(rows[j]);
            passed[rows[j]] = inflow.min(limits.room(rows[j]).max(ZERO));
            excess[rows[j]] = inflow.subtract(passed[rows[j]]);
        }
    }

    private BigInteger inflow(int node) {
        BigInteger sum = ZERO;
        for (int child : children[node]) {
            sum = sum.add(passed[child]);
        }
        for (int j = 0; j < pairs[node].length; j += 2) {
            sum = sum.add(counts[pairs[node][j]][pairs[node][j + 1]]);
        }
        return sum;
    }

    BigInteger[][] counts() {
        return counts;
    }

    /** Moves all the excess that can go, and returns the limits that hold back the rest: none if all fit. */
    int[] run(SearchBudget budget) {
        while (!budget.isCancelled() && Arrays.stream(nesting.rows()).anyMatch(this::hasExcess)) {
            measureDistances();
            int[] sources = Arrays.stream(nesting.rows())
                    .filter(row -> hasExcess(row) && distance[row] != UNREACHED)
                    .toArray();
            if (sources.length == 0) {
                return Arrays.stream(nesting.rows())
                        .filter(row -> distance[row] == UNREACHED && distance[nesting.parent(row)] != UNREACHED)
                        .sorted()
                        .toArray();
            }
            Arrays.fill(cursor, 0);
            for (int source : sources) {
                drain(source, budget);
            }
        }
        // A limit that its fixed load alone breaks is closed to the players above, and holds nobody back.
        return Arrays.stream(nesting.rows())
                .filter(row -> limits.room(row).signum() < 0)
                .sorted()
                .toArray();
    }

    private boolean hasExcess(int row) {
        return excess[row].signum() > 0;
    }

    /** Breadth-first search backward from the root. */
    private void measureDistances() {
        Arrays.fill(distance, UNREACHED);
        boolean[] spent = new boolean[counts.length];
        Deque<Integer> queue = new ArrayDeque<>();
        reach(nesting.root(), 0, queue);
        while (!queue.isEmpty()) {
            int node = queue.remove();
            for (int child : children[node]) {
                if (hasRoom(child)) {
                    reach(child, distance[node] + 1, queue);
                }
            }
            if (node != nesting.root() && passed[node].signum() > 0) {
                reach(nesting.parent(node), distance[node] + 1, queue);
            }
            for (int j = 0; j < pairs[node].length; j += 2) {
                int player = pairs[node][j];
                if (!spent[player] && mobility(player).takes(pairs[node][j + 1])) {
                    reachGivers(player, pairs[node][j + 1], distance[node] + 1, queue);
                    spent[player] = mobility(player).isOpen(pairs[node][j + 1]);
                }
            }
        }
    }

    private void reachGivers(int player, int to, int steps, Deque<Integer> queue) {
        Mobility mobility = mobility(player);
        for (int from = 0; from < counts[player].length; from++) {
            int leaf = nesting.leaf(player, from);
            if (distance[leaf] == UNREACHED && mobility.gives(from) && mobility.allows(from, to)) {
                reach(leaf, steps, queue);
            }
        }
    }

    private void reach(int node, int steps, Deque<Integer> queue) {
        if (distance[node] == UNREACHED) {
            distance[node] = steps;
            queue.add(node);
        }
    }

    private boolean hasRoom(int row) {
        return passed[row].compareTo(limits.room(row)) < 0;
    }

    /** Depth-first search for shortest paths. A dead end is not entered again in this phase. */
    private void drain(int source, SearchBudget budget) {
        Deque<Arc> path = new ArrayDeque<>();
        while (hasExcess(source) && distance[source] != UNREACHED && !budget.isCancelled()) {
            int node = path.isEmpty() ? source : path.getLast().head();
            if (node == nesting.root()) {
                augment(source, path, budget);
                path.clear();
                continue;
            }
            Arc arc = nextArc(node);
            if (arc == null) {
                distance[node] = UNREACHED;
                path.pollLast();
            } else {
                path.addLast(arc);
            }
        }
    }

    private @Nullable Arc nextArc(int node) {
        int nearer = distance[node] - 1;
        if (distance[nesting.parent(node)] == nearer && hasRoom(node)) {
            return Arc.inTree(node, nesting.parent(node));
        }
        for (; cursor[node] < children[node].length; cursor[node]++) {
            int child = children[node][cursor[node]];
            if (distance[child] == nearer && passed[child].signum() > 0) {
                return Arc.inTree(node, child);
            }
        }
        for (; 2 * (cursor[node] - children[node].length) < pairs[node].length; cursor[node]++) {
            int j = 2 * (cursor[node] - children[node].length);
            Arc arc = exchangeFrom(node, pairs[node][j], pairs[node][j + 1]);
            if (arc != null) {
                return arc;
            }
        }
        return null;
    }

    private @Nullable Arc exchangeFrom(int node, int player, int from) {
        Mobility mobility = mobility(player);
        for (int to = mobility.gives(from) ? counts[player].length - 1 : -1; to >= 0; to--) {
            int leaf = nesting.leaf(player, to);
            if (distance[leaf] == distance[node] - 1 && mobility.takes(to) && mobility.allows(from, to)) {
                return new Arc(node, leaf, player, from, to);
            }
        }
        return null;
    }

    private void augment(int source, Deque<Arc> path, SearchBudget budget) {
        BigInteger packets = excess[source];
        for (Arc arc : path) {
            packets = capacity(arc, packets);
        }
        excess[source] = excess[source].subtract(packets);
        for (Arc arc : path) {
            if (arc.player() >= 0) {
                Exchange exchange = Exchange.leg(arc.player(), arc.from(), arc.to(), packets);
                counts[arc.player()] = exchange.appliedTo(counts[arc.player()]);
                mobilities[arc.player()] = null;
                budget.spend(1, List.of(exchange));
            } else if (isOutward(arc)) {
                passed[arc.tail()] = passed[arc.tail()].add(packets);
            } else {
                passed[arc.head()] = passed[arc.head()].subtract(packets);
            }
        }
    }

    private BigInteger capacity(Arc arc, BigInteger most) {
        if (arc.player() >= 0) {
            return mobility(arc.player()).capacity(arc.from(), arc.to(), most);
        }
        return most.min(isOutward(arc) ? limits.room(arc.tail()).subtract(passed[arc.tail()]) : passed[arc.head()]);
    }

    private boolean isOutward(Arc arc) {
        return nesting.parent(arc.tail()) == arc.head();
    }

    private Mobility mobility(int player) {
        Mobility mobility = mobilities[player];
        if (mobility == null) {
            mobility = new Mobility(lattice.strategies(player), counts[player], ONE);
            mobilities[player] = mobility;
        }
        return mobility;
    }
}
