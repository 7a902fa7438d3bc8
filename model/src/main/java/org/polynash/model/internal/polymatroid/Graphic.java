package org.polynash.model.internal.polymatroid;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Definition;
import org.polynash.model.internal.number.Numbers;

/**
 * The forest polytope, scaled: the edges inside any set W of nodes carry at most scale (|W| - 1).
 *
 * <p>This is the pebble game of Jacobs and Hendrickson, with divisible pebbles. Each node has the scale in pebbles, and
 * each edge's load is covered by pebbles of its two ends. Shifting that cover along a path brings a free pebble to its
 * start, so the most that two nodes can gather is a maximum flow; less the scale, it is the room on an edge between them.
 */
public final class Graphic extends Ranks {
    private final Map<String, List<String>> edges = new LinkedHashMap<>();
    private final BigFraction scale;
    private final EdmondsKarp.Graph graph;

    public Graphic(Map<String, List<String>> edges, Number scale) {
        this.scale = Numbers.nonNegative(scale, "the scale");
        edges.forEach((edge, ends) -> {
            if (ends.size() != 2) {
                throw new InvalidGameException(
                        "the edge " + Numbers.quote(edge) + " needs two ends, not " + ends.size() + ".");
            }
            this.edges.put(edge, List.copyOf(ends));
        });
        Map<String, Integer> nodes = new HashMap<>();
        int[] ends = this.edges.values().stream()
                .flatMap(List::stream)
                .mapToInt(name -> nodes.computeIfAbsent(name, unused -> nodes.size()))
                .toArray();
        graph = withSink(nodes.size(), ends);
    }

    /** The edges with these ends in their order, and then an arc from each node to a sink, for its free pebbles. */
    static EdmondsKarp.Graph withSink(int nodes, int[] ends) {
        int[] all = Arrays.copyOf(ends, ends.length + 2 * nodes);
        for (int node = 0; node < nodes; node++) {
            all[ends.length + 2 * node] = node;
            all[ends.length + 2 * node + 1] = nodes;
        }
        return new EdmondsKarp.Graph(nodes + 1, nodes, all);
    }

    @Override
    public Collection<BigFraction> numbers() {
        return List.of(scale);
    }

    @Override
    public Object definition() {
        return Definition.of("type", "graphic", "edges", new TreeMap<>(edges), "scale", scale);
    }

    @Override
    public Polymatroid bind(Ground ground) {
        int[] resources = edges.keySet().stream().mapToInt(ground.numbering()).toArray();
        for (String resource : ground.resources()) {
            if (!edges.containsKey(resource)) {
                throw new InvalidGameException(
                        "its resource " + Numbers.quote(resource) + " is not an edge of its graphic constraint.");
            }
        }
        int[] arcs = new int[resources.length];
        IntStream.range(0, arcs.length).forEach(edge -> arcs[resources[edge]] = 2 * edge);
        BigInteger unit = ground.count(scale);
        BigInteger[] capacities = new BigInteger[arcs.length + graph.nodes() - 1];
        Arrays.setAll(capacities, arc -> arc < arcs.length ? ZERO : unit);
        int[] ends = new int[2 * arcs.length];
        Arrays.setAll(ends, end -> graph.head(arcs[end / 2] + end % 2));
        return new Polymatroid() {
            @Override
            public Filling empty(int size) {
                return new PebbleGame(new EdmondsKarp(graph, capacities), arcs, unit);
            }

            @Override
            public Separation separation(int size) {
                return new Loads(new GreedySeparation(empty(size)), ends, unit);
            }

            @Override
            public TightestSet shortfall(BigInteger[] counts) {
                int[] all = IntStream.range(0, counts.length).toArray();
                return ForestExcess.inMinor(graph.nodes(), ends, unit, counts, all, 0, all.length);
            }

            @Override
            public boolean describe(int size, Inequalities out) {
                return describeSmall(graph.nodes() - 1, ends, unit, out);
            }
        };
    }

    /** The edges among k nodes hold at most k - 1 units. A set with a node that no edge or just one touches adds nothing. */
    private static boolean describeSmall(int nodes, int[] ends, BigInteger unit, Inequalities out) {
        boolean few = nodes <= 7;
        for (int set = 1; few && set < 1 << nodes; set++) {
            BitSet inside = new BitSet();
            int once = 0;
            int twice = 0;
            for (int e = 0; e < ends.length / 2; e++) {
                int touched = 1 << ends[2 * e] | 1 << ends[2 * e + 1];
                if ((touched & ~set) == 0) {
                    inside.set(e);
                    twice |= once & touched;
                    once |= touched;
                }
            }
            if ((Integer.bitCount(set) <= 2 ? once : twice) == set) {
                out.atMost(inside, unit.multiply(BigInteger.valueOf(Integer.bitCount(set) - 1L)));
            }
        }
        return few;
    }

    /** A block is answered afresh in its minor, which is small. The whole point is answered from the last answer. */
    private final class Loads implements Separation {
        private final Separation whole;
        private final int[] ends;
        private final BigInteger unit;
        private final BigInteger[] counts;

        Loads(Separation whole, int[] ends, BigInteger unit) {
            this.whole = whole;
            this.ends = ends;
            this.unit = unit;
            counts = new BigInteger[ends.length / 2];
            Arrays.fill(counts, ZERO);
        }

        @Override
        public void set(int resource, BigInteger count) {
            counts[resource] = count;
        }

        @Override
        public TightestSet shortfall() {
            for (int e = 0; e < counts.length; e++) {
                whole.set(e, counts[e]);
            }
            return whole.shortfall();
        }

        @Override
        public TightestSet shortfall(int[] order, int from, int to) {
            return ForestExcess.inMinor(graph.nodes(), ends, unit, counts, order, from, to);
        }
    }

    /** An arc of an edge holds the load that its tail covers. */
    private final class PebbleGame implements Filling {
        private final EdmondsKarp network;
        private final int[] arcs;
        private final BigInteger unit;

        PebbleGame(EdmondsKarp network, int[] arcs, BigInteger unit) {
            this.network = network;
            this.arcs = arcs;
            this.unit = unit;
        }

        @Override
        public int size() {
            return arcs.length;
        }

        @Override
        public TightestSet room(int resource) {
            int arc = arcs[resource];
            BitSet tight = new BitSet();
            tight.set(resource);
            if (isLoop(arc)) {
                return new TightestSet(ZERO, tight);
            }
            BigInteger[] held = gather(arc, unit.shiftLeft(1));
            boolean[] inside = new boolean[graph.nodes()];
            for (int node : network.downstream(graph.head(arc), graph.head(arc + 1))) {
                inside[node] = true;
            }
            for (int e = 0; e < arcs.length; e++) {
                if (inside[graph.head(arcs[e])] && inside[graph.head(arcs[e] + 1)]) {
                    tight.set(e);
                }
            }
            cover(arc, held, ZERO);
            return new TightestSet(held[0].add(held[1]).subtract(unit), tight);
        }

        @Override
        public BigInteger room(int resource, BigInteger most) {
            return place(arcs[resource], most, false);
        }

        @Override
        public BigInteger fill(int resource, BigInteger most) {
            return place(arcs[resource], most, true);
        }

        private BigInteger place(int arc, BigInteger most, boolean keep) {
            if (isLoop(arc)) {
                return ZERO;
            }
            BigInteger[] held = gather(arc, unit.add(most));
            BigInteger packets = held[0].add(held[1]).subtract(unit).min(most);
            cover(arc, held, keep ? packets : ZERO);
            return packets;
        }

        @Override
        public void add(int resource, BigInteger packets) {
            int arc = arcs[resource];
            if (packets.signum() > 0) {
                cover(arc, gather(arc, packets), packets);
            } else if (packets.signum() < 0) {
                BigInteger first = packets.max(network.residual(arc).negate());
                put(arc, network.residual(freeAtTail(arc)), first);
                put(arc + 1, network.residual(freeAtTail(arc + 1)), packets.subtract(first));
            }
        }

        /** Takes up the free pebbles of an edge's two ends, and draws others there until as many as wanted are held. */
        private BigInteger[] gather(int arc, BigInteger wanted) {
            BigInteger[] held = new BigInteger[2];
            BigInteger missing = wanted;
            for (int end = 0; end < 2; end++) {
                held[end] = network.residual(freeAtTail(arc + end));
                network.setResidual(freeAtTail(arc + end), ZERO);
                missing = missing.subtract(held[end]);
            }
            for (int end = 0; end < 2 && missing.signum() > 0; end++) {
                BigInteger drawn = network.send(graph.head((arc + end) ^ 1), missing);
                held[end] = held[end].add(drawn);
                missing = missing.subtract(drawn);
            }
            return held;
        }

        /** Covers more load on an edge with the pebbles held at its ends, and sets the rest free. */
        private void cover(int arc, BigInteger[] held, BigInteger packets) {
            BigInteger first = packets.min(held[0]);
            put(arc, held[0], first);
            put(arc + 1, held[1], packets.subtract(first));
        }

        private void put(int arc, BigInteger held, BigInteger packets) {
            network.setResidual(arc, network.residual(arc).add(packets));
            network.setResidual(freeAtTail(arc), held.subtract(packets));
        }

        private int freeAtTail(int arc) {
            return 2 * (arcs.length + graph.head(arc ^ 1));
        }

        private boolean isLoop(int arc) {
            return graph.head(arc) == graph.head(arc + 1);
        }
    }
}
