package org.polynash.plugin.optimum;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Cost;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Limits;
import org.polynash.model.internal.game.Stores;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.lattice.Tolls;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.parallel.Parallel;
import org.polynash.plugin.optimum.SocialOptimum.Interval;

/**
 * What all players pay together, without floating point. With y the players' load on a resource and b its background,
 * that is F = Σ y·c(b + y), which is convex because every c is convex and non-decreasing and y is not negative, or else c
 * is straight. The wear of stores comes on top.
 *
 * <p>Each resource's term is exact, and is rounded outwards before it is added, since the exact sum of thousands of
 * queueing delays has a denominator of millions of digits.
 */
final class TotalCost {
    private static final MathContext DOWN = new MathContext(50, RoundingMode.FLOOR);
    private static final MathContext UP = new MathContext(50, RoundingMode.CEILING);
    private static final Curve UNUSED = Curve.of(Cost.polynomial(0));

    private final Lattice lattice;
    private final Ratio[] backgrounds;
    private final Ratio[] pinned;

    /** The game's costs must be shared. */
    TotalCost(Lattice lattice) {
        this.lattice = lattice;
        IndexedGame game = lattice.game();
        backgrounds = new Ratio[game.resourceCount()];
        pinned = new Ratio[game.resourceCount()];
        for (int e = 0; e < pinned.length; e++) {
            BigFraction background = game.resources().get(e).background();
            backgrounds[e] = Ratio.of(background);
            pinned[e] = Ratio.of(game.background(e).subtract(background));
        }
    }

    /** A resource's cost. Where no load can come, the game may have none, or one that was never checked. */
    private Curve curve(int resource) {
        return lattice.most(resource).equals(lattice.least(resource)) && pinned[resource].signum() == 0
                ? UNUSED
                : Objects.requireNonNull(lattice.sharedCost(resource));
    }

    /** The total cost of a profile at any packet size. */
    Interval of(Packets profile) {
        BigInteger[] totals = profile.lattice().totals(profile.counts());
        Ratio wear = wear(profile.lattice(), profile.counts());
        BigDecimal lower = wear.toDecimal(DOWN);
        BigDecimal upper = wear.toDecimal(UP);
        for (int e = 0; e < totals.length; e++) {
            Load load = profile.lattice().load(e, totals[e]);
            Ratio paid = paying(e, load).times(curve(e).valueAt(load));
            lower = lower.add(paid.toDecimal(DOWN));
            upper = upper.add(paid.toDecimal(UP));
        }
        return new Interval(lower, upper);
    }

    /**
     * A total cost that no feasible profile goes below. F lies above its tangent at the given profile, which must be on
     * this lattice. Within the shared limits, adding toll × (load - cap) for each can only lower the tangent further,
     * and that sum is least where every player takes its greedy base in the order of the slopes with their tolls.
     */
    BigDecimal lowerBound(Packets profile) {
        BigInteger[] totals = lattice.totals(profile.counts());
        Ratio[] paid = new Ratio[totals.length];
        Ratio[] slopes = new Ratio[totals.length];
        for (int e = 0; e < totals.length; e++) {
            Load load = lattice.load(e, totals[e]);
            Ratio price = curve(e).valueAt(load);
            paid[e] = paying(e, load).times(price);
            slopes[e] = price.plus(paying(e, load).times(curve(e).slopeAt(load)));
        }
        BigInteger[][] bases = new BigInteger[lattice.playerCount()][];
        Parallel.forEach(bases.length, lattice.game().work(), i -> bases[i] = greedyBase(i, slopes, profile.tolls()));
        BigInteger[] cheapest = lattice.totals(bases);
        BigDecimal bound = wear(lattice, bases).toDecimal(DOWN);
        for (int e = 0; e < totals.length; e++) {
            Ratio change = lattice.grain().times(cheapest[e].subtract(totals[e]));
            bound = bound.add(paid[e].plus(slopes[e].times(change)).toDecimal(DOWN));
        }
        for (int r = 0; r < lattice.limits().size(); r++) {
            bound = bound.add(
                    profile.tolls().ofRow(r).times(excess(r, lattice, bases)).toDecimal(DOWN));
        }
        return bound;
    }

    /** Whether a profile at any packet size keeps every shared limit. */
    static boolean keepsLimits(Packets profile) {
        return IntStream.range(0, profile.lattice().limits().size())
                .allMatch(r -> excess(r, profile.lattice(), profile.counts()).signum() <= 0);
    }

    private static Ratio excess(int limit, Lattice lattice, BigInteger[][] counts) {
        Limits.Row row = lattice.limits().row(limit);
        return row.load(lattice.packet(), counts).minus(row.cap());
    }

    private static Ratio wear(Lattice lattice, BigInteger[][] counts) {
        Stores stores = lattice.game().stores();
        BigFraction wear = BigFraction.ZERO;
        for (int i = 0; i < counts.length; i++) {
            if (stores.has(i)) {
                wear = wear.subtract(stores.storage(i)
                        .wear()
                        .multiply(Numbers.sum(Arrays.copyOfRange(counts[i], stores.periods(i), counts[i].length))));
            }
        }
        return lattice.packet().times(Ratio.of(wear));
    }

    private Ratio paying(int resource, Load load) {
        return load.amount().minus(backgrounds[resource]);
    }

    private BigInteger[] greedyBase(int player, Ratio[] slopes, Tolls tolls) {
        int[] slots = lattice.slots(player);
        Ratio[] prices = new Ratio[slots.length];
        Arrays.setAll(
                prices,
                slot -> lattice.weight(player, slot).price(slopes[slots[slot]]).plus(tolls.on(player, slot)));
        return lattice.strategies(player)
                .greedy(IntStream.range(0, slots.length)
                        .boxed()
                        .sorted(Comparator.comparing(slot -> prices[slot]))
                        .mapToInt(Integer::intValue)
                        .toArray());
    }
}
