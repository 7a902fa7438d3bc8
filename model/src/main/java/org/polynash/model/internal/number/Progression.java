package org.polynash.model.internal.number;

import java.math.BigInteger;
import java.util.AbstractList;
import java.util.Objects;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidGameException;

/** The numbers from a first one in exact steps. Each is made when it is asked for, so a long range takes no memory. */
public final class Progression extends AbstractList<BigFraction> {

    public static final int MOST_VALUES = 1_000_000_000;

    private final BigFraction from;
    private final BigFraction step;
    private final int size;

    /**
     * Includes {@code to} if a step lands there.
     *
     * @param what names the range in an error
     */
    public Progression(String what, BigFraction from, BigFraction to, BigFraction step) {
        BigInteger count = count(what, from, to, step);
        if (count.compareTo(BigInteger.valueOf(MOST_VALUES)) > 0) {
            throw new InvalidGameException(what + " has " + count + " values, past the limit of " + MOST_VALUES
                    + ". Maybe take larger steps.");
        }
        this.from = from;
        this.step = step;
        size = count.intValue();
    }

    /** How many values such a range has. */
    public static BigInteger count(String what, BigFraction from, BigFraction to, BigFraction step) {
        BigFraction span = to.subtract(from);
        if (Numbers.signum(step) == 0 || Numbers.signum(step) * Numbers.signum(span) < 0) {
            throw new InvalidGameException(what + " never reaches its end in steps of " + Numbers.brief(step) + ".");
        }
        return Ratio.of(span.divide(step)).floor().add(BigInteger.ONE);
    }

    @Override
    public BigFraction get(int index) {
        return from.add(step.multiply(Objects.checkIndex(index, size)));
    }

    @Override
    public int indexOf(@Nullable Object value) {
        BigFraction index =
                value instanceof BigFraction number ? number.subtract(from).divide(step) : BigFraction.MINUS_ONE;
        boolean inside = Numbers.signum(index) >= 0 && index.compareTo(new BigFraction(size)) < 0;
        return inside && index.getDenominator().equals(BigInteger.ONE)
                ? index.getNumerator().intValue()
                : -1;
    }

    @Override
    public int size() {
        return size;
    }
}
