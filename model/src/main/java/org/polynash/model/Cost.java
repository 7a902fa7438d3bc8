package org.polynash.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.internal.cost.Exponential;
import org.polynash.model.internal.cost.Isoelastic;
import org.polynash.model.internal.cost.Polynomial;
import org.polynash.model.internal.cost.PolynomialParser;
import org.polynash.model.internal.cost.QueueDelay;
import org.polynash.model.internal.cost.RealPower;
import org.polynash.model.internal.cost.Spline;
import org.polynash.model.internal.number.Numbers;

/**
 * The price for each unit of load on a resource, as a function of the resource's total load. It must be
 * non-decreasing and convex on the loads that a game can reach, and may be negative.
 *
 * <p>The costs made here are checked exactly when a game is built. A class of your own must be exact, thread-safe and
 * free of side effects; it is spot-checked and otherwise trusted, and the result says so. It may be asked for loads
 * that lie outside the reachable ones by a rounding error.
 *
 * <p>Any {@link Number} is read exactly, and a double as the decimal that prints it: 0.1 is one tenth.
 */
public interface Cost {
    /** The exact price at a total load. */
    BigFraction value(BigFraction load);

    /** The exact derivative at a total load. */
    BigFraction derivative(BigFraction load);

    /**
     * A Lipschitz constant of both the cost and its derivative between two loads. Without one a game has no paper
     * packet size, but can still be solved with {@link PacketRule#auto}.
     */
    Optional<BigFraction> lipschitz(BigFraction from, BigFraction to);

    /** A constant or a polynomial in {@code x}, such as {@code 1 + 0.5x^2}. */
    static Cost parse(String polynomial) {
        return PolynomialParser.parse(polynomial);
    }

    /** A polynomial with the given coefficients, lowest degree first. */
    static Cost polynomial(Number... coefficients) {
        return Polynomial.of(Arrays.stream(coefficients).map(Numbers::exact).toList());
    }

    /** The Bureau of Public Roads curve {@code freeFlow (1 + alpha (x / capacity)^power)}, for a power of 1 or more. */
    static Cost bpr(Number freeFlow, Number capacity, Number alpha, int power) {
        if (power < 1) {
            throw new InvalidGameException("the power is " + power + ", but must be at least 1.");
        }
        Polynomial.requireDegree(power);
        BigFraction free = Numbers.exact(freeFlow);
        BigFraction full = Numbers.positive(capacity, "the capacity").pow(power);
        return Polynomial.binomial(free, free.multiply(Numbers.exact(alpha)).divide(full), power);
    }

    /**
     * The delay {@code 1 / (rate - x)} of an M/M/1 queue up to {@code maxUtilization * rate}, and its second-order
     * Taylor polynomial from there on. A result in that part carries a warning.
     */
    static Cost mm1(Number rate, Number maxUtilization) {
        return new QueueDelay(Numbers.positive(rate, "the rate"), Numbers.positive(maxUtilization, "maxUtilization"));
    }

    /**
     * A measured curve: {@code start} at the first load, with a slope that runs linearly between the listed loads and
     * stays constant outside them.
     */
    static Cost spline(Number start, List<? extends Number> loads, List<? extends Number> slopes) {
        return new Spline(
                Numbers.exact(start),
                loads.stream().map(Numbers::exact).toList(),
                slopes.stream().map(Numbers::exact).toList());
    }

    /** The curve {@code base + scale exp(rate x)}, rounded far below the price of a packet. */
    static Cost exponential(Number base, Number scale, Number rate) {
        return Exponential.of(Numbers.exact(base), Numbers.exact(scale), Numbers.exact(rate));
    }

    /** The curve {@code base + scale x^exponent}, for an exponent of 1 or more, rounded unless the exponent is whole. */
    static Cost power(Number base, Number scale, Number exponent) {
        return power(base, 0, scale, exponent);
    }

    /** The same with a linear term: {@code base + linear x + scale x^exponent}. */
    static Cost power(Number base, Number linear, Number scale, Number exponent) {
        return RealPower.of(Numbers.exact(base), Numbers.exact(linear), Numbers.exact(scale), Numbers.exact(exponent));
    }

    /** A market's price {@code (scale / x)^(1 / elasticity)}, for an elasticity of 1 or more. It is no cost, since it falls. */
    static Cost isoelastic(Number scale, Number elasticity) {
        return Isoelastic.price(Numbers.positive(scale, "the scale"), Numbers.exact(elasticity));
    }
}
