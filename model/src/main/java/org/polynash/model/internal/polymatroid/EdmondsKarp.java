package org.polynash.model.internal.polymatroid;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Maximum flows between any node and one terminal, by Edmonds and Karp's shortest augmenting paths in an exact residual
 * network: O(nodes × arcs²) at worst. Every search starts at the node and stops at the terminal, so it pays only for
 * the part of the network that lies nearer than the terminal. For one thread.
 */
final class EdmondsKarp {
    private static final int ALONG = 0;
    private static final int AGAINST = 1;

    private final int[] heads;
    private final int[][] outgoing;
    private final int terminal;
    private final BigInteger[] residual;

    /** The arc by which the present search came to a node. */
    private final int[] entry;

    private final int[] queue;
    private final boolean[] seen;
    private int queued;

    /** Nodes that the terminal is known not to reach. Drawing more flow never changes that. */
    private final BitSet dry = new BitSet();

    /** The arcs without their capacities. Arc 2a is the a-th that was given, and arc 2a + 1 its reverse. Immutable. */
    static final class Graph {
        private final int[] heads;
        private final int[][] outgoing;
        private final int terminal;

        /** Takes the tail and the head of each arc in turn. */
        Graph(int nodes, int terminal, int[] ends) {
            this.terminal = terminal;
            heads = new int[ends.length];
            Arrays.setAll(heads, arc -> ends[arc ^ 1]);
            int[] degrees = new int[nodes];
            for (int node : ends) {
                degrees[node]++;
            }
            outgoing = new int[nodes][];
            Arrays.setAll(outgoing, node -> new int[degrees[node]]);
            // Arcs to the terminal go first, since they end a search.
            int[] front = new int[nodes];
            for (int arc = 0; arc < ends.length; arc++) {
                outgoing[ends[arc]][heads[arc] == terminal ? front[ends[arc]]++ : --degrees[ends[arc]]] = arc;
            }
        }

        int nodes() {
            return outgoing.length;
        }

        /** The arcs that leave a node, reverse arcs included. The caller must not change it. */
        int[] outgoing(int node) {
            return outgoing[node];
        }

        int head(int arc) {
            return heads[arc];
        }
    }

    EdmondsKarp(Graph graph, BigInteger[] capacities) {
        heads = graph.heads;
        outgoing = graph.outgoing;
        terminal = graph.terminal;
        residual = new BigInteger[heads.length];
        Arrays.setAll(residual, arc -> arc % 2 == 0 ? capacities[arc / 2] : ZERO);
        entry = new int[outgoing.length];
        queue = new int[outgoing.length];
        seen = new boolean[outgoing.length];
    }

    BigInteger residual(int arc) {
        return residual[arc];
    }

    void setResidual(int arc, BigInteger amount) {
        residual[arc] = amount;
        dry.clear();
    }

    /** Sends as much as possible, up to {@code most}, from a node to the terminal, and returns how much. */
    BigInteger send(int node, BigInteger most) {
        if (most.signum() > 0) {
            dry.clear();
        }
        return augment(node, most, ALONG);
    }

    /** Draws as much as possible, up to {@code most}, from the terminal to a node, and returns how much. */
    BigInteger draw(int node, BigInteger most) {
        return augment(node, most, AGAINST);
    }

    private BigInteger augment(int start, BigInteger most, int direction) {
        BigInteger left = most;
        while (left.signum() > 0) {
            forget();
            if (!search(start, direction, true)) {
                for (int next = 0; next < queued && direction == AGAINST; next++) {
                    dry.set(queue[next]);
                }
                break;
            }
            BigInteger amount = left;
            for (int node = terminal; node != start; node = heads[entry[node] ^ 1]) {
                amount = amount.min(residual[entry[node] ^ direction]);
            }
            for (int node = terminal; node != start; node = heads[entry[node] ^ 1]) {
                int arc = entry[node] ^ direction;
                residual[arc] = residual[arc].subtract(amount);
                residual[arc ^ 1] = residual[arc ^ 1].add(amount);
            }
            left = left.subtract(amount);
        }
        return most.subtract(left);
    }

    /** The nodes to which some of these can still send. */
    int[] downstream(int... nodes) {
        return reach(nodes, ALONG);
    }

    /** The nodes that can still send to some of these. */
    int[] upstream(int... nodes) {
        return reach(nodes, AGAINST);
    }

    private int[] reach(int[] nodes, int direction) {
        forget();
        for (int node : nodes) {
            search(node, direction, false);
        }
        return Arrays.copyOf(queue, queued);
    }

    /** For each node, the position of the first of these nodes that can still send to it, or -1. */
    int[] firstSenders(int[] nodes) {
        int[] first = new int[outgoing.length];
        Arrays.fill(first, -1);
        forget();
        for (int position = 0; position < nodes.length; position++) {
            int known = queued;
            search(nodes[position], ALONG, false);
            while (known < queued) {
                first[queue[known++]] = position;
            }
        }
        return first;
    }

    private void forget() {
        while (queued > 0) {
            seen[queue[--queued]] = false;
        }
    }

    /** Breadth first over the nodes not seen yet. A search for a path stops at the terminal, and says if it got there. */
    private boolean search(int start, int direction, boolean forPath) {
        int next = queued;
        if (!seen[start]) {
            seen[start] = true;
            queue[queued++] = start;
        }
        for (; next < queued; next++) {
            if (forPath && dry.get(queue[next])) {
                continue;
            }
            for (int arc : outgoing[queue[next]]) {
                int head = heads[arc];
                if (!seen[head] && residual[arc ^ direction].signum() > 0) {
                    seen[head] = true;
                    entry[head] = arc;
                    queue[queued++] = head;
                    if (forPath && head == terminal) {
                        return true;
                    }
                }
            }
        }
        return false;
    }
}
