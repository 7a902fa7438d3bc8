package org.polynash.plugin.internal.search;

import static java.math.BigInteger.ONE;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Ratio;

/**
 * The least of the tolls that fit given loads. At an integral equilibrium the {@link ExchangeGraph} has them exactly.
 * Near one, Dijkstra's algorithm in doubles finds how far proposed tolls can fall before a further exchange gains.
 */
public final class LeastTolls {
    /** A gap between two prices below this share of them is taken for a tie. */
    private static final double NOISE = 1e-10;

    private record Label(int node, double fall) {}

    private final SearchState state;
    private final Nesting nesting;
    private final int[][] children;
    private final int[][] pairs;
    private final @Nullable Offers[] offers;

    /** For a player under caps alone, the least that its level has been seen to fall to. */
    private final double[] levels;

    /** For each node, by how much the sum of the tolls on the way to it falls. */
    private final double[] falls;

    private final Queue<Label> queue = new PriorityQueue<>(Comparator.comparingDouble(Label::fall));

    private LeastTolls(SearchState state, Nesting nesting) {
        this.state = state;
        this.nesting = nesting;
        children = nesting.children();
        pairs = nesting.pairs();
        offers = new Offers[state.lattice().playerCount()];
        levels = new double[offers.length];
        falls = new double[children.length];
        Arrays.fill(levels, Double.POSITIVE_INFINITY);
        Arrays.fill(falls, Double.POSITIVE_INFINITY);
    }

    /** Whether {@link #of} covers all of a game's limits: they are even, and nested or disjoint. */
    public static boolean covers(Lattice lattice) {
        return Nesting.of(new PacketLimits(lattice)).holdsAll();
    }

    /**
     * The same counts, which must be strategies, with the least tolls that make them an integral equilibrium. If none
     * do, with a guess that tolls only full limits. The profile's own tolls are ignored.
     */
    public static Packets of(Packets profile) {
        if (profile.lattice().limits().isEmpty()) {
            return profile;
        }
        Packets untolled = new Packets(profile.lattice(), profile.counts());
        PacketLimits limits = new PacketLimits(profile.lattice());
        if (Arrays.stream(limits.slacks(profile.counts())).allMatch(slack -> slack.signum() > 0)) {
            return untolled;
        }
        SearchState state = new SearchState(untolled, limits);
        return profile.withTolls(new ExchangeGraph(state, Nesting.of(limits)).tolls());
    }

    /** The tolls of a state, with those of nested limits lowered as far as they can be. */
    static Ratio[] lowered(SearchState state, Nesting nesting) {
        Ratio[] tolls = state.tolls().current();
        if (Arrays.stream(nesting.rows()).allMatch(row -> tolls[row].signum() == 0)) {
            return tolls;
        }
        state.setStep(ONE);
        double[] falls = new LeastTolls(state, nesting).shortestPaths();
        for (int row : nesting.rows()) {
            double outer = falls[nesting.parent(row)];
            if (falls[row] != outer) {
                Ratio toll = state.tolls().toll(row);
                Ratio lower = toll.plus(Ratio.exactly(outer)).minus(Ratio.exactly(falls[row]));
                boolean gone = lower.estimate() <= Math.ulp(4 * falls[row]);
                tolls[row] = gone
                        ? Ratio.ZERO
                        : lower.times(state.tolls().limits().unit(row).reciprocal());
            }
        }
        return tolls;
    }

    private double[] shortestPaths() {
        reach(nesting.root(), 0);
        while (!queue.isEmpty()) {
            Label label = queue.remove();
            if (label.fall() == falls[label.node()]) {
                scan(label.node(), label.fall());
            }
        }
        return falls;
    }

    private void scan(int node, double fall) {
        RowTolls tolls = state.tolls();
        for (int child : children[node]) {
            reach(child, fall + tolls.toll(child).estimate());
        }
        // A limit with room and no toll must not take over the toll of the one around it.
        if (node != nesting.root()
                && tolls.toll(node).signum() == 0
                && tolls.slack(node).signum() > 0) {
            reach(nesting.parent(node), fall);
        }
        for (int j = 0; j < pairs[node].length; j += 2) {
            scanExchanges(pairs[node][j], pairs[node][j + 1], fall);
        }
    }

    private void scanExchanges(int player, int from, double fall) {
        if (!mayLower(player, fall)) {
            return;
        }
        Offers own = offers[player];
        if (own == null) {
            own = state.offers(player, ONE);
            offers[player] = own;
        }
        Mobility mobility = own.mobility();
        double last = own.lastAtMost(from);
        if (!mobility.gives(from) || (mobility.isBox() && fall - last >= levels[player])) {
            return;
        }
        levels[player] = fall - last;
        for (int to = 0; to < state.row(player).length; to++) {
            int leaf = nesting.leaf(player, to);
            if (falls[leaf] > fall && mobility.takes(to) && mobility.allows(from, to)) {
                double gap = own.nextAtLeast(to) - last;
                reach(leaf, gap > NOISE * Math.abs(last) ? fall + gap : fall);
            }
        }
    }

    private boolean mayLower(int player, double fall) {
        for (int slot = 0; slot < state.row(player).length; slot++) {
            if (falls[nesting.leaf(player, slot)] > fall) {
                return true;
            }
        }
        return false;
    }

    private void reach(int node, double fall) {
        if (fall < falls[node]) {
            falls[node] = fall;
            queue.add(new Label(node, fall));
        }
    }
}
