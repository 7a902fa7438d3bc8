package org.polynash.reference.internal;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.game.Weight;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.polymatroid.Filling;
import org.polynash.model.internal.polymatroid.Polymatroid;

/**
 * Where an owner can take a packet through chains of its players' exchanges: breadth-first search in the exchange graph
 * of the sum of their polymatroids. The dearest source goes first, so each node is visited once, and a shortest chain
 * can be made as a whole. One player hands over to another only at a resource on which both pay the same toll and have the same weight.
 *
 * <p>It takes one pass over the owner's slots, and under a constraint one search for each slot that holds packets.
 */
public final class Chains {
    private record Slot(int player, int slot) {}

    /** A resource at one toll and weight. */
    private static final class Node {
        final List<Slot> holders = new ArrayList<>();
        boolean reached;
    }

    private final Objective objective;
    private final Lattice lattice;
    private final Map<Integer, Node[]> nodes = new HashMap<>();
    private final Map<Integer, Filling> fillings = new HashMap<>();
    private final List<Node> sources = new ArrayList<>();
    private final BitSet spent = new BitSet();
    private final List<ExchangeChain> ends = new ArrayList<>();

    private Chains(Objective objective) {
        this.objective = objective;
        lattice = objective.lattice();
        Map<Weight, List<Map<Ratio, Node>>> byWeight = new HashMap<>();
        for (int player : objective.members()) {
            BigInteger[] row = objective.position().row(player);
            Node[] own = new Node[row.length];
            for (int slot = 0; slot < row.length; slot++) {
                own[slot] = byWeight.computeIfAbsent(
                                lattice.weight(player, slot),
                                weight -> Stream.<Map<Ratio, Node>>generate(TreeMap::new)
                                        .limit(objective.places())
                                        .toList())
                        .get(objective.place(player, slot))
                        .computeIfAbsent(objective.toll(player, slot), toll -> new Node());
                if (row[slot].compareTo(lattice.strategies(player).minimum(slot)) > 0) {
                    if (own[slot].holders.isEmpty()) {
                        sources.add(own[slot]);
                    }
                    own[slot].holders.add(new Slot(player, slot));
                }
            }
            nodes.put(player, own);
        }
    }

    /** For each resource that can take a packet, the chain that brings it from the dearest source. */
    static List<ExchangeChain> fromEverywhere(Objective objective) {
        Chains chains = new Chains(objective);
        Map<Node, Ratio> prices = new HashMap<>();
        chains.sources.forEach(node -> prices.put(node, chains.last(node)));
        chains.sources.sort(Comparator.comparing((Node node) -> Objects.requireNonNull(prices.get(node)))
                .reversed());
        chains.sources.forEach(chains::searchFrom);
        return chains.ends;
    }

    /** The chains that take a packet off one resource. */
    public static List<ExchangeChain> from(Objective objective, int resource) {
        Chains chains = new Chains(objective);
        for (Node node : chains.sources) {
            Slot holder = node.holders.get(0);
            if (chains.lattice.slots(holder.player())[holder.slot()] == resource) {
                chains.searchFrom(node);
            }
        }
        return chains.ends;
    }

    /** The chains that place one more packet of a player; each saves minus its price. */
    public static List<ExchangeChain> placing(Objective objective, int player) {
        Chains chains = new Chains(objective);
        chains.expand(new Slot(player, -1), Ratio.ZERO, null);
        chains.follow(0, Ratio.ZERO);
        return chains.ends;
    }

    private Ratio last(Node node) {
        return objective.last(node.holders.get(0).player(), node.holders.get(0).slot());
    }

    private void searchFrom(Node source) {
        if (!source.reached) {
            source.reached = true;
            Ratio price = last(source);
            int first = ends.size();
            source.holders.forEach(holder -> expand(holder, price, null));
            follow(first, price);
        }
    }

    /** The list of ends serves as the queue. */
    private void follow(int first, Ratio price) {
        for (int next = first; next < ends.size(); next++) {
            ExchangeChain end = ends.get(next);
            nodesOf(end.player())[end.to()].holders.forEach(holder -> expand(holder, price, end));
        }
    }

    private void expand(Slot from, Ratio price, @Nullable ExchangeChain before) {
        int player = from.player();
        if (spent.get(player)) {
            return;
        }
        Strategies strategies = lattice.strategies(player);
        BigInteger[] row = objective.position().row(player);
        Node[] own = nodesOf(player);
        IntPredicate allowed = allowed(from, strategies.polymatroid(), row);
        boolean barred = false;
        for (int to = 0; to < row.length; to++) {
            if (!own[to].reached && row[to].compareTo(strategies.cap(to)) < 0) {
                if (allowed.test(to)) {
                    own[to].reached = true;
                    ends.add(new ExchangeChain(
                            player, from.slot(), to, price.minus(objective.next(player, to)), before));
                } else {
                    barred = true;
                }
            }
        }
        spent.set(player, !barred);
    }

    private IntPredicate allowed(Slot from, @Nullable Polymatroid polymatroid, BigInteger[] row) {
        if (polymatroid == null) {
            return to -> true;
        }
        Filling filling = fillings.computeIfAbsent(from.player(), player -> polymatroid.at(row));
        if (from.slot() < 0) {
            return to -> filling.room(to, ONE).signum() > 0;
        }
        int[] first = filling.firstSources(new int[] {from.slot()});
        return to -> first[to] >= 0;
    }

    private Node[] nodesOf(int player) {
        return Objects.requireNonNull(nodes.get(player));
    }
}
