package org.polynash.plugin.internal.exact;

import java.math.BigInteger;
import org.apache.commons.math3.Field;
import org.apache.commons.math3.FieldElement;

/** A whole number modulo the prime 2<sup>61</sup> - 1: exact arithmetic in which nothing grows. */
record Residue(long value) implements FieldElement<Residue> {
    static final int BITS = 61;
    static final long PRIME = (1L << BITS) - 1;
    static final BigInteger MODULUS = BigInteger.valueOf(PRIME);
    static final Residue ZERO = new Residue(0);
    static final Residue ONE = new Residue(1);

    private static final Field<Residue> FIELD = new Field<>() {
        @Override
        public Residue getZero() {
            return ZERO;
        }

        @Override
        public Residue getOne() {
            return ONE;
        }

        @Override
        public Class<Residue> getRuntimeClass() {
            return Residue.class;
        }
    };

    static Residue of(BigInteger number) {
        return new Residue(
                number.bitLength() < Long.SIZE
                        ? Math.floorMod(number.longValue(), PRIME)
                        : number.mod(MODULUS).longValue());
    }

    boolean isZero() {
        return value == 0;
    }

    @Override
    public Residue add(Residue other) {
        return folded(value + other.value);
    }

    @Override
    public Residue subtract(Residue other) {
        return folded(value + PRIME - other.value);
    }

    @Override
    public Residue negate() {
        return ZERO.subtract(this);
    }

    @Override
    public Residue multiply(int factor) {
        return multiply(of(BigInteger.valueOf(factor)));
    }

    /** Since 2<sup>61</sup> is 1, the product's bits from there up are added to those below. */
    @Override
    public Residue multiply(Residue other) {
        long low = value * other.value;
        long high = (Math.multiplyHigh(value, other.value) << (Long.SIZE - BITS)) | (low >>> BITS);
        return folded((low & PRIME) + high);
    }

    @Override
    public Residue divide(Residue other) {
        return multiply(other.reciprocal());
    }

    /** By Fermat's little theorem. */
    @Override
    public Residue reciprocal() {
        Residue power = ONE;
        Residue square = this;
        for (long exponent = PRIME - 2; exponent > 0; exponent >>= 1) {
            power = (exponent & 1) == 1 ? power.multiply(square) : power;
            square = square.multiply(square);
        }
        return power;
    }

    @Override
    public Field<Residue> getField() {
        return FIELD;
    }

    private static Residue folded(long belowTwicePrime) {
        return new Residue(belowTwicePrime >= PRIME ? belowTwicePrime - PRIME : belowTwicePrime);
    }
}
