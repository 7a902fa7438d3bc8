package org.polynash.model.internal.number;

import java.math.BigInteger;

/** An exact running sum of counts. Most counts fit a long although their sums do not, and adding those makes no garbage. */
public final class CountSum {
    /** The sum is high × 2<sup>32</sup> + low + rest. Neither long can overflow in 2<sup>31</sup> additions. */
    private long high;

    private long low;
    private BigInteger rest = BigInteger.ZERO;

    public void add(BigInteger count) {
        if (count.bitLength() < Long.SIZE) {
            long value = count.longValue();
            high += value >> Integer.SIZE;
            low += Integer.toUnsignedLong((int) value);
        } else {
            rest = rest.add(count);
        }
    }

    public BigInteger total() {
        long upper = high + (low >> Integer.SIZE);
        long lower = Integer.toUnsignedLong((int) low);
        return rest.add(
                upper == (int) upper
                        ? BigInteger.valueOf(upper << Integer.SIZE | lower)
                        : BigInteger.valueOf(upper).shiftLeft(Integer.SIZE).add(BigInteger.valueOf(lower)));
    }
}
