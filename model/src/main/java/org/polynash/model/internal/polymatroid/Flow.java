package org.polynash.model.internal.polymatroid;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Constraint;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Definition;
import org.polynash.model.internal.number.Numbers;

/**
 * The rank of a set is the maximum flow into it. The room on a resource is what the residual network still admits, and
 * a packet can move wherever a residual path leads.
 */
public final class Flow extends Ranks {
    private final String source;
    private final List<Constraint.Arc> arcs;
    private final List<BigFraction> caps;
    private final Map<String, Integer> nodes = new HashMap<>();
    private final EdmondsKarp.Graph graph;

    public Flow(String source, List<Constraint.Arc> arcs) {
        this.source = source;
        this.arcs = List.copyOf(arcs);
        this.caps = arcs.stream()
                .map(arc -> Numbers.nonNegative(arc.cap(), "the cap of an arc"))
                .toList();
        if (arcs.stream().noneMatch(arc -> arc.from().equals(source))) {
            throw new InvalidGameException("no arc leaves the source " + Numbers.quote(source) + ".");
        }
        nodes.put(source, 0);
        int[] ends = arcs.stream()
                .flatMap(arc -> Stream.of(arc.from(), arc.to()))
                .mapToInt(name -> nodes.computeIfAbsent(name, unused -> nodes.size()))
                .toArray();
        // The last node has no arcs, and stands for every resource that the network does not name.
        graph = new EdmondsKarp.Graph(nodes.size() + 1, 0, ends);
    }

    @Override
    public Collection<BigFraction> numbers() {
        return caps;
    }

    @Override
    public Object definition() {
        return Definition.of(
                "type",
                "flow",
                "source",
                source,
                "arcs",
                IntStream.range(0, arcs.size())
                        .mapToObj(a -> Definition.of(
                                "from", arcs.get(a).from(), "to", arcs.get(a).to(), "cap", caps.get(a)))
                        .toList());
    }

    @Override
    public Polymatroid bind(Ground ground) {
        if (ground.resources().contains(source)) {
            throw new InvalidGameException("the source " + Numbers.quote(source)
                    + " of its flow constraint is also a resource. Maybe rename the source.");
        }
        int[] nodeOf = ground.resources().stream()
                .mapToInt(name -> nodes.getOrDefault(name, nodes.size()))
                .toArray();
        int[] resourceAt = new int[graph.nodes()];
        Arrays.fill(resourceAt, -1);
        IntStream.range(0, nodeOf.length).filter(e -> nodeOf[e] < nodes.size()).forEach(e -> resourceAt[nodeOf[e]] = e);
        BigInteger[] capacities = caps.stream().map(ground::count).toArray(BigInteger[]::new);
        BigInteger everything = Numbers.sum(capacities);
        return new Polymatroid() {
            @Override
            public Filling empty(int size) {
                return new Routing(new EdmondsKarp(graph, capacities), nodeOf, resourceAt, everything);
            }

            @Override
            public boolean describe(int size, Inequalities out) {
                describeNodes(nodeOf, capacities, out);
                return true;
            }
        };
    }

    /** With a variable for the flow on each arc, no node but the source gives out more than it gets. */
    private void describeNodes(int[] nodeOf, BigInteger[] capacities, Inequalities out) {
        List<IntStream.Builder> leaving =
                Stream.generate(IntStream::builder).limit(graph.nodes()).toList();
        List<IntStream.Builder> entering =
                Stream.generate(IntStream::builder).limit(graph.nodes()).toList();
        for (int arc = 0; arc < capacities.length; arc++) {
            int head = graph.head(2 * arc);
            int tail = graph.head(2 * arc + 1);
            if (head != tail) {
                int flow = out.variable(capacities[arc]);
                leaving.get(tail).add(flow);
                entering.get(head).add(flow);
            }
        }
        IntStream.range(0, nodeOf.length).forEach(e -> leaving.get(nodeOf[e]).add(e));
        for (int node = 1; node < graph.nodes(); node++) {
            out.atMost(
                    leaving.get(node).build().toArray(),
                    entering.get(node).build().toArray(),
                    BigInteger.ZERO);
        }
    }

    private static final class Routing implements Filling {
        private final EdmondsKarp network;
        private final int[] nodeOf;
        private final int[] resourceAt;
        private final BigInteger everything;

        Routing(EdmondsKarp network, int[] nodeOf, int[] resourceAt, BigInteger everything) {
            this.network = network;
            this.nodeOf = nodeOf;
            this.resourceAt = resourceAt;
            this.everything = everything;
        }

        @Override
        public int size() {
            return nodeOf.length;
        }

        @Override
        public TightestSet room(int resource) {
            BigInteger packets = fill(resource, everything);
            BitSet tight = resourcesAt(network.upstream(nodeOf[resource]));
            tight.set(resource);
            network.send(nodeOf[resource], packets);
            return new TightestSet(packets, tight);
        }

        @Override
        public BigInteger room(int resource, BigInteger most) {
            return network.send(nodeOf[resource], fill(resource, most));
        }

        @Override
        public void add(int resource, BigInteger packets) {
            if (packets.signum() >= 0) {
                fill(resource, packets);
            } else {
                network.send(nodeOf[resource], packets.negate());
            }
        }

        @Override
        public BigInteger fill(int resource, BigInteger most) {
            return network.draw(nodeOf[resource], most);
        }

        @Override
        public int[] firstSources(int[] loaded) {
            int[] first = network.firstSenders(
                    Arrays.stream(loaded).map(e -> nodeOf[e]).toArray());
            return Arrays.stream(nodeOf)
                    .map(node -> first[node] < 0 ? -1 : loaded[first[node]])
                    .toArray();
        }

        @Override
        public BitSet tightAround(BitSet full) {
            BitSet tight = resourcesAt(
                    network.upstream(full.stream().map(e -> nodeOf[e]).toArray()));
            tight.or(full);
            return tight;
        }

        private BitSet resourcesAt(int[] nodes) {
            BitSet resources = new BitSet();
            for (int node : nodes) {
                if (resourceAt[node] >= 0) {
                    resources.set(resourceAt[node]);
                }
            }
            return resources;
        }
    }
}
