package org.polynash.model.internal.number;

import static java.math.BigInteger.ONE;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.InvalidGameException;

/** Reads and prints exact numbers. */
public final class Numbers {
    /** The most digits, and the largest exponent, of a number in a game. */
    public static final int MAX_DIGITS = 100;

    /** The most digits of a packet count, or of either term of a packet size. */
    public static final int MAX_PACKET_DIGITS = 2000;

    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)(?:[eE]([+-]?\\d++))?");
    private static final BigInteger FIVE = BigInteger.valueOf(5);

    private Numbers() {}

    /** Reads {@code 12}, {@code 0.1}, {@code 2.5e-3} or {@code 1/3} exactly, within {@link #MAX_DIGITS}. */
    public static BigFraction parse(String text) {
        return parse(text, MAX_DIGITS);
    }

    public static BigFraction parse(String text, int maxDigits) {
        int slash = text.indexOf('/');
        if (slash < 0) {
            return decimal(text, text, maxDigits);
        }
        BigFraction divisor = decimal(text.substring(slash + 1), text, maxDigits);
        if (signum(divisor) == 0) {
            throw new InvalidGameException(quote(text) + " divides by zero.");
        }
        return decimal(text.substring(0, slash), text, maxDigits).divide(divisor);
    }

    private static BigFraction decimal(String part, String text, int maxDigits) {
        String plain = plain(part).strip();
        Matcher match = DECIMAL.matcher(plain);
        if (!match.matches()) {
            throw new InvalidGameException(
                    quote(text) + " is not a number. Maybe write it like 12, 0.5, 2.5e-3 or 1/3.");
        }
        String exponent = match.group(2);
        int digits = match.group(1).length() - (match.group(1).contains(".") ? 1 : 0);
        if (digits > maxDigits
                || (exponent != null && (exponent.length() > 8 || Math.abs(Integer.parseInt(exponent)) > maxDigits))) {
            throw new InvalidGameException(quote(text) + " is past the limit of " + maxDigits
                    + " digits and an exponent of " + maxDigits + ". Maybe choose other units.");
        }
        return Ratio.of(new BigDecimal(plain)).toFraction();
    }

    /** Undoes what a word processor does to a number or a formula. */
    public static String plain(String text) {
        return text.replace('−', '-')
                .replace('–', '-')
                .replace('\u00a0', ' ')
                .replace('×', '*')
                .replace('·', '*')
                .replace("²", "^2")
                .replace("³", "^3");
    }

    /** The exact value of any number. A double counts as the decimal that prints it, so 0.1 is one tenth. */
    public static BigFraction exact(Number number) {
        if (number instanceof BigFraction fraction) {
            // The library's zero from a double has the denominator 2^1075.
            return signum(fraction) == 0 ? BigFraction.ZERO : fraction;
        }
        if (number instanceof Integer || number instanceof Long) {
            return new BigFraction(number.longValue());
        }
        return parse(number.toString(), MAX_PACKET_DIGITS);
    }

    /** As {@link #exact}, but refuses a negative value in the name of {@code what}. */
    public static BigFraction nonNegative(Number number, String what) {
        BigFraction value = exact(number);
        if (signum(value) < 0) {
            throw new InvalidGameException(what + " is " + brief(value) + ", but must not be negative.");
        }
        return value;
    }

    /** As {@link #exact}, but refuses zero or less in the name of {@code what}. */
    public static BigFraction positive(Number number, String what) {
        BigFraction value = exact(number);
        if (signum(value) <= 0) {
            throw new InvalidGameException(what + " is " + brief(value) + ", but must be positive.");
        }
        return value;
    }

    public static int signum(BigFraction value) {
        return value.getNumerator().signum();
    }

    public static BigInteger lcm(BigInteger a, BigInteger b) {
        return a.mod(b).signum() == 0 ? a : a.multiply(b.divide(a.gcd(b)));
    }

    /** Adds in a long what fits one, so that a row of usual counts makes one number and not one for each term. */
    public static BigInteger sum(BigInteger[] counts) {
        CountSum sum = new CountSum();
        for (BigInteger count : counts) {
            sum.add(count);
        }
        return sum.total();
    }

    /** The nearest double; {@code BigFraction.doubleValue()} is wrong for long terms. */
    public static double toDouble(BigFraction value) {
        return Ratio.of(value).toDouble();
    }

    /** The whole number nearest to a finite double. */
    public static BigInteger round(double value) {
        int excess = Math.getExponent(value) - 61;
        return excess <= 0
                ? BigInteger.valueOf(Math.round(value))
                : BigInteger.valueOf((long) Math.scalb(value, -excess)).shiftLeft(excess);
    }

    /** Exact text as {@code 3} or {@code 1/10}, the form of result files. */
    public static String fraction(BigFraction value) {
        return value.getDenominator().equals(ONE)
                ? value.getNumerator().toString()
                : value.getNumerator() + "/" + value.getDenominator();
    }

    /** Whether a decimal of finite length has this value. */
    public static boolean isDecimal(BigFraction value) {
        BigInteger rest =
                value.getDenominator().shiftRight(value.getDenominator().getLowestSetBit());
        while (rest.mod(FIVE).signum() == 0) {
            rest = rest.divide(FIVE);
        }
        return rest.equals(ONE);
    }

    /** Exact text: a decimal where one ends, and a fraction otherwise. */
    public static String text(BigFraction value) {
        return isDecimal(value) ? value.bigDecimalValue().stripTrailingZeros().toPlainString() : fraction(value);
    }

    /** Text for a message: exact where that is short, and 15 digits otherwise. */
    public static String brief(BigFraction value) {
        String exact = text(value);
        return exact.length() <= 24
                ? exact
                : Rounding.NEAREST.toDigits(value, 15).toString();
    }

    /** A user's text in quotes, cut short if it is long. */
    public static String quote(String text) {
        return '"' + (text.length() <= 80 ? text : text.substring(0, 77) + "...") + '"';
    }
}
