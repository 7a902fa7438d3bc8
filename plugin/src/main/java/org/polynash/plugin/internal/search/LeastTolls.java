package org.polynash.plugin.internal.search;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Ratio;

/**
 * The least of the tolls that fit given loads. At an integral equilibrium the {@link ExchangeGraph} has them exactly.
 * Near one, Dijkstra's algorithm finds how far proposed tolls can fall before a further exchange gains.
 */
public final class LeastTolls {
    /** A gap between two prices below this share of them is taken for a tie. */
    private static final double NOISE = 1e-10;

    private record Label(int node, BigInteger fall) {}

    private final SearchState state;
    private final Nesting nesting;
    private final int[][] children;
    private final int[][] pairs;
    private final @Nullable Offers[] offers;

    /** For a player under caps alone, the least that its level has been seen to fall to. */
    private final double[] levels;

    // For each node, by how much the sum of the tolls on the way to it falls: exactly in fixed point, or null; and
    // about.
    private final @Nullable BigInteger[] exactFalls;
    private final double[] falls;
    private final int bits;

    private final Queue<Label> queue = new PriorityQueue<>(Comparator.comparing(Label::fall));

    private LeastTolls(SearchState state, Nesting nesting) {
        this.state = state;
        this.nesting = nesting;
        children = nesting.children();
        pairs = nesting.pairs();
        offers = new Offers[state.lattice().playerCount()];
        levels = new double[offers.length];
        falls = new double[children.length];
        exactFalls = new BigInteger[children.length];
        bits = state.fractionBits();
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

    /** The same for any counts. Those that are no strategies or break a limit come back as they are. */
    public static Packets ifFeasible(Packets profile) {
        return profile.lattice().limits().isEmpty() || !Fitting.keepsLimits(profile) || !profile.holdsStrategies()
                ? profile
                : of(profile);
    }

    /** The tolls of a state, with those of nested limits lowered as far as they can be. */
    static Ratio[] lowered(SearchState state, Nesting nesting) {
        Ratio[] tolls = state.tolls().current();
        if (Arrays.stream(nesting.rows()).allMatch(row -> tolls[row].signum() == 0)) {
            return tolls;
        }
        state.setStep(ONE);
        LeastTolls search = new LeastTolls(state, nesting);
        search.shortestPaths();
        for (int row : nesting.rows()) {
            BigInteger fall =
                    Objects.requireNonNull(search.exactFalls[row]).subtract(search.exactFalls[nesting.parent(row)]);
            if (fall.signum() != 0) {
                Ratio lower = new Ratio(
                        search.fixedPoint(state.tolls().toll(row)).subtract(fall), ONE.shiftLeft(search.bits));
                tolls[row] = lower.times(state.tolls().limits().unit(row).reciprocal());
            }
        }
        return tolls;
    }

    private BigInteger fixedPoint(Ratio price) {
        return price.numerator().shiftLeft(bits).divide(price.denominator());
    }

    private void shortestPaths() {
        reach(nesting.root(), BigInteger.ZERO);
        while (!queue.isEmpty()) {
            Label label = queue.remove();
            if (label.fall().equals(exactFalls[label.node()])) {
                scan(label.node(), label.fall());
            }
        }
    }

    private void scan(int node, BigInteger fall) {
        RowTolls tolls = state.tolls();
        for (int child : children[node]) {
            reach(child, fall.add(fixedPoint(tolls.toll(child))));
        }
        // A limit with room must not take over the toll of the one around it. One with a toll may have what rounding
        // leaves.
        if (node != nesting.root()
                && tolls.slack(node)
                                .compareTo(BigInteger.valueOf(
                                        tolls.toll(node).signum() == 0
                                                ? 0
                                                : tolls.limits().row(node).players().length))
                        > 0) {
            reach(nesting.parent(node), fall);
        }
        for (int j = 0; j < pairs[node].length; j += 2) {
            scanExchanges(pairs[node][j], pairs[node][j + 1], fall, falls[node]);
        }
    }

    private void scanExchanges(int player, int from, BigInteger exactFall, double fall) {
        if (!mayLower(player, exactFall)) {
            return;
        }
        Offers own = offers[player];
        if (own == null) {
            own = state.offers(player, ONE);
            offers[player] = own;
        }
        Mobility mobility = own.mobility();
        double last = own.lastAtMost(from);
        double noise = NOISE * Math.abs(last);
        if (!mobility.gives(from) || (mobility.isBox() && fall - last > levels[player] + noise + Math.ulp(4 * fall))) {
            return;
        }
        levels[player] = Math.min(levels[player], fall - last);
        for (int to = 0; to < state.row(player).length; to++) {
            int leaf = nesting.leaf(player, to);
            if (falls[leaf] >= fall && mobility.takes(to) && mobility.allows(from, to)) {
                double gap = Math.nextDown(own.nextAtLeast(to) - last);
                if (!(gap > noise)) {
                    reach(leaf, exactFall);
                } else if (fall + gap <= Math.nextUp(falls[leaf])) {
                    reach(leaf, exactFall.add(fixedPoint(Ratio.exactly(gap))));
                }
            }
        }
    }

    private boolean mayLower(int player, BigInteger fall) {
        for (int slot = 0; slot < state.row(player).length; slot++) {
            BigInteger known = exactFalls[nesting.leaf(player, slot)];
            if (known == null || known.compareTo(fall) > 0) {
                return true;
            }
        }
        return false;
    }

    private void reach(int node, BigInteger fall) {
        BigInteger known = exactFalls[node];
        if (known == null || fall.compareTo(known) < 0) {
            exactFalls[node] = fall;
            falls[node] = new Ratio(fall, ONE.shiftLeft(bits)).estimate();
            queue.add(new Label(node, fall));
        }
    }
}
