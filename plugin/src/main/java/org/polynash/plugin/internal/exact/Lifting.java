package org.polynash.plugin.internal.exact;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/**
 * Solves linear equations in fractions by Dixon's p-adic lifting. One factorization modulo a prime yields the solution
 * digit by digit in that base, and Wang's rational reconstruction turns the digits into fractions. The cost is one
 * triangular solve for every nine decimal digits of the denominator, and no gcd of long numbers.
 */
final class Lifting {
    /** Enough for a denominator of 1,200 decimal digits, and so for any that a lattice takes. */
    private static final int MOST_LIFTS = 136;

    /** The bits by which fractions must be shorter than the digits could tell apart, so that they are no accident. */
    private static final int MARGIN_BITS = 32;

    /** An equation in whole numbers. */
    private static final class Row {
        final int[] unknowns;
        final BigInteger[] coefficients;
        final BigInteger constant;

        Row(Equations.Equation equation) {
            BigInteger scale = equation.coefficients.values().stream()
                    .map(BigFraction::getDenominator)
                    .reduce(equation.constant.getDenominator(), Numbers::lcm);
            unknowns = equation.coefficients.keySet().stream()
                    .mapToInt(Integer::intValue)
                    .toArray();
            coefficients = equation.coefficients.values().stream()
                    .map(coefficient -> Ratio.of(coefficient).times(scale).floor())
                    .toArray(BigInteger[]::new);
            constant = Ratio.of(equation.constant).times(scale).floor();
        }

        Map<Integer, Residue> residues() {
            Map<Integer, Residue> residues = new HashMap<>();
            IntStream.range(0, unknowns.length).forEach(j -> residues.put(unknowns[j], Residue.of(coefficients[j])));
            residues.values().removeIf(Residue::isZero);
            return residues;
        }

        /** What is left of a right side at some values of the unknowns. */
        BigInteger residual(BigInteger right, BigInteger[] values) {
            BigInteger rest = right;
            for (int j = 0; j < unknowns.length; j++) {
                rest = rest.subtract(coefficients[j].multiply(values[unknowns[j]]));
            }
            return rest;
        }
    }

    private final List<Ratio> guesses;
    private final List<Row> rows;
    private final Factorization factorization;
    private final Runnable checkCancelled;

    Lifting(Equations equations, Runnable checkCancelled) {
        this.checkCancelled = checkCancelled;
        guesses = equations.guesses;
        rows = equations.all.stream().map(Row::new).toList();
        factorization = new Factorization(
                rows.stream().map(Row::residues).collect(Collectors.toList()), guesses.size(), checkCancelled);
    }

    boolean hasFreeUnknowns() {
        return IntStream.range(0, guesses.size()).anyMatch(factorization::isFree);
    }

    /**
     * A solution over one denominator, or none if the equations contradict each other. An unknown that they leave free
     * takes the multiple of {@code 1 / grid} that is nearest to its guess.
     */
    Optional<List<Ratio>> solve(BigInteger grid) {
        BigInteger[] chosen = new BigInteger[guesses.size()];
        Arrays.setAll(
                chosen,
                j -> factorization.isFree(j)
                        ? guesses.get(j).times(grid).plus(new Ratio(ONE, TWO)).floor()
                        : ZERO);
        BigInteger[] rights = rows.stream()
                .map(row -> row.residual(row.constant.multiply(grid), chosen))
                .toArray(BigInteger[]::new);
        List<long[]> digits = new ArrayList<>();
        while (digits.size() < MOST_LIFTS) {
            for (int more = Math.min(digits.size() + 3, MOST_LIFTS - digits.size()); more > 0; more--) {
                if (!lift(rights, digits)) {
                    return Optional.empty();
                }
            }
            Optional<BigInteger> found = commonDenominator(digits);
            if (found.isPresent()) {
                BigInteger denominator = found.get();
                BigInteger modulus = Residue.MODULUS.pow(digits.size());
                BigInteger common = denominator.multiply(grid);
                return Optional.of(IntStream.range(0, chosen.length)
                        .mapToObj(
                                j -> numerator(digits, j, denominator, modulus).add(chosen[j].multiply(denominator)))
                        .map(numerator -> new Ratio(numerator, common))
                        .toList());
            }
        }
        throw ExactEquilibrium.tooManyDigits();
    }

    /** Finds the next digit of every unknown. A row that is left with a remainder contradicts the others. */
    private boolean lift(BigInteger[] rights, List<long[]> digits) {
        checkCancelled.run();
        Residue[] digit =
                factorization.solve(Arrays.stream(rights).map(Residue::of).toArray(Residue[]::new));
        digits.add(Arrays.stream(digit).mapToLong(Residue::value).toArray());
        BigInteger[] values = Arrays.stream(digit)
                .map(residue -> BigInteger.valueOf(residue.value()))
                .toArray(BigInteger[]::new);
        for (int r = 0; r < rights.length; r++) {
            BigInteger[] parts = rows.get(r).residual(rights[r], values).divideAndRemainder(Residue.MODULUS);
            if (parts[1].signum() != 0) {
                return false;
            }
            rights[r] = parts[0];
        }
        return true;
    }

    /** A short denominator over which every unknown has a short numerator, if the digits so far show one. */
    private Optional<BigInteger> commonDenominator(List<long[]> digits) {
        BigInteger modulus = Residue.MODULUS.pow(digits.size());
        int bits = modulus.bitLength() / 2 - MARGIN_BITS;
        BigInteger common = ONE;
        for (int j = 0; j < guesses.size() && common.bitLength() <= bits; j++) {
            common = common.multiply(
                    denominator(numerator(digits, j, common, modulus).abs(), modulus, bits));
        }
        return common.bitLength() <= bits ? Optional.of(common) : Optional.empty();
    }

    /** The number nearest to zero that is congruent to an unknown times a denominator. */
    private static BigInteger numerator(List<long[]> digits, int unknown, BigInteger denominator, BigInteger modulus) {
        BigInteger value = ZERO;
        for (int place = digits.size() - 1; place >= 0; place--) {
            value = value.multiply(Residue.MODULUS).add(BigInteger.valueOf(digits.get(place)[unknown]));
        }
        BigInteger product = value.multiply(denominator).mod(modulus);
        return product.shiftLeft(1).compareTo(modulus) > 0 ? product.subtract(modulus) : product;
    }

    /** The least factor that takes a residue down to so many bits: Euclid's algorithm, stopped half way. */
    private static BigInteger denominator(BigInteger residue, BigInteger modulus, int bits) {
        BigInteger[] remainders = {modulus, residue};
        BigInteger[] factors = {ZERO, ONE};
        while (remainders[1].bitLength() > bits) {
            BigInteger[] parts = remainders[0].divideAndRemainder(remainders[1]);
            remainders = new BigInteger[] {remainders[1], parts[1]};
            factors = new BigInteger[] {factors[1], factors[0].subtract(parts[0].multiply(factors[1]))};
        }
        return factors[1].abs();
    }
}
