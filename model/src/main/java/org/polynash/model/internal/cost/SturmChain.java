package org.polynash.model.internal.cost;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.number.Ratio;

/**
 * Decides exactly whether a polynomial is negative somewhere on an interval. Sturm's theorem counts its distinct roots,
 * bisection separates them, and the sign is read between them, so a root that only touches zero is no flaw.
 */
final class SturmChain {
    private final BigInteger[] polynomial;
    private final List<BigInteger[]> chain;

    /** Coefficients come lowest degree first, and the last is not zero. */
    SturmChain(BigInteger[] polynomial) {
        this.polynomial = polynomial;
        List<BigInteger[]> first = chainOf(polynomial);
        BigInteger[] repeated = first.get(first.size() - 1);
        this.chain = repeated.length == 1
                ? first
                : chainOf(divide(polynomial, repeated).get(0));
    }

    /** A point of the interval where the polynomial is negative; without {@code to} the interval has no end. */
    Optional<Ratio> negativeAt(Ratio from, @Nullable Ratio to) {
        Deque<BigFraction[]> open = new ArrayDeque<>();
        open.add(new BigFraction[] {
            from.toFraction(), (to != null ? to : pastEveryRoot().max(from)).toFraction()
        });
        while (!open.isEmpty()) {
            BigFraction[] ends = open.pop();
            BigFraction middle = ends[0].add(ends[1]).divide(2);
            for (BigFraction point : List.of(ends[0], middle, ends[1])) {
                if (sign(polynomial, point) < 0) {
                    return Optional.of(Ratio.of(point));
                }
            }
            boolean rootAtEnd = sign(polynomial, ends[1]) == 0;
            int inside = variations(ends[0]) - variations(ends[1]) - (rootAtEnd ? 1 : 0);
            if (inside > 1 || (inside == 1 && (rootAtEnd || sign(polynomial, ends[0]) == 0))) {
                open.push(new BigFraction[] {middle, ends[1]});
                open.push(new BigFraction[] {ends[0], middle});
            }
        }
        return Optional.empty();
    }

    /** Cauchy's bound, rounded up. */
    private Ratio pastEveryRoot() {
        BigInteger largest = Arrays.stream(polynomial).map(BigInteger::abs).reduce(ZERO, BigInteger::max);
        return new Ratio(largest.divide(polynomial[polynomial.length - 1].abs()).add(BigInteger.TWO), ONE);
    }

    private int variations(BigFraction point) {
        int changes = 0;
        int last = 0;
        for (BigInteger[] link : chain) {
            int sign = sign(link, point);
            changes += sign * last < 0 ? 1 : 0;
            last = sign == 0 ? last : sign;
        }
        return changes;
    }

    private static int sign(BigInteger[] coefficients, BigFraction point) {
        BigInteger value = ZERO;
        BigInteger scale = ONE;
        for (int j = coefficients.length - 1; j >= 0; j--) {
            value = value.multiply(point.getNumerator()).add(coefficients[j].multiply(scale));
            scale = scale.multiply(point.getDenominator());
        }
        return value.signum();
    }

    private static List<BigInteger[]> chainOf(BigInteger[] polynomial) {
        List<BigInteger[]> chain = new ArrayList<>();
        chain.add(polynomial);
        BigInteger[] next = new BigInteger[polynomial.length - 1];
        Arrays.setAll(next, j -> polynomial[j + 1].multiply(BigInteger.valueOf(j + 1L)));
        while (next.length > 0) {
            BigInteger[] remainder = divide(chain.get(chain.size() - 1), next).get(1);
            chain.add(next);
            BigInteger content =
                    Arrays.stream(remainder).reduce(ZERO, SturmChain::gcd).negate();
            next = Arrays.stream(remainder).map(c -> c.divide(content)).toArray(BigInteger[]::new);
        }
        return chain;
    }

    /** One division first, since the coefficients mostly share all of the divisor found so far. */
    private static BigInteger gcd(BigInteger divisor, BigInteger next) {
        return divisor.signum() == 0 ? next.abs() : divisor.gcd(next.mod(divisor));
    }

    /** The quotient and the remainder, each times a positive number. */
    private static List<BigInteger[]> divide(BigInteger[] dividend, BigInteger[] divisor) {
        BigInteger lead = divisor[divisor.length - 1];
        BigInteger[] rest = dividend.clone();
        BigInteger[] quotient = new BigInteger[dividend.length - divisor.length + 1];
        Arrays.fill(quotient, ZERO);
        for (int shift = quotient.length - 1; shift >= 0; shift--) {
            BigInteger top = rest[shift + divisor.length - 1];
            BigInteger factor = lead.signum() > 0 ? top : top.negate();
            Arrays.setAll(rest, j -> rest[j].multiply(lead.abs()));
            Arrays.setAll(quotient, j -> quotient[j].multiply(lead.abs()));
            quotient[shift] = factor;
            for (int j = 0; j < divisor.length; j++) {
                rest[shift + j] = rest[shift + j].subtract(factor.multiply(divisor[j]));
            }
        }
        int length = rest.length;
        while (length > 0 && rest[length - 1].signum() == 0) {
            length--;
        }
        return List.of(quotient, Arrays.copyOf(rest, length));
    }
}
