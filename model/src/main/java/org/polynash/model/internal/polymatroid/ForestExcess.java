package org.polynash.model.internal.polymatroid;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A most violated set of the forest polytope, found node by node. A new node keeps its own pebbles, so each edge to an
 * earlier node must be covered from that end, and what cannot be is excess. That is greedy filling, in an order that
 * needs one short augmentation for each edge and never gathers a whole scale of pebbles.
 */
final class ForestExcess {
    private final int[] parents;

    private ForestExcess(int nodes) {
        parents = new int[nodes];
        Arrays.setAll(parents, node -> node);
    }

    /**
     * {@link Separation#shortfall(int[], int, int)} in the graph that has the earlier edges contracted.
     *
     * @param ends the two nodes of each edge in turn
     */
    static TightestSet inMinor(
            int nodes, int[] ends, BigInteger unit, BigInteger[] counts, int[] order, int from, int to) {
        ForestExcess contracted = new ForestExcess(nodes);
        for (int j = 0; j < from; j++) {
            contracted.join(ends[2 * order[j]], ends[2 * order[j] + 1]);
        }
        int[] numbers = new int[nodes];
        int[] minorEnds = new int[2 * (to - from)];
        int used = 0;
        for (int end = 0; end < minorEnds.length; end++) {
            int node = contracted.find(ends[2 * order[from + end / 2] + end % 2]);
            numbers[node] = numbers[node] == 0 ? ++used : numbers[node];
            minorEnds[end] = numbers[node] - 1;
        }
        BigInteger[] loads = new BigInteger[to - from];
        Arrays.setAll(loads, edge -> counts[order[from + edge]]);
        ForestExcess tight = new ForestExcess(used);
        BigInteger slack = tight.fill(minorEnds, unit, loads);
        BitSet set = new BitSet();
        for (int j = 0; j < to && slack.signum() < 0; j++) {
            set.set(order[j], j < from || tight.joins(minorEnds[2 * (j - from)], minorEnds[2 * (j - from) + 1]));
        }
        return new TightestSet(slack, set);
    }

    /** Returns minus the excess, and joins the nodes of every set that turned a load away. */
    private BigInteger fill(int[] ends, BigInteger unit, BigInteger[] loads) {
        int sink = parents.length;
        EdmondsKarp.Graph graph = Graphic.withSink(sink, ends);
        BigInteger[] capacities = new BigInteger[loads.length + sink];
        Arrays.fill(capacities, ZERO);
        EdmondsKarp network = new EdmondsKarp(graph, capacities);
        BigInteger slack = ZERO;
        for (int node = 0; node < sink; node++) {
            for (int arc : graph.outgoing(node)) {
                int other = graph.head(arc);
                // A loop is met from both of its ends.
                if (other < node || (other == node && arc % 2 == 0)) {
                    BigInteger load = loads[arc / 2];
                    BigInteger covered = joins(node, other) ? ZERO : network.send(other, load);
                    network.setResidual(arc ^ 1, covered);
                    if (!covered.equals(load)) {
                        slack = slack.add(covered).subtract(load);
                        joinAll(network, other, node);
                    }
                }
            }
            network.setResidual(2 * (loads.length + node), unit);
        }
        return slack;
    }

    private void joinAll(EdmondsKarp network, int drained, int node) {
        if (!joins(drained, node)) {
            for (int reached : network.downstream(drained)) {
                join(reached, node);
            }
        }
    }

    private boolean joins(int one, int other) {
        return find(one) == find(other);
    }

    private void join(int one, int other) {
        parents[find(one)] = find(other);
    }

    private int find(int node) {
        int root = node;
        while (parents[root] != root) {
            parents[root] = parents[parents[root]];
            root = parents[root];
        }
        return root;
    }
}
