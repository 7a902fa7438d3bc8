package org.polynash.model.internal.cost;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.dfp.Dfp;
import org.apache.commons.math3.dfp.DfpField;
import org.apache.commons.math3.dfp.DfpMath;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Ratio;

/** Exponentials and logarithms to a fixed number of significant digits, on Commons Math's {@link Dfp}. */
final class Digits {
    private static final int GUARD = 24;
    private static final Map<Integer, Digits> KNOWN = new ConcurrentHashMap<>();

    private final int count;
    private final DfpField field;

    private Digits(int count) {
        this.count = count;
        this.field = new DfpField(count + GUARD);
    }

    static Digits of(int count) {
        return KNOWN.computeIfAbsent(count, Digits::new);
    }

    /** Twice the digits of the packet, since prices are second differences, and 40 to spare. */
    static Digits forPacket(BigFraction packetSize) {
        int packetDigits = packetSize.getDenominator().toString().length();
        return of(40 + 20 * ((packetDigits + 9) / 10));
    }

    int count() {
        return count;
    }

    Ratio exp(Ratio power) {
        if (Math.abs(power.toDouble()) > 2 * RoundedCurve.MAX_LOGARITHM) {
            throw new InvalidGameException("an exponential cost is asked for e^" + power + ", past the limit of e^"
                    + RoundedCurve.MAX_LOGARITHM + ".");
        }
        return exact(exp(real(power)));
    }

    /** The base must be positive. */
    Ratio power(Ratio base, Ratio exponent) {
        return exact(exp(DfpMath.log(real(base)).multiply(real(exponent))));
    }

    /** The library sums at most 90 terms, so the argument is halved until that many give every digit. */
    private Dfp exp(Dfp power) {
        Dfp reduced = power;
        int halvings = 0;
        while (reduced.abs().toDouble() > Math.pow(10, -Math.max(2, (count + GUARD - 130) / 85.0))) {
            reduced = reduced.divide(2);
            halvings++;
        }
        Dfp result = DfpMath.exp(reduced);
        for (int j = 0; j < halvings; j++) {
            result = result.multiply(result);
        }
        return result;
    }

    private Dfp real(Ratio value) {
        BigDecimal decimal = value.toDecimal(new MathContext(count + GUARD - 4));
        return field.newDfp(decimal.unscaledValue() + "e" + -decimal.scale());
    }

    private Ratio exact(Dfp value) {
        return Ratio.of(new BigDecimal(value.toString()).round(new MathContext(count)));
    }
}
