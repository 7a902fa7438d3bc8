package org.polynash.reference.internal;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.game.Weight;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.number.Affine;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/**
 * What one cost charges a Nash player for each unit of load at one total, as a function of its own count n. With packet
 * size k and total load X, and divided by k, these are the paper's equations (1) and (2) and its marginal cost μ. In a game with storage, n counts
 * grains, and a packet moves the load by its {@link Weight}.
 *
 * @param here c(X)
 * @param above c(X + k)
 * @param last the last packet that the player has there: n c(X) - (n - 1) c(X - k)
 * @param next one packet more: (n + 1) c(X + k) - n c(X)
 * @param marginal an infinitesimal amount more: c(X) + n k c'(X)
 * @param step what both packets' prices differ from the marginal cost by, if that is the same at every count, as it is on a
 *     straight line
 */
record Prices(
        Ratio here,
        Ratio above,
        Affine last,
        Affine next,
        Affine marginal,
        @Nullable Ratio step) {
    /** The loads one packet below, at and one packet above a total. */
    record Neighbourhood(Load below, Load here, Load above) {}

    /** The prices of a cost, for packets of some weight. */
    static Prices of(Curve cost, Neighbourhood loads, Weight weight, Lattice lattice) {
        Ratio below = cost.valueAt(loads.below);
        Ratio here = cost.valueAt(loads.here);
        Ratio above = cost.valueAt(loads.above);
        Ratio slope = cost.slopeAt(loads.here);
        Ratio perGrain = new Ratio(ONE, lattice.game().stores().plain().grains());
        return new Prices(
                weight.price(here),
                weight.price(above),
                Affine.of(weight.price(below), here.minus(below)).per(perGrain),
                Affine.of(weight.price(above), above.minus(here)).per(perGrain),
                Affine.of(weight.price(here), weight.isPlain() ? slope : slope.times(weight.share()))
                        .per(lattice.grain()),
                null);
    }

    /** The least denominator over which all three functions can be written. */
    BigInteger leastDenominator() {
        return Numbers.lcm(Numbers.lcm(last.leastDenominator(), next.leastDenominator()), marginal.leastDenominator());
    }

    Prices over(BigInteger common) {
        Affine below = last.over(common);
        Affine beyond = next.over(common);
        Affine slope = marginal.over(common);
        Ratio gap = beyond.at(ZERO).minus(slope.at(ZERO));
        // Two affine functions that agree at two counts agree at all.
        boolean even = Stream.of(ZERO, ONE)
                .allMatch(count -> slope.at(count).plus(gap).equals(beyond.at(count))
                        && slope.at(count).minus(gap).equals(below.at(count)));
        return new Prices(here, above, below, beyond, slope, even ? gap : null);
    }
}
