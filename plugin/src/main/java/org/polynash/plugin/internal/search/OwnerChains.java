package org.polynash.plugin.internal.search;

import static java.math.BigInteger.ONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.game.Owners;
import org.polynash.model.internal.game.Weight;
import org.polynash.model.internal.number.Ratio;

/**
 * An owner's best move of one packet, through a chain of its players' exchanges.
 *
 * <p>One player can hand a packet on to another where both use the same resource at the same toll and weight. A breadth-first
 * search starts from the dearest such place, then from the next, and visits each once; so every place is reached from
 * the dearest that can serve it, in time linear in the owner's pairs under caps alone. A shortest chain has no
 * shortcut, which makes several exchanges of one player feasible together.
 */
final class OwnerChains {
    private record Pair(int member, int slot) {}

    /** A resource at one toll and weight. */
    private static final class Place {
        final Pair sample;
        final List<Pair> givers = new ArrayList<>();
        boolean reached;

        @Nullable
        Link link;

        Place(Pair sample) {
            this.sample = sample;
        }
    }

    private record Link(Place previous, Pair giver, int to) {}

    private record Source(Place place, Ratio price) {}

    private final SearchState state;
    private final int[] members;
    private final Mobility[] mobilities;
    private final Place[][] places;
    private final boolean[] spent;
    private final List<Place> all = new ArrayList<>();

    private @Nullable Place bestEnd;
    private Ratio bestSaving = Ratio.ZERO;

    OwnerChains(SearchState state, int[] members) {
        this.state = state;
        this.members = members;
        mobilities = new Mobility[members.length];
        places = new Place[members.length][];
        spent = new boolean[members.length];
        Owners owners = state.lattice().owners();
        int resources = owners.resources(owners.of(members[0])).length;
        Map<Weight, List<Map<Ratio, Place>>> byWeight = new HashMap<>();
        for (int member = 0; member < members.length; member++) {
            int player = members[member];
            mobilities[member] = state.mobility(player, ONE);
            places[member] = new Place[state.row(player).length];
            for (int slot = 0; slot < places[member].length; slot++) {
                List<Map<Ratio, Place>> byToll = byWeight.computeIfAbsent(
                        state.lattice().weight(player, slot),
                        weight -> Stream.<Map<Ratio, Place>>generate(TreeMap::new)
                                .limit(resources)
                                .toList());
                enter(new Pair(member, slot), byToll.get(owners.position(player, slot)));
            }
        }
    }

    private void enter(Pair pair, Map<Ratio, Place> byToll) {
        Ratio toll = state.tolls().on(members[pair.member()], pair.slot(), false);
        Place place = byToll.get(toll);
        if (place == null) {
            place = new Place(pair);
            byToll.put(toll, place);
            all.add(place);
        }
        places[pair.member()][pair.slot()] = place;
        if (mobilities[pair.member()].gives(pair.slot())) {
            place.givers.add(pair);
        }
    }

    List<Exchange> best() {
        all.stream()
                .filter(place -> !place.givers.isEmpty())
                .map(place -> new Source(place, price(place, false)))
                .sorted(Comparator.comparing(Source::price).reversed())
                .forEachOrdered(this::searchFrom);
        List<Exchange> chain = new ArrayList<>();
        for (Link link = bestEnd == null ? null : bestEnd.link; link != null; link = link.previous().link) {
            Ratio saving = link.previous().link == null ? bestSaving : Ratio.ZERO;
            chain.add(
                    0, new Exchange(members[link.giver().member()], link.giver().slot(), link.to(), ONE, saving));
        }
        return chain;
    }

    private void searchFrom(Source source) {
        if (source.place().reached) {
            return;
        }
        source.place().reached = true;
        Queue<Place> queue = new ArrayDeque<>(List.of(source.place()));
        while (!queue.isEmpty()) {
            Place place = queue.remove();
            for (Pair giver : place.givers) {
                expand(place, giver, queue);
            }
            Ratio saving = place.link == null ? Ratio.ZERO : source.price().minus(price(place, true));
            if (saving.compareTo(bestSaving) > 0) {
                bestEnd = place;
                bestSaving = saving;
            }
        }
    }

    private void expand(Place place, Pair giver, Queue<Place> queue) {
        int member = giver.member();
        Mobility mobility = mobilities[member];
        for (int to = 0; !spent[member] && to < places[member].length; to++) {
            Place next = places[member][to];
            if (!next.reached && mobility.takes(to) && mobility.allows(giver.slot(), to)) {
                next.reached = true;
                next.link = new Link(place, giver, to);
                queue.add(next);
            }
        }
        spent[member] = mobility.isBox();
    }

    private Ratio price(Place place, boolean next) {
        return state.price(members[place.sample.member()], place.sample.slot(), next);
    }
}
