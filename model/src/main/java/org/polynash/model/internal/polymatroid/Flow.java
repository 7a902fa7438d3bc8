package org.polynash.model.internal.polymatroid;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Constraint;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Definition;
import org.polynash.model.internal.number.Numbers;

/** The rank of a set is the maximum flow into it. The room on a resource is what the residual network still admits. */
public final class Flow extends Ranks {
    private final String source;
    private final List<Constraint.Arc> arcs;
    private final List<BigFraction> caps;

    public Flow(String source, List<Constraint.Arc> arcs) {
        this.source = source;
        this.arcs = List.copyOf(arcs);
        this.caps = arcs.stream()
                .map(arc -> Numbers.nonNegative(arc.cap(), "the cap of an arc"))
                .toList();
        if (arcs.stream().noneMatch(arc -> arc.from().equals(source))) {
            throw new InvalidGameException("no arc leaves the source " + Numbers.quote(source) + ".");
        }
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
        // Resources keep their numbers as nodes, and the source comes next.
        Map<String, Integer> nodes = new HashMap<>();
        Function<String, Integer> node = name -> nodes.computeIfAbsent(name, unused -> nodes.size());
        ground.resources().forEach(name -> nodes.put(name, nodes.size()));
        int origin = node.apply(source);
        List<EdmondsKarp.Link> links = new ArrayList<>();
        for (int a = 0; a < arcs.size(); a++) {
            Constraint.Arc arc = arcs.get(a);
            links.add(new EdmondsKarp.Link(node.apply(arc.from()), node.apply(arc.to()), ground.count(caps.get(a))));
        }
        EdmondsKarp empty = EdmondsKarp.of(nodes.size(), links);
        BigInteger everything = links.stream().map(EdmondsKarp.Link::capacity).reduce(ZERO, BigInteger::add);
        return counts -> {
            Filling filling = new Routing(empty.copy(), origin, everything);
            for (int e = 0; e < counts.length; e++) {
                filling.add(e, counts[e]);
            }
            return filling;
        };
    }

    private record Routing(EdmondsKarp network, int source, BigInteger everything) implements Filling {
        @Override
        public TightestSet room(int resource) {
            EdmondsKarp trial = network.copy();
            BigInteger packets = trial.push(source, resource, everything);
            return new TightestSet(packets, trial.reaching(resource).get(0, source));
        }

        @Override
        public void add(int resource, BigInteger packets) {
            if (packets.signum() >= 0) {
                network.push(source, resource, packets);
            } else {
                network.push(resource, source, packets.negate());
            }
        }

        @Override
        public BigInteger fill(int resource, BigInteger most) {
            return network.push(source, resource, most);
        }
    }
}
