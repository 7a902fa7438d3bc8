package org.polynash.plugin.internal.search;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.game.Owners;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.number.Ratio;

/**
 * All the ways in which a step of packets can move without breaking a nested limit, at prices without tolls.
 *
 * <p>A step goes inward through the limits for nothing, leaves a slot for minus its last price, crosses to another slot
 * of the player or to another player of the owner, enters at its next price, and goes outward where there is room. The
 * conditions on tolls are the difference constraints of this graph. So Bellman and Ford's algorithm finds either a
 * negative cycle, which is a set of exchanges that gains in sum, or the least tolls under which nobody gains. Each of
 * its rounds is linear in the pairs under caps alone.
 */
final class ExchangeGraph {
    private static final int MOST_RAISES = 6;
    private static final Ratio HAIR = new Ratio(BigInteger.ONE, BigInteger.TEN.pow(20));

    private static final class Node {
        final int player;
        final int slot;
        final List<Arc> arcs = new ArrayList<>(2);

        @Nullable
        PathCost distance;

        @Nullable
        Arc parent;

        boolean queued;
        long walk;

        Node(int player, int slot) {
            this.player = player;
            this.slot = slot;
        }
    }

    private record Arc(Node tail, Node head, PathCost cost) {}

    /** Where an owner's players hand packets on, on one resource inside one limit. */
    private record Relay(int owner, int resource, int row) {}

    private final SearchState state;
    private final Nesting nesting;
    private final boolean relaysOutward;
    private final Ratio hair;
    private final Node[] limits;
    private final Node sink = new Node(-1, -1);
    private final Mobility[] mobilities;
    private final Map<Relay, Node> relays = new HashMap<>();
    private final List<Arc> cycle;
    private long walks;

    /** The graph of a state without tolls that keeps its limits. */
    ExchangeGraph(SearchState state, Nesting nesting) {
        this(state, nesting, player -> true);
    }

    /** The part of that graph in which only some players move. */
    ExchangeGraph(SearchState state, Nesting nesting, IntPredicate moves) {
        this(state, nesting, moves, true, Map.of(), Ratio.ZERO);
    }

    /**
     * A variant of the graph.
     *
     * @param floors the least that some full limits charge for a step
     * @param hair by how much a move at a rounded cost must fail to gain
     */
    private ExchangeGraph(
            SearchState state,
            Nesting nesting,
            IntPredicate moves,
            boolean relaysOutward,
            Map<Integer, Ratio> floors,
            Ratio hair) {
        this.state = state;
        this.hair = hair;
        this.nesting = nesting;
        this.relaysOutward = relaysOutward;
        limits = IntStream.rangeClosed(0, nesting.root())
                .mapToObj(row -> new Node(-1, -1))
                .toArray(Node[]::new);
        for (int row : nesting.rows()) {
            link(
                    limits[nesting.parent(row)],
                    limits[row],
                    cost(floors.getOrDefault(row, Ratio.ZERO).negate()));
            if (hasRoom(row)) {
                link(limits[row], entrance(nesting.parent(row)));
            }
        }
        mobilities = new Mobility[state.lattice().playerCount()];
        IntStream.range(0, mobilities.length).filter(moves).forEach(this::addPlayer);
        cycle = negativeCycle();
    }

    private boolean hasRoom(int row) {
        return state.tolls().slack(row).compareTo(state.step()) >= 0;
    }

    /** The root is split, so that of the cycles through it, which change totals, the best is found. */
    private Node entrance(int node) {
        return node == nesting.root() ? sink : limits[node];
    }

    private static void link(Node tail, Node head) {
        link(tail, head, PathCost.ZERO);
    }

    private static void link(Node tail, Node head, PathCost cost) {
        tail.arcs.add(new Arc(tail, head, cost));
    }

    private void addPlayer(int player) {
        Mobility mobility = state.mobility(player, state.step());
        mobilities[player] = mobility;
        Node[] slots = new Node[state.row(player).length];
        Arrays.setAll(slots, slot -> new Node(player, slot));
        Node anySlot = new Node(player, -1);
        int[] givers = IntStream.range(0, slots.length).filter(mobility::gives).toArray();
        for (int slot : givers) {
            link(limits[nesting.leaf(player, slot)], slots[slot], cost(player, slot, false));
            link(slots[slot], anySlot);
        }
        for (int slot = 0; slot < slots.length; slot++) {
            if (mobility.takes(slot)) {
                link(slots[slot], entrance(nesting.leaf(player, slot)), cost(player, slot, true));
                if (mobility.isOpen(slot)) {
                    link(anySlot, slots[slot]);
                } else {
                    linkGivers(mobility, givers, slots, slot);
                }
            }
            linkRelay(slots[slot], mobility);
        }
    }

    private static void linkGivers(Mobility mobility, int[] givers, Node[] slots, int to) {
        for (int from : givers) {
            if (from != to && mobility.allows(from, to)) {
                link(slots[from], slots[to]);
            }
        }
    }

    private PathCost cost(int player, int slot, boolean next) {
        Ratio price = state.price(player, slot, next);
        Ratio cost = next ? price : price.negate();
        return cost(hair.signum() > 0 && state.lattice().cost(player, slot).isRounded() ? cost.minus(hair) : cost);
    }

    private PathCost cost(Ratio cost) {
        return PathCost.of(cost, state.fractionBits());
    }

    private void linkRelay(Node pair, Mobility mobility) {
        Owners owners = state.lattice().owners();
        int owner = owners.of(pair.player);
        if (owners.size(owner) > 1) {
            int resource = state.lattice().slots(pair.player)[pair.slot];
            Node relay = relay(new Relay(owner, resource, nesting.leaf(pair.player, pair.slot)));
            if (mobility.takes(pair.slot)) {
                link(pair, relay);
            }
            if (mobility.gives(pair.slot)) {
                link(relay, pair);
            }
        }
    }

    private Node relay(Relay key) {
        Node relay = relays.get(key);
        if (relay == null) {
            relay = new Node(-1, -1);
            relays.put(key, relay);
            if (key.row() != nesting.root()) {
                Node outer = relay(new Relay(key.owner(), key.resource(), nesting.parent(key.row())));
                link(outer, relay);
                if (relaysOutward && hasRoom(key.row())) {
                    link(relay, outer);
                }
            }
        }
        return relay;
    }

    private List<Arc> negativeCycle() {
        Node root = limits[nesting.root()];
        root.distance = PathCost.ZERO;
        for (List<Node> round = List.of(root); !round.isEmpty(); ) {
            List<Node> next = new ArrayList<>();
            round.forEach(node -> relax(node, next));
            long firstWalk = walks + 1;
            for (Node node : next) {
                Node onCycle = cycleAbove(node, firstWalk);
                if (onCycle != null) {
                    return pathTo(onCycle);
                }
            }
            round = next;
        }
        return sink.distance != null && sink.distance.compareTo(PathCost.ZERO) < 0 ? pathTo(sink) : List.of();
    }

    private static void relax(Node node, List<Node> next) {
        node.queued = false;
        for (Arc arc : node.arcs) {
            PathCost distance = Objects.requireNonNull(node.distance).then(arc.cost());
            Node head = arc.head();
            if (head.distance == null || distance.compareTo(head.distance) < 0) {
                head.distance = distance;
                head.parent = arc;
                if (!head.queued) {
                    head.queued = true;
                    next.add(head);
                }
            }
        }
    }

    /** A cycle of parents is negative. Nodes that an earlier walk of this round has passed lead to none. */
    private @Nullable Node cycleAbove(Node start, long firstWalk) {
        walks++;
        Node node = start;
        while (node.walk < firstWalk && node.parent != null) {
            node.walk = walks;
            node = node.parent.tail();
        }
        return node.walk == walks ? node : null;
    }

    /** The parents of a node, back to the root or to itself. */
    private static List<Arc> pathTo(Node end) {
        List<Arc> path = new ArrayList<>();
        for (Arc arc = end.parent; arc != null; arc = arc.tail() == end ? null : arc.tail().parent) {
            path.add(arc);
        }
        Collections.reverse(path);
        return path;
    }

    /** Whether {@link #tolls} leave nobody a gain. */
    boolean isSettled() {
        return cycle.isEmpty();
    }

    /** The least tolls that fit, in the user's units; in a graph that is not settled, a guess. */
    Ratio[] tolls() {
        ExchangeGraph graph = isSettled() ? clearOfRounding() : this;
        Map<Integer, Ratio> floors = new HashMap<>();
        Ratio share = Ratio.ONE;
        for (int round = 0; isSettled() && round < MOST_RAISES; round++) {
            Map<Integer, Ratio> raised = graph.raised(floors, share);
            if (raised.equals(floors)) {
                break;
            }
            ExchangeGraph next = new ExchangeGraph(state, nesting, player -> true, relaysOutward, raised, graph.hair);
            if (next.isSettled()) {
                graph = next;
                floors = raised;
            } else {
                share = share.times(new Ratio(BigInteger.ONE, BigInteger.valueOf(16)));
            }
        }
        return graph.distancesAsTolls();
    }

    /** The least tolls make some exchange tie, and a tie between rounded costs may be a gain between the true ones. */
    private ExchangeGraph clearOfRounding() {
        Lattice lattice = state.lattice();
        boolean rounded = IntStream.range(0, lattice.playerCount())
                .anyMatch(player -> IntStream.range(0, lattice.slots(player).length)
                        .anyMatch(slot -> lattice.cost(player, slot).isRounded()));
        ExchangeGraph clear = rounded
                ? new ExchangeGraph(
                        state,
                        nesting,
                        player -> true,
                        relaysOutward,
                        Map.of(),
                        lattice.packet().times(HAIR))
                : this;
        return clear.isSettled() ? clear : this;
    }

    /**
     * An owner may gain by a chain that enters a full limit by one player and leaves its resource by another outside.
     * That is no difference constraint, so such a limit's toll gets a floor: a share of the gain higher than it is.
     */
    private Map<Integer, Ratio> raised(Map<Integer, Ratio> floors, Ratio share) {
        Map<Integer, Ratio> raised = new HashMap<>(floors);
        relays.forEach((key, inner) -> {
            int row = key.row();
            if (row != nesting.root() && !hasRoom(row)) {
                Node outer =
                        Objects.requireNonNull(relays.get(new Relay(key.owner(), key.resource(), nesting.parent(row))));
                Ratio toll = drop(limits[nesting.parent(row)], limits[row]);
                Ratio gain = drop(outer, inner).minus(toll);
                if (gain.signum() > 0) {
                    raised.merge(row, Ratio.of(toll.plus(gain.times(share)).toFraction()), Ratio::max);
                }
            }
        });
        return raised;
    }

    private static Ratio drop(Node outer, Node inner) {
        return outer.distance == null || inner.distance == null
                ? Ratio.ZERO
                : outer.distance.minus(inner.distance).max(Ratio.ZERO);
    }

    private Ratio[] distancesAsTolls() {
        Ratio[] tolls = new Ratio[nesting.root()];
        Arrays.fill(tolls, Ratio.ZERO);
        for (int row : nesting.rows()) {
            if (!hasRoom(row)) {
                Ratio counted = state.tolls().limits().unit(row).times(state.step());
                tolls[row] = Ratio.of(drop(limits[nesting.parent(row)], limits[row])
                        .times(counted.reciprocal())
                        .toFraction());
            }
        }
        return tolls;
    }

    /** Exchanges that gain in sum and keep every limit; none if the graph is settled, or no whole packet can go. */
    List<Exchange> improvement() {
        for (List<Arc> arcs = cycle; !arcs.isEmpty(); arcs = bestShortcut(arcs)) {
            List<Exchange> exchanges = exchanges(arcs, state.step());
            if (areFeasible(exchanges)) {
                return exchanges;
            }
        }
        // Strategies are convex, so exchanges that fit one by one fit together at a fraction of the step.
        for (BigInteger packets = state.step().shiftRight(1);
                !isSettled() && packets.signum() > 0;
                packets = packets.shiftRight(1)) {
            List<Exchange> exchanges = exchanges(cycle, packets);
            if (areFeasible(exchanges)) {
                return exchanges;
            }
        }
        // A cycle can enter a limit once by a relay and once more by itself.
        return isSettled() || !relaysOutward
                ? List.of()
                : new ExchangeGraph(state, nesting, player -> true, false, Map.of(), hair).improvement();
    }

    /** Each stay of a cycle with one player is an exchange. */
    private static List<Exchange> exchanges(List<Arc> arcs, BigInteger packets) {
        List<Exchange> exchanges = new ArrayList<>();
        for (int first = 0; first < arcs.size(); first++) {
            Node from = arcs.get(first).head();
            if (from.player >= 0 && arcs.get(first).tail().player < 0) {
                int last = first;
                while (arcs.get(last % arcs.size()).head().player >= 0) {
                    last++;
                }
                int to = arcs.get(last % arcs.size()).tail().slot;
                if (to != from.slot) {
                    exchanges.add(Exchange.leg(from.player, from.slot, to, packets));
                }
            }
        }
        return exchanges;
    }

    private boolean areFeasible(List<Exchange> exchanges) {
        Lattice lattice = state.lattice();
        Map<Integer, BigInteger[]> rows = new HashMap<>();
        Map<Integer, BigInteger> added = new HashMap<>();
        for (Exchange exchange : exchanges) {
            int player = exchange.player();
            rows.put(player, exchange.appliedTo(rows.getOrDefault(player, state.row(player))));
            for (int row = nesting.leaf(player, exchange.from()); row != nesting.root(); row = nesting.parent(row)) {
                added.merge(row, exchange.packets().negate(), BigInteger::add);
            }
            for (int row = nesting.leaf(player, exchange.to()); row != nesting.root(); row = nesting.parent(row)) {
                added.merge(row, exchange.packets(), BigInteger::add);
            }
        }
        return added.entrySet().stream()
                        .allMatch(row -> row.getValue().compareTo(state.tolls().slack(row.getKey())) <= 0)
                && rows.entrySet().stream()
                        .allMatch(row -> lattice.strategies(row.getKey()).contains(row.getValue()));
    }

    /**
     * The most negative cycle that one more exchange cuts out of a cycle, if there is one. By the unique-matching lemma
     * there is, whenever one player's exchanges of a packet do not fit together.
     */
    private List<Arc> bestShortcut(List<Arc> arcs) {
        List<Arc> best = List.of();
        PathCost least = PathCost.ZERO;
        for (int first = 0; first < arcs.size(); first++) {
            Node to = arcs.get(first).tail();
            List<Arc> part = new ArrayList<>();
            PathCost cost = PathCost.ZERO;
            while (to.slot >= 0 && part.size() < arcs.size() - 2) {
                Arc arc = arcs.get((first + part.size()) % arcs.size());
                part.add(arc);
                cost = cost.then(arc.cost());
                if (cost.compareTo(least) < 0 && canServe(arc.head(), to)) {
                    least = cost;
                    best = new ArrayList<>(part);
                    best.add(new Arc(arc.head(), to, PathCost.ZERO));
                }
            }
        }
        return best;
    }

    private boolean canServe(Node from, Node to) {
        Mobility mobility = mobilities[to.player];
        return from.player == to.player
                && from.slot >= 0
                && mobility.gives(from.slot)
                && mobility.takes(to.slot)
                && mobility.allows(from.slot, to.slot);
    }
}
