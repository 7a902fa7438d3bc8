package org.polynash.plugin.internal.market;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.polynash.model.Player;
import org.polynash.model.Resource;
import org.polynash.model.internal.cost.CappedPrice;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.game.GameParts;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Numbers;

/**
 * Solves an oligopoly with price caps through games without them.
 *
 * <p>Where a price leaves its cap, a firm may act on any slope between the flat one and the curve's. Give all firms the
 * same share λ of the curve's slope, in the smooth price cap + λ (p(x) - cap). An equilibrium of that game is one under
 * the cap if λ is 1 and the total past the kink, or λ is 0 and the total before it, or the total is at the kink. Brent's
 * method finds such a λ for each kink in turn. Of the many equilibria at a kink, this is one that treats like firms alike.
 *
 * <p>A cap that does not bind costs one smooth game, and one that does about ten, for each round if there are several.
 */
public final class PriceCaps {
    private static final int MAX_ROUNDS = 30;

    /** Past this the exact search is quicker than another round. */
    private static final double SETTLED = 1e-12;

    /** Enough for bisection alone, were Brent's method to fall back on it throughout. */
    private static final int MAX_GAMES = 10_000;

    private record Kink(int resource, CappedPrice cost) {}

    private final Lattice lattice;
    private final List<Kink> kinks;
    private final UnaryOperator<Packets> search;
    private final BooleanSupplier cancelled;
    private final double[] shares;
    private double[] solvedShares = {};
    private Packets profile;

    private PriceCaps(Packets start, List<Kink> kinks, UnaryOperator<Packets> search, BooleanSupplier cancelled) {
        lattice = start.lattice();
        profile = start;
        this.kinks = kinks;
        this.search = search;
        this.cancelled = cancelled;
        shares = new double[kinks.size()];
        Arrays.fill(shares, 1);
    }

    /** What a search for smooth games finds from a start, with any kinks taken care of. */
    public static Packets around(UnaryOperator<Packets> search, Packets start, BooleanSupplier cancelled) {
        List<Kink> kinks = kinks(start.lattice().game());
        return kinks.isEmpty() ? search.apply(start) : new PriceCaps(start, kinks, search, cancelled).run();
    }

    private static List<Kink> kinks(IndexedGame game) {
        Set<Kink> kinks = new LinkedHashSet<>();
        for (int i = 0; i < game.playerCount() && !game.slack().plants().isEmpty(); i++) {
            for (int slot = 0; slot < game.slots(i).length; slot++) {
                if (game.costs().curve(i, slot) instanceof CappedPrice cost && cost.hasKink()) {
                    kinks.add(new Kink(game.slots(i)[slot], cost));
                }
            }
        }
        return List.copyOf(kinks);
    }

    private Packets run() {
        for (int round = 0; round < (kinks.size() == 1 ? 1 : MAX_ROUNDS); round++) {
            double moved = 0;
            for (int kink = 0; kink < shares.length; kink++) {
                double before = shares[kink];
                shares[kink] = bestShare(kink);
                moved = Math.max(moved, Math.abs(shares[kink] - before));
            }
            if (moved <= SETTLED) {
                break;
            }
        }
        solve();
        return profile;
    }

    private double bestShare(int kink) {
        double guess = shares[kink];
        double here = headroom(kink, guess);
        double end = here > 0 ? 1 : 0;
        if (here == 0 || guess == end || headroom(kink, end) * here >= 0) {
            return here == 0 ? guess : end;
        }
        double there = headroom(kink, end);
        return new BrentSolver(1e-15, 1e-17, 0)
                .solve(
                        MAX_GAMES,
                        share -> share == guess ? here : share == end ? there : headroom(kink, share),
                        Math.min(guess, end),
                        Math.max(guess, end));
    }

    /** How far past its kink a market is when firms act on a share of the slope, in price. It is 0 once cancelled. */
    private double headroom(int kink, double share) {
        shares[kink] = share;
        solve();
        int market = kinks.get(kink).resource();
        BigInteger total = lattice.totals(profile.counts())[market];
        return cancelled.getAsBoolean()
                ? 0
                : kinks.get(kink).cost().headroom(lattice.load(market, total)).toDouble();
    }

    private void solve() {
        if (!Arrays.equals(shares, solvedShares) && !cancelled.getAsBoolean()) {
            profile = on(lattice, search.apply(on(Lattice.of(smoothGame(), lattice.packetSize()), profile)));
            solvedShares = shares.clone();
        }
    }

    private static Packets on(Lattice lattice, Packets profile) {
        return new Packets(lattice, profile.counts()).withTolls(profile.tolls().toArray());
    }

    private IndexedGame smoothGame() {
        IndexedGame game = lattice.game();
        List<Resource> resources = new ArrayList<>(game.resources());
        List<Player> players = new ArrayList<>(game.players());
        for (int kink = 0; kink < shares.length; kink++) {
            int market = kinks.get(kink).resource();
            CappedPrice capped = kinks.get(kink).cost();
            Curve smooth = capped.smoothed(Numbers.exact(shares[kink]));
            String id = resources.get(market).id();
            if (Objects.equals(game.costs().shared(market), capped)) {
                resources.set(market, resources.get(market).withCost(smooth));
            }
            players.replaceAll(firm -> capped.equals(firm.costs().get(id))
                    ? firm.toBuilder().cost(id, smooth).build()
                    : firm);
        }
        GameParts parts = game.parts().withResources(resources).withPlayers(players);
        return new IndexedGame(parts, game.role(), game.slack().plants());
    }
}
