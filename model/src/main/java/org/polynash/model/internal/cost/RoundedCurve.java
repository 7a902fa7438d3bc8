package org.polynash.model.internal.cost;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import org.polynash.model.internal.number.Ratio;

/** A curve {@code base + scale g(x)} with irrational values, where g is rounded far below the price of a packet. */
abstract class RoundedCurve extends Curve {
    /** The largest natural logarithm of g, in either direction: beyond it no packet size is workable. */
    static final int MAX_LOGARITHM = 600;

    final Ratio base;
    final Ratio scale;
    final FixedPoint digits;

    RoundedCurve(Ratio base, Ratio scale, FixedPoint digits) {
        this.base = base;
        this.scale = scale;
        this.digits = digits;
    }

    /** A short number safely above a rounded one. */
    static Ratio safelyAbove(Ratio value) {
        return Ratio.of(value.times(Ratio.of(new BigDecimal("1.000000001")))
                .toDecimal(new MathContext(6, RoundingMode.CEILING)));
    }

    static Optional<String> tooLargeAt(Load load) {
        return Optional.of("is past the limit of e^" + MAX_LOGARITHM + ", or its inverse, at load " + load.amount());
    }

    @Override
    public Ratio roundingError(Ratio size) {
        return size.plus(base.abs()).times(new Ratio(BigInteger.ONE, BigInteger.TEN.pow(digits.count() - 2)));
    }

    @Override
    public final boolean isRounded() {
        return true;
    }

    @Override
    public Optional<String> caveat(Load load) {
        return Optional.of("is irrational, so the verdict is for its values rounded to " + digits.count() + " digits");
    }
}
