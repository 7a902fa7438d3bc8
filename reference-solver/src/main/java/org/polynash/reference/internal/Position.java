package org.polynash.reference.internal;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.cost.Polynomial;
import org.polynash.model.internal.game.Weight;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.lattice.Tolls;
import org.polynash.model.internal.number.Numbers;
import org.polynash.reference.internal.Prices.Neighbourhood;

/** A profile with its totals and tolls, and the prices at those totals. */
public final class Position {
    private static final long MANY_USERS = 20;

    private final Lattice lattice;
    private final BigInteger[][] counts;
    private final BigInteger[] totals;
    private final @Nullable BigInteger[] ceilings;

    /** The loads around each total, which are kept once a player's own cost has needed them. */
    private final @Nullable Neighbourhood[] neighbourhoods;

    private final @Nullable Prices[] sharedPrices;
    /** The prices of shared costs for discharge. Games with storage are only judged here, so these never go out of date. */
    private final Map<Discharge, Prices> dischargePrices = new ConcurrentHashMap<>();

    private Tolls tolls;

    private record Discharge(int resource, Weight weight) {}

    public Position(Packets profile) {
        lattice = profile.lattice();
        counts = profile.counts();
        tolls = profile.tolls();
        totals = lattice.totals(counts);
        ceilings = new BigInteger[totals.length];
        neighbourhoods = new Neighbourhood[totals.length];
        sharedPrices = new Prices[totals.length];
    }

    private Weight plain() {
        return lattice.game().stores().plain();
    }

    /** No feasible move leaves the reachable range. */
    private Neighbourhood neighbourhood(int resource, Weight weight) {
        BigInteger ceiling = ceilings[resource];
        BigInteger total = ceiling == null ? totals[resource] : totals[resource].min(ceiling);
        return new Neighbourhood(
                lattice.load(resource, total.subtract(weight.grains()).max(lattice.least(resource))),
                lattice.load(resource, total),
                lattice.load(resource, total.add(weight.grains()).min(lattice.most(resource))));
    }

    /**
     * Puts the prices of all shared costs over one denominator, unless that is much longer than their own. They then add
     * and compare as whole numbers, which pays where resources have many users.
     */
    public Position overOneDenominator() {
        BigInteger common = ONE;
        int longest = 0;
        for (int e = 0; e < totals.length && lattice.game().pairs() > MANY_USERS * totals.length; e++) {
            Curve cost = lattice.sharedCost(e);
            if (cost instanceof Polynomial) {
                Prices prices = Prices.of(cost, neighbourhood(e, plain()), plain(), lattice);
                BigInteger own = prices.leastDenominator();
                sharedPrices[e] = prices;
                common = Numbers.lcm(common, own);
                longest = Math.max(longest, own.bitLength());
                if (common.bitLength() > longest + Long.SIZE) {
                    return this;
                }
            }
        }
        for (int e = 0; e < totals.length; e++) {
            Prices prices = sharedPrices[e];
            sharedPrices[e] = prices == null ? null : prices.over(common);
        }
        return this;
    }

    public Lattice lattice() {
        return lattice;
    }

    public BigInteger[] row(int player) {
        return counts[player];
    }

    public BigInteger total(int resource) {
        return totals[resource];
    }

    public Tolls tolls() {
        return tolls;
    }

    public void setTolls(Tolls tolls) {
        this.tolls = tolls;
    }

    /** From now on a resource is priced as if it had at most so many packets. */
    public void priceUpTo(int resource, BigInteger packets) {
        ceilings[resource] = packets;
        reprice(resource);
    }

    /** Changes a count in place. */
    public void add(int player, int slot, BigInteger packets) {
        int resource = lattice.slots(player)[slot];
        counts[player][slot] = counts[player][slot].add(packets);
        totals[resource] = totals[resource].add(packets);
        reprice(resource);
    }

    private void reprice(int resource) {
        neighbourhoods[resource] = null;
        sharedPrices[resource] = null;
    }

    /** The prices in a player's slot. Threads may race to fill the cache, but only with equal values. */
    Prices prices(int player, int slot) {
        int resource = lattice.slots(player)[slot];
        boolean shared = lattice.isShared(player, slot);
        Weight weight = lattice.weight(player, slot);
        if (!weight.isPlain()) {
            Function<Discharge, Prices> priced =
                    key -> Prices.of(lattice.cost(player, slot), neighbourhood(resource, weight), weight, lattice);
            Discharge key = new Discharge(resource, weight);
            return shared ? dischargePrices.computeIfAbsent(key, priced) : priced.apply(key);
        }
        Prices prices = shared ? sharedPrices[resource] : null;
        if (prices == null) {
            Neighbourhood known = neighbourhoods[resource];
            Neighbourhood loads = known == null ? neighbourhood(resource, weight) : known;
            prices = Prices.of(lattice.cost(player, slot), loads, weight, lattice);
            if (shared) {
                sharedPrices[resource] = prices;
            } else if (known == null) {
                neighbourhoods[resource] = loads;
            }
        }
        return prices;
    }

    /** Whether anyone at all could add a packet to a player's slot. */
    boolean hasSpace(int player, int slot) {
        int resource = lattice.slots(player)[slot];
        return totals[resource].compareTo(lattice.most(resource)) < 0;
    }
}
