package org.polynash.plugin.internal.interior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.polynash.model.internal.game.Stores;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.plugin.internal.sparse.Substructure;

/**
 * Stores that feel the same prices, as a substructure of the {@link NewtonSystem}. Their answers to those prices are added up
 * first, and only the sum is spread over the totals, pools and limits that make the prices.
 */
final class StoreGroup implements Substructure {
    /**
     * The most that the square of a store's periods may be, for each store that a resource of its has. A group is dense in its periods, so
     * few stores over a long horizon are better left to fronts, which go along in time.
     */
    private static final int SQUARE_FOR_EACH_STORE = 4000;

    /**
     * A resource as a store meets it. At equal sites, stores enter the same sums at the same weights, and feel the same price.
     *
     * @param bentBy the store's own pool, if the cost is curved, since then the slope that it feels depends on its own load
     */
    private record Site(int cost, double conduct, int bentBy, List<Integer> sums, List<Double> weights) {}

    private final Columns columns;
    private final List<StoreBalances> stores = new ArrayList<>();
    private final Map<Site, Integer> sites = new HashMap<>();

    // For each member of the boundary: its site, and the variable and the entry of the columns that it is read from.
    private final int[] site;
    private final int[] variable;
    private final int[] entry;
    private final int[] boundary;

    // For each member of the boundary: what a unit of load adds to it, and what a unit of it adds to the price.
    private final double[] weight;
    private final double[] gain;

    /** With its transpose, how far the load at each site falls with the price at each. */
    private final double[][] response;

    private final double[] atSites;

    /** A group has the sites of its first store. */
    private StoreGroup(Conditions conditions, StoreBalances first, List<Site> met) {
        columns = conditions.columns;
        site = IntStream.range(0, met.size())
                .flatMap(t -> met.get(t).sums.stream().mapToInt(sum -> t))
                .toArray();
        variable = Arrays.stream(site).map(first::moving).toArray();
        entry = IntStream.range(0, met.size())
                .flatMap(t -> sharedEntries(columns, first, t))
                .toArray();
        boundary = Arrays.stream(entry).map(e -> columns.sum[e]).toArray();
        weight = new double[entry.length];
        gain = new double[entry.length];
        response = new double[met.size()][met.size()];
        atSites = new double[met.size()];
        for (int t = 0; t < met.size(); t++) {
            sites.put(met.get(t), t);
        }
    }

    /** The longest stores come first, and each joins a group that has all its sites, so that no group adds any fill. */
    static List<StoreGroup> allOf(Conditions conditions) {
        List<StoreGroup> groups = new ArrayList<>();
        Map<Site, List<StoreGroup>> groupsAt = new HashMap<>();
        for (int player : worthCondensing(conditions.problem.lattice)) {
            StoreBalances store = new StoreBalances(conditions, player);
            List<Site> met = IntStream.range(0, store.periods)
                    .mapToObj(t -> siteOf(conditions, store, t))
                    .toList();
            StoreGroup group = groupsAt.getOrDefault(met.get(0), List.of()).stream()
                    .filter(other -> other.sites.keySet().containsAll(met))
                    .findFirst()
                    .orElse(null);
            if (group == null) {
                group = new StoreGroup(conditions, store, met);
                groups.add(group);
                for (Site site : group.sites.keySet()) {
                    groupsAt.computeIfAbsent(site, none -> new ArrayList<>()).add(group);
                }
            }
            for (int t = 0; t < store.periods; t++) {
                store.site[t] = Objects.requireNonNull(group.sites.get(met.get(t)));
            }
            group.stores.add(store);
        }
        return groups;
    }

    private static List<Integer> worthCondensing(Lattice lattice) {
        Stores stores = lattice.game().stores();
        List<Integer> players = IntStream.range(0, lattice.playerCount())
                .filter(player -> stores.has(player) && stores.periods(player) > 0)
                .boxed()
                .toList();
        int[] crowd = new int[lattice.resourceCount()];
        players.forEach(player ->
                Arrays.stream(lattice.slots(player), 0, stores.periods(player)).forEach(e -> crowd[e]++));
        return players.stream()
                .filter(player -> Math.pow(stores.periods(player), 2)
                        <= SQUARE_FOR_EACH_STORE
                                * Arrays.stream(lattice.slots(player))
                                        .map(e -> crowd[e])
                                        .average()
                                        .orElse(0))
                .sorted(Comparator.comparingInt(player -> -stores.periods(player)))
                .toList();
    }

    private static Site siteOf(Conditions conditions, StoreBalances store, int period) {
        Columns columns = conditions.columns;
        int j = store.moving(period);
        int[] entries = sharedEntries(columns, store, period).toArray();
        boolean straight = conditions
                .problem
                .lattice
                .cost(conditions.problem.variables.get(j).player, period)
                .isStraight();
        return new Site(
                conditions.cost[j],
                conditions.conduct[j],
                straight ? -1 : store.pool[period],
                Arrays.stream(entries).mapToObj(e -> columns.sum[e]).toList(),
                Arrays.stream(entries)
                        .mapToObj(e -> columns.weight[e] / columns.share[j])
                        .toList());
    }

    /** A period's entries but for its balance and its own pool. Those of a discharge are those of its charge, times the efficiency. */
    private static IntStream sharedEntries(Columns columns, StoreBalances store, int period) {
        int j = store.moving(period);
        return IntStream.range(columns.start[j] + 1, columns.start[j + 1])
                .filter(e -> columns.sum[e] != store.pool[period]);
    }

    @Override
    public void claim(BitSet cliques, BitSet inner) {
        for (StoreBalances store : stores) {
            cliques.set(store.firstVariable, store.firstVariable + 3 * store.periods + 1);
            inner.set(store.firstRow, store.firstRow + store.periods);
            Arrays.stream(store.pool).filter(pool -> pool >= 0).forEach(inner::set);
        }
    }

    @Override
    public int[] boundary() {
        return boundary;
    }

    @Override
    public void condense(double[] diagonal, double[] width, double[] left, double[] right) {
        Arrays.setAll(weight, i -> left[entry[i]] / columns.share[variable[i]]);
        Arrays.setAll(gain, i -> right[entry[i]] / columns.share[variable[i]]);
        for (double[] row : response) {
            Arrays.fill(row, 0);
        }
        for (StoreBalances store : stores) {
            store.factor(diagonal, width, right);
            store.addResponse(response);
        }
    }

    @Override
    public void addTo(double[][] front, int[] places) {
        for (int i = 0; i < places.length; i++) {
            if (i == 0 || site[i] != site[i - 1]) {
                for (int s = 0; s < atSites.length; s++) {
                    atSites[s] = response[site[i]][s] + response[s][site[i]];
                }
            }
            double[] row = front[places[i]];
            for (int j = 0; j < places.length; j++) {
                row[places[j]] += weight[i] * atSites[site[j]] * gain[j];
            }
        }
    }

    @Override
    public void forward(double[] right) {
        Arrays.fill(atSites, 0);
        stores.forEach(store -> store.forward(right, atSites));
        for (int i = 0; i < boundary.length; i++) {
            right[boundary[i]] -= weight[i] * atSites[site[i]];
        }
    }

    @Override
    public void backward(double[] solution) {
        Arrays.fill(atSites, 0);
        for (int i = 0; i < boundary.length; i++) {
            atSites[site[i]] += gain[i] * solution[boundary[i]];
        }
        stores.forEach(store -> store.backward(solution, atSites));
    }
}
