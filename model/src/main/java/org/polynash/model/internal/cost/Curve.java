package org.polynash.model.internal.cost;

import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Cost;
import org.polynash.model.internal.number.Ratio;

/** A cost as the algorithms see it. Verdicts use the exact methods alone; {@link #estimate} serves the warm start. */
public abstract class Curve implements Cost {
    /** The curve behind any cost, a user's own included. */
    public static Curve of(Cost cost) {
        return cost instanceof Curve curve ? curve : new TrustedCurve(cost);
    }

    public abstract Ratio valueAt(Load load);

    public abstract Ratio slopeAt(Load load);

    /** Writes the value, the slope and the curvature at a load, in floating point. */
    public abstract void estimate(double load, double[] out);

    /** Why the curve is not non-decreasing and convex between two loads, as the rest of a sentence. */
    public abstract Optional<String> flaw(Load from, Load to);

    /** Why the curve is not convex between two loads, as the rest of a sentence. A production cost may fall. */
    public Optional<String> concavity(Load from, Load to) {
        return flaw(from, to);
    }

    /** Whether it is a polynomial of degree at most 1. */
    public boolean isStraight() {
        return false;
    }

    /** What puts the curve outside Theorem 3.4, as a noun such as "a price cap". */
    public Optional<String> outsidePaper() {
        return Optional.empty();
    }

    /** The load at which the slope jumps, if it does. There {@link #slopeAt} is the slope to the right. */
    public OptionalDouble kink() {
        return OptionalDouble.empty();
    }

    public final boolean hasKink() {
        return kink().isPresent();
    }

    /** Why the curve's values between two loads are too large or small to work with, as the rest of a sentence. */
    public Optional<String> overflow(Load from, Load to) {
        return Optional.empty();
    }

    /** A Lipschitz constant of the curve and of its slope between two loads, where there is one. */
    public abstract Optional<Ratio> steepness(Load from, Load to);

    /** The curve to evaluate at a packet size: this one, unless its values must be rounded. */
    public Curve forPacket(BigFraction packetSize) {
        return this;
    }

    /** Whether its formula has a real power or an exponential, so that another program may round a tie either way. */
    public boolean isRounded() {
        return false;
    }

    /** The most by which rounding can have put a marginal cost off, given the size of its terms as they were rounded. */
    public Ratio roundingError(Ratio size) {
        return Ratio.ZERO;
    }

    /** Whether its convexity is taken on trust, so that a search must watch for the contrary. */
    public boolean isTrusted() {
        return false;
    }

    /** What a result should say about a verdict that used this curve at a load, as the rest of a sentence. */
    public Optional<String> caveat(Load load) {
        return Optional.empty();
    }

    /** The curve as a game file spells it. One that a file cannot hold is just an object that tells it from others. */
    public abstract Object definition();

    @Override
    public final boolean equals(@Nullable Object other) {
        return this == other || (other instanceof Curve curve && definition().equals(curve.definition()));
    }

    @Override
    public final int hashCode() {
        return definition().hashCode();
    }

    @Override
    public final BigFraction value(BigFraction load) {
        return valueAt(new Load(Ratio.of(load))).toFraction();
    }

    @Override
    public final BigFraction derivative(BigFraction load) {
        return slopeAt(new Load(Ratio.of(load))).toFraction();
    }

    @Override
    public final Optional<BigFraction> lipschitz(BigFraction from, BigFraction to) {
        return steepness(new Load(Ratio.of(from)), new Load(Ratio.of(to))).map(Ratio::toFraction);
    }

    static Optional<String> fallsAt(Ratio load) {
        return Optional.of("is decreasing at load " + load);
    }

    static Optional<String> concaveAt(Ratio load) {
        return Optional.of("is not convex at load " + load);
    }
}
