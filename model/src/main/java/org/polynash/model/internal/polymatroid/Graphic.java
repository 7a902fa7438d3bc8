package org.polynash.model.internal.polymatroid;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Definition;
import org.polynash.model.internal.number.Numbers;

/**
 * The forest polytope, scaled: the edges inside any set W of nodes carry at most scale (|W| - 1).
 *
 * <p>Each edge's load is split between its two ends, and a node holds at most the scale. Load shifts along an edge
 * from the end that holds it, so the most that two nodes can pass on is a maximum flow; less the scale, it is the room
 * on an edge between them.
 */
public final class Graphic extends Ranks {
    private final Map<String, List<String>> edges = new LinkedHashMap<>();
    private final BigFraction scale;

    public Graphic(Map<String, List<String>> edges, Number scale) {
        this.scale = Numbers.nonNegative(scale, "the scale");
        edges.forEach((edge, ends) -> {
            if (ends.size() != 2) {
                throw new InvalidGameException(
                        "the edge " + Numbers.quote(edge) + " needs two ends, not " + ends.size() + ".");
            }
            this.edges.put(edge, List.copyOf(ends));
        });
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
        edges.keySet().forEach(ground::indexOf);
        Map<String, Integer> nodes = new HashMap<>();
        Function<String, Integer> node = name -> nodes.computeIfAbsent(name, unused -> nodes.size());
        List<EdmondsKarp.Link> links = new ArrayList<>();
        for (String resource : ground.resources()) {
            List<String> ends = edges.get(resource);
            if (ends == null) {
                throw new InvalidGameException(
                        "its resource " + Numbers.quote(resource) + " is not an edge of its graphic constraint.");
            }
            links.add(new EdmondsKarp.Link(node.apply(ends.get(0)), node.apply(ends.get(1)), ZERO));
        }
        List<EdmondsKarp.Link> graph = List.copyOf(links);
        BigInteger unit = ground.count(scale);
        int sink = nodes.size();
        IntStream.range(0, sink).forEach(v -> links.add(new EdmondsKarp.Link(v, sink, unit)));
        EdmondsKarp empty = EdmondsKarp.of(sink + 1, links);
        return counts -> {
            Filling filling = new Orientation(graph, empty.copy(), sink, unit);
            for (int e = 0; e < counts.length; e++) {
                filling.add(e, counts[e]);
            }
            return filling;
        };
    }

    private record Orientation(List<EdmondsKarp.Link> edges, EdmondsKarp network, int sink, BigInteger unit)
            implements Filling {
        @Override
        public TightestSet room(int resource) {
            EdmondsKarp.Link edge = edges.get(resource);
            BitSet tight = new BitSet();
            tight.set(resource);
            if (edge.from() == edge.to()) {
                return new TightestSet(ZERO, tight);
            }
            EdmondsKarp trial = network.copy();
            BigInteger packets = gather(trial, edge, unit.shiftLeft(2)).subtract(unit);
            BitSet inside = trial.reachableFrom(edge.from());
            inside.or(trial.reachableFrom(edge.to()));
            for (int e = 0; e < edges.size(); e++) {
                tight.set(
                        e,
                        inside.get(edges.get(e).from())
                                && inside.get(edges.get(e).to()));
            }
            return new TightestSet(packets, tight);
        }

        private BigInteger gather(EdmondsKarp trial, EdmondsKarp.Link edge, BigInteger most) {
            BigInteger first = trial.push(edge.from(), sink, most);
            return first.add(trial.push(edge.to(), sink, most.subtract(first)));
        }

        @Override
        public BigInteger fill(int resource, BigInteger most) {
            EdmondsKarp.Link edge = edges.get(resource);
            BigInteger packets = edge.from() == edge.to()
                    ? ZERO
                    : gather(network.copy(), edge, most.add(unit)).subtract(unit);
            add(resource, packets);
            return packets;
        }

        @Override
        public void add(int resource, BigInteger packets) {
            EdmondsKarp.Link edge = edges.get(resource);
            if (packets.signum() > 0) {
                BigInteger first = network.push(edge.from(), sink, packets);
                BigInteger second = network.push(edge.to(), sink, packets.subtract(first));
                network.widen(2 * resource, first);
                network.widen(2 * resource + 1, second);
            } else if (packets.signum() < 0) {
                BigInteger first = network.residual(2 * resource).min(packets.negate());
                release(2 * resource, edge.from(), first);
                release(2 * resource + 1, edge.to(), packets.negate().subtract(first));
            }
        }

        private void release(int arc, int node, BigInteger packets) {
            network.widen(arc, packets.negate());
            network.widen(2 * (edges.size() + node), packets);
        }
    }
}
