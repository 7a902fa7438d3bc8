package org.polynash.model.internal.cost;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Definition;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** A polynomial, held as whole coefficients over one denominator. */
public final class Polynomial extends Curve {
    public static final int MAX_DEGREE = 32;

    private final BigInteger[] coefficients;
    private final BigInteger denominator;
    private final double[] estimates;

    /** The power of the load's denominator that values come over: the degree, or more to match other polynomials. */
    private final int scale;

    private Polynomial(BigInteger[] coefficients, BigInteger denominator) {
        this(coefficients, denominator, coefficients.length - 1);
    }

    private Polynomial(BigInteger[] coefficients, BigInteger denominator, int scale) {
        this.scale = scale;
        this.coefficients = coefficients;
        this.denominator = denominator;
        this.estimates = new double[coefficients.length];
        Arrays.setAll(estimates, j -> new Ratio(coefficients[j], denominator).estimate());
    }

    /** Coefficients come lowest degree first. */
    public static Polynomial of(List<BigFraction> coefficients) {
        int degree = coefficients.size() - 1;
        while (degree > 0 && Numbers.signum(coefficients.get(degree)) == 0) {
            degree--;
        }
        if (degree < 0) {
            throw new InvalidGameException("a polynomial needs at least one coefficient.");
        }
        requireDegree(degree);
        BigInteger common = ONE;
        for (BigFraction coefficient : coefficients.subList(0, degree + 1)) {
            common = Numbers.lcm(common, coefficient.getDenominator());
        }
        BigInteger[] whole = new BigInteger[degree + 1];
        for (int j = 0; j <= degree; j++) {
            whole[j] = coefficients
                    .get(j)
                    .getNumerator()
                    .multiply(common.divide(coefficients.get(j).getDenominator()));
        }
        return new Polynomial(whole, common);
    }

    /** The polynomial {@code constant + factor x^power}, for a power of at least 1. */
    public static Polynomial binomial(BigFraction constant, BigFraction factor, int power) {
        requireDegree(power);
        List<BigFraction> coefficients = new ArrayList<>(Collections.nCopies(power + 1, BigFraction.ZERO));
        coefficients.set(0, constant);
        coefficients.set(power, factor);
        return of(coefficients);
    }

    /** Refuses a degree past the limit. */
    public static void requireDegree(long degree) {
        if (degree > MAX_DEGREE) {
            throw new InvalidGameException("the degree " + degree + " is past the limit of " + MAX_DEGREE + ".");
        }
    }

    /**
     * Rewrites polynomials so that their values at like loads share a denominator and compare as integers, unless that
     * would make the numbers much longer.
     */
    public static UnaryOperator<Polynomial> commonForm(List<Polynomial> polynomials) {
        BigInteger denominator = ONE;
        int degree = 0;
        for (Polynomial polynomial : polynomials) {
            denominator = Numbers.lcm(denominator, polynomial.denominator);
            degree = Math.max(degree, polynomial.degree());
            if (denominator.bitLength() > 128 || degree > 4) {
                return UnaryOperator.identity();
            }
        }
        BigInteger common = denominator;
        int scale = degree;
        return polynomial -> {
            BigInteger factor = common.divide(polynomial.denominator);
            BigInteger[] scaled = polynomial.coefficients.clone();
            Arrays.setAll(scaled, j -> scaled[j].multiply(factor));
            return new Polynomial(scaled, common, scale);
        };
    }

    public int degree() {
        return coefficients.length - 1;
    }

    public BigFraction coefficient(int power) {
        return power > degree() ? BigFraction.ZERO : new BigFraction(coefficients[power], denominator);
    }

    public Polynomial times(BigFraction factor) {
        return of(IntStream.rangeClosed(0, degree())
                .mapToObj(j -> coefficient(j).multiply(factor))
                .toList());
    }

    public Polynomial plus(Polynomial other) {
        return of(IntStream.rangeClosed(0, Math.max(degree(), other.degree()))
                .mapToObj(j -> coefficient(j).add(other.coefficient(j)))
                .toList());
    }

    /** The area under the curve from zero to a load. */
    public Ratio integral(Ratio load) {
        Ratio sum = Ratio.ZERO;
        for (int j = degree(); j >= 0; j--) {
            sum = sum.plus(new Ratio(coefficients[j], BigInteger.valueOf(j + 1L)))
                    .times(load);
        }
        return sum.times(new Ratio(ONE, denominator));
    }

    public Polynomial negate() {
        return new Polynomial(
                Arrays.stream(coefficients).map(BigInteger::negate).toArray(BigInteger[]::new), denominator);
    }

    @Override
    public Ratio valueAt(Load load) {
        return derivativeAt(0, load);
    }

    @Override
    public Ratio slopeAt(Load load) {
        return derivativeAt(1, load);
    }

    /** Every order comes over the same denominator, so that values and slopes combine cheaply. */
    private Ratio derivativeAt(int order, Load load) {
        BigInteger[] monomials = load.monomials(scale);
        BigInteger sum = ZERO;
        for (int j = order; j < coefficients.length; j++) {
            if (coefficients[j].signum() != 0) {
                sum = sum.add(derived(order, j).multiply(monomials[j - order]));
            }
        }
        return new Ratio(sum, denominator.multiply(monomials[0]));
    }

    /** What the coefficient of x^j becomes in the derivative of order 0, 1 or 2. */
    private BigInteger derived(int order, int j) {
        return order == 0
                ? coefficients[j]
                : coefficients[j].multiply(BigInteger.valueOf(order == 1 ? j : j * (j - 1L)));
    }

    @Override
    public void estimate(double load, double[] out) {
        double value = 0;
        double slope = 0;
        double halfCurvature = 0;
        for (int j = estimates.length - 1; j >= 0; j--) {
            halfCurvature = halfCurvature * load + slope;
            slope = slope * load + value;
            value = value * load + estimates[j];
        }
        out[0] = value;
        out[1] = slope;
        out[2] = 2 * halfCurvature;
    }

    @Override
    public Optional<String> flaw(Load from, Load to) {
        // A convex curve is least steep at its left end.
        return concavity(from, to).or(() -> slopeAt(from).signum() < 0 ? fallsAt(from.amount()) : Optional.empty());
    }

    @Override
    public Optional<String> concavity(Load from, Load to) {
        return concaveAt(from, to.amount()).flatMap(Curve::concaveAt);
    }

    /** A load where the curvature is negative, from {@code from} up to {@code to} or, without it, to infinity. */
    public Optional<Ratio> concaveAt(Load from, @Nullable Ratio to) {
        if (curvatureGrowsFrom(from)) {
            return Optional.empty();
        }
        BigInteger[] curvature = new BigInteger[degree() - 1];
        Arrays.setAll(curvature, j -> derived(2, j + 2));
        return new SturmChain(curvature).negativeAt(from.amount(), to);
    }

    @Override
    public boolean isStraight() {
        return degree() <= 1;
    }

    /**
     * Whether y c(X) is convex in an own load y from {@code -sold} up, at all totals X between two loads. Its curvature is
     * 2c' + y c'', and the cost is convex, so the least y decides.
     */
    public boolean hasConvexBill(BigFraction sold, Load from, Load to) {
        if (isStraight()) {
            return true;
        }
        BigInteger[] curvature = new BigInteger[degree()];
        Arrays.setAll(
                curvature,
                j -> derived(1, j + 1)
                        .shiftLeft(1)
                        .multiply(sold.getDenominator())
                        .subtract(
                                j + 2 > degree()
                                        ? BigInteger.ZERO
                                        : derived(2, j + 2).multiply(sold.getNumerator())));
        return new SturmChain(curvature).negativeAt(from.amount(), to.amount()).isEmpty();
    }

    private boolean curvatureGrowsFrom(Load from) {
        for (int j = 2; j < coefficients.length; j++) {
            if (coefficients[j].signum() < 0) {
                return false;
            }
        }
        return degree() <= 2 || from.amount().signum() >= 0;
    }

    @Override
    public Optional<Ratio> steepness(Load from, Load to) {
        if (curvatureGrowsFrom(from)) {
            return Optional.of(slopeAt(to).max(derivativeAt(2, to)));
        }
        Polynomial majorant = new Polynomial(
                Arrays.stream(coefficients).map(BigInteger::abs).toArray(BigInteger[]::new), denominator);
        Load farthest = new Load(to.amount().max(from.amount().negate()));
        return Optional.of(slopeAt(to).max(majorant.derivativeAt(2, farthest)));
    }

    @Override
    public Object definition() {
        List<BigFraction> all =
                IntStream.rangeClosed(0, degree()).mapToObj(this::coefficient).toList();
        return all.stream().allMatch(Numbers::isDecimal)
                ? toString()
                : Definition.of("type", "polynomial", "coefficients", all);
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (int j = 0; j <= degree(); j++) {
            int sign = coefficients[j].signum();
            if (sign != 0 || degree() == 0) {
                BigFraction size = coefficient(j).abs();
                text.append(text.isEmpty() ? (sign < 0 ? "-" : "") : (sign < 0 ? " - " : " + "))
                        .append(j > 0 && size.equals(BigFraction.ONE) ? "" : Numbers.text(size))
                        .append(j == 0 ? "" : j == 1 ? "x" : "x^" + j);
            }
        }
        return text.toString();
    }
}
