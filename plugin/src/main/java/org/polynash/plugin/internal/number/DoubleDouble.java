package org.polynash.plugin.internal.number;

import java.math.BigInteger;
import org.polynash.model.internal.number.Ratio;

/**
 * A running sum with twice a double's digits, as the unevaluated sum of a head and a far smaller tail (Dekker 1971). It is
 * mutable, and its products use fused multiply-adds, because the inner loops that use it cannot afford an object for each
 * operation.
 */
public final class DoubleDouble {
    /** Counts up to this many bits have an exact tail. */
    public static final int EXACT_BITS = 106;

    public double head;
    public double tail;

    /** A fraction, with a relative error below 2<sup>-100</sup> unless it overflows or underflows. */
    public static DoubleDouble of(Ratio value) {
        double head = value.estimate();
        return new DoubleDouble()
                .set(
                        head,
                        Double.isFinite(head) ? value.minus(Ratio.exactly(head)).estimate() : 0);
    }

    /** What a count exceeds its nearest double by, or zero if it has more than {@link #EXACT_BITS}. */
    public static double tailOf(BigInteger count, double head) {
        int shift = Math.getExponent(head) - 52;
        if (shift <= 0 || shift > EXACT_BITS - 53) {
            return 0;
        }
        // The difference is small, so the lowest 64 bits of both numbers give it.
        long digits = (Double.doubleToRawLongBits(head) & ((1L << 52) - 1)) | (1L << 52);
        return (double) (count.longValue() - ((head < 0 ? -digits : digits) << shift));
    }

    public DoubleDouble set(double head, double tail) {
        this.head = head;
        this.tail = tail;
        return this;
    }

    /** Adds the product of two numbers, each given as a head and a tail. */
    public DoubleDouble addProduct(double head1, double tail1, double head2, double tail2) {
        double product = head1 * head2;
        double sum = head + product;
        double rest = lostInSum(head, product, sum) + (tail + lostInProduct(head1, tail1, head2, tail2, product));
        head = sum + rest;
        tail = lostInSum(sum, rest, head);
        return this;
    }

    /** What rounding took from a sum of two doubles, exactly (Knuth's two-sum). */
    public static double lostInSum(double one, double other, double sum) {
        double part = sum - one;
        return (one - (sum - part)) + (other - part);
    }

    /** What the rounded product of two heads lacks of the product of the two whole numbers. */
    public static double lostInProduct(double head1, double tail1, double head2, double tail2, double product) {
        return Math.fma(head1, tail2, Math.fma(tail1, head2, Math.fma(head1, head2, -product)));
    }
}
