package org.polynash.model.internal.cost;

import java.math.BigInteger;
import java.util.Arrays;
import org.polynash.model.internal.number.Ratio;

/**
 * A load at which costs are evaluated. It remembers its powers, because a thousand players' own polynomials are
 * evaluated at the same total.
 */
public final class Load {
    private final Ratio amount;
    private volatile BigInteger[][] monomials = new BigInteger[0][];

    public Load(Ratio amount) {
        this.amount = amount;
    }

    public Ratio amount() {
        return amount;
    }

    /** For the load t/q, the numbers t<sup>j</sup> q<sup>degree - j</sup>. */
    BigInteger[] monomials(int degree) {
        BigInteger[][] known = monomials;
        if (degree < known.length && known[degree] != null) {
            return known[degree];
        }
        BigInteger[] row = new BigInteger[degree + 1];
        row[0] = BigInteger.ONE;
        for (int top = 1; top <= degree; top++) {
            row[top] = row[top - 1].multiply(amount.numerator());
            for (int j = 0; j < top; j++) {
                row[j] = row[j].multiply(amount.denominator());
            }
        }
        BigInteger[][] more = Arrays.copyOf(known, Math.max(known.length, degree + 1));
        more[degree] = row;
        monomials = more;
        return row;
    }
}
