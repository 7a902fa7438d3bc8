package org.polynash.model.internal.polymatroid;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Maximum flows by Edmonds and Karp's shortest augmenting paths, in O(nodes × arcs²) at worst, in an exact residual
 * network. Arc 2a is the a-th link and arc 2a + 1 its reverse. A copy shares the shape and owns its capacities.
 */
final class EdmondsKarp {
    private final int[] heads;
    private final int[][] outgoing;
    private final BigInteger[] residual;

    private EdmondsKarp(int[] heads, int[][] outgoing, BigInteger[] residual) {
        this.heads = heads;
        this.outgoing = outgoing;
        this.residual = residual;
    }

    record Link(int from, int to, BigInteger capacity) {}

    static EdmondsKarp of(int nodes, List<Link> links) {
        int[] heads = new int[2 * links.size()];
        BigInteger[] residual = new BigInteger[heads.length];
        int[] degrees = new int[nodes];
        for (int a = 0; a < links.size(); a++) {
            Link link = links.get(a);
            heads[2 * a] = link.to();
            heads[2 * a + 1] = link.from();
            residual[2 * a] = link.capacity();
            residual[2 * a + 1] = ZERO;
            degrees[link.from()]++;
            degrees[link.to()]++;
        }
        int[][] outgoing = new int[nodes][];
        Arrays.setAll(outgoing, node -> new int[degrees[node]]);
        for (int arc = 0; arc < heads.length; arc++) {
            int tail = heads[arc ^ 1];
            outgoing[tail][--degrees[tail]] = arc;
        }
        return new EdmondsKarp(heads, outgoing, residual);
    }

    EdmondsKarp copy() {
        return new EdmondsKarp(heads, outgoing, residual.clone());
    }

    BigInteger residual(int arc) {
        return residual[arc];
    }

    void widen(int arc, BigInteger amount) {
        residual[arc] = residual[arc].add(amount);
    }

    /** Sends as much as possible, up to {@code most}, between two different nodes, and returns how much. */
    BigInteger push(int from, int to, BigInteger most) {
        BigInteger left = most;
        int[] entry = new int[outgoing.length];
        while (left.signum() > 0 && search(from, to, 0, entry).get(to)) {
            BigInteger amount = left;
            for (int node = to; node != from; node = heads[entry[node] ^ 1]) {
                amount = amount.min(residual[entry[node]]);
            }
            for (int node = to; node != from; node = heads[entry[node] ^ 1]) {
                residual[entry[node]] = residual[entry[node]].subtract(amount);
                widen(entry[node] ^ 1, amount);
            }
            left = left.subtract(amount);
        }
        return most.subtract(left);
    }

    /** The nodes to which this one can still send. */
    BitSet reachableFrom(int node) {
        return search(node, -1, 0, new int[outgoing.length]);
    }

    /** The nodes that can still send to this one. */
    BitSet reaching(int node) {
        return search(node, -1, 1, new int[outgoing.length]);
    }

    /** Breadth first until the goal is met; {@code reverse} is 1 to walk against the arcs and 0 to walk along them. */
    private BitSet search(int start, int goal, int reverse, int[] entry) {
        BitSet seen = new BitSet(outgoing.length);
        int[] queue = new int[outgoing.length];
        int size = 1;
        queue[0] = start;
        seen.set(start);
        for (int next = 0; next < size; next++) {
            for (int arc : outgoing[queue[next]]) {
                int head = heads[arc];
                if (residual[arc ^ reverse].signum() > 0 && !seen.get(head)) {
                    seen.set(head);
                    entry[head] = arc;
                    queue[size++] = head;
                    if (head == goal) {
                        return seen;
                    }
                }
            }
        }
        return seen;
    }
}
