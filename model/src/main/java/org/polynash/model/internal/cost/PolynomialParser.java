package org.polynash.model.internal.cost;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Numbers;

/**
 * Reads a polynomial in {@code x}: sums of products of numbers, {@code x} and brackets, with whole powers. Products
 * and quotients go from left to right, so {@code 2/3x} is two thirds of {@code x}.
 */
public final class PolynomialParser {
    private static final int MAX_LENGTH = 10_000;
    private static final int MAX_NESTING = 16;
    private static final int MAX_BITS = 1400;
    private static final Pattern NUMBER = Pattern.compile("(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");
    private static final Pattern DIGITS = Pattern.compile("\\d++");

    private final String text;
    private int position;
    private int nesting;

    private PolynomialParser(String text) {
        this.text = text;
    }

    public static Polynomial parse(String text) {
        PolynomialParser parser = new PolynomialParser(Numbers.plain(text));
        if (text.length() > MAX_LENGTH) {
            throw parser.error("it is past the limit of " + MAX_LENGTH + " characters");
        }
        List<BigFraction> coefficients = parser.sum();
        if (parser.peek() >= 0) {
            throw parser.unexpected();
        }
        return Polynomial.of(coefficients);
    }

    private List<BigFraction> sum() {
        List<BigFraction> sum = new ArrayList<>(product());
        while (peek() == '+' || peek() == '-') {
            List<BigFraction> term = product();
            for (int j = 0; j < term.size(); j++) {
                if (j < sum.size()) {
                    sum.set(j, bounded(sum.get(j).add(term.get(j))));
                } else {
                    sum.add(term.get(j));
                }
            }
        }
        return sum;
    }

    private List<BigFraction> product() {
        List<BigFraction> product = factor();
        while (true) {
            if (take('/')) {
                List<BigFraction> divisor = factor();
                if (divisor.size() > 1 || Numbers.signum(divisor.get(0)) == 0) {
                    throw error(divisor.size() > 1 ? "it divides by x" : "it divides by zero");
                }
                product = multiply(product, List.of(divisor.get(0).reciprocal()));
            } else if (take('*') || peek() == 'x' || peek() == '(') {
                product = multiply(product, factor());
            } else {
                return product;
            }
        }
    }

    private List<BigFraction> factor() {
        boolean negative = false;
        while (peek() == '+' || peek() == '-') {
            negative ^= text.charAt(position++) == '-';
        }
        List<BigFraction> power = power();
        return negative ? power.stream().map(BigFraction::negate).toList() : power;
    }

    private List<BigFraction> power() {
        List<BigFraction> base = atom();
        if (!take('^')) {
            return base;
        }
        boolean bracketed = take('(');
        String digits = token(DIGITS);
        if (peek() == '.' || (peek() == '/' && bracketed)) {
            throw new InvalidGameException(Numbers.quote(text)
                    + " has a power that is not whole. Maybe use a cost of type power, which takes any exponent.");
        }
        if (bracketed && !take(')')) {
            throw unexpected();
        }
        if (digits.length() > 9) {
            throw error("its degree is past the limit of " + Polynomial.MAX_DEGREE);
        }
        int exponent = Integer.parseInt(digits);
        Polynomial.requireDegree(exponent);
        List<BigFraction> power = List.of(BigFraction.ONE);
        for (int j = 0; j < exponent; j++) {
            power = multiply(power, base);
        }
        return power;
    }

    private List<BigFraction> atom() {
        if (take('x')) {
            return List.of(BigFraction.ZERO, BigFraction.ONE);
        }
        if (!take('(')) {
            return List.of(Numbers.parse(token(NUMBER)));
        }
        if (++nesting > MAX_NESTING) {
            throw error("its brackets nest past the limit of " + MAX_NESTING);
        }
        List<BigFraction> inside = sum();
        nesting--;
        if (!take(')')) {
            throw unexpected();
        }
        return inside;
    }

    private List<BigFraction> multiply(List<BigFraction> left, List<BigFraction> right) {
        int degree = left.size() + right.size() - 2;
        Polynomial.requireDegree(degree);
        List<BigFraction> product = new ArrayList<>(Collections.nCopies(degree + 1, BigFraction.ZERO));
        for (int i = 0; i < left.size(); i++) {
            for (int j = 0; j < right.size(); j++) {
                product.set(i + j, bounded(product.get(i + j).add(left.get(i).multiply(right.get(j)))));
            }
        }
        return product;
    }

    private BigFraction bounded(BigFraction value) {
        if (value.getNumerator().bitLength() + value.getDenominator().bitLength() > MAX_BITS) {
            throw error("a coefficient is past the limit of 400 digits");
        }
        return value;
    }

    private String token(Pattern pattern) {
        Matcher match = peek() < 0 ? null : pattern.matcher(text).region(position, text.length());
        if (match == null || !match.lookingAt()) {
            throw unexpected();
        }
        position = match.end();
        return match.group();
    }

    private int peek() {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
        return position < text.length() ? text.charAt(position) : -1;
    }

    private boolean take(char symbol) {
        boolean found = peek() == symbol;
        position += found ? 1 : 0;
        return found;
    }

    private InvalidGameException unexpected() {
        return error(
                position < text.length()
                        ? "'" + text.charAt(position) + "' is out of place at character " + (position + 1)
                        : "it ends too early");
    }

    private InvalidGameException error(String cause) {
        return new InvalidGameException(
                Numbers.quote(text) + " is not a polynomial in x: " + cause + ". Maybe write it like 1 + 0.5x^2.");
    }
}
