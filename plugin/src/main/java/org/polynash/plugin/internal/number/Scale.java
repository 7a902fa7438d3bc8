package org.polynash.plugin.internal.number;

import java.math.BigInteger;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/**
 * The unit in which a pass measures changes of loads and of prices: a power of two, the same for both, so that slopes
 * keep their values. It is 1 until the changes grow too small for doubles, and so the packet size does not matter.
 */
public final class Scale {
    /** Stands for any larger number, and can still be squared. */
    public static final double HUGE = 0x1p480;

    private static final int LEAST_EXPONENT = -100;

    /** The unit, or 0 if it is below all doubles. */
    public final double unit;

    /** The packet size in units, or 0 if it is below all doubles. */
    public final double packet;

    private final int unitExponent;
    private final int packetExponent;
    private final double packetDigits;

    private Scale(double packetDigits, int packetExponent, int unitExponent) {
        this.packetDigits = packetDigits;
        this.packetExponent = packetExponent;
        this.unitExponent = unitExponent;
        unit = Math.scalb(1.0, unitExponent);
        packet = Math.scalb(packetDigits, packetExponent - unitExponent);
    }

    public static Scale of(Ratio packet) {
        int exponent = packet.numerator().bitLength() - packet.denominator().bitLength();
        return new Scale(shifted(packet, -exponent).toDouble(), exponent, 0);
    }

    /** The scale of the pass that follows one whose changes had this size. */
    public Scale after(double size) {
        int shortfall = size > 0 ? Math.min(0, Math.getExponent(size) - LEAST_EXPONENT) : 0;
        return new Scale(packetDigits, packetExponent, unitExponent + shortfall);
    }

    /** The same unit, on a lattice that is finer by so many bits. */
    public Scale finer(int bits) {
        return new Scale(packetDigits, packetExponent - bits, unitExponent);
    }

    /** A count of packets in units. */
    public double amount(BigInteger packets) {
        return packet >= Double.MIN_NORMAL
                ? bounded(packets.doubleValue() * packet)
                : times(packets, packetDigits, packetExponent - unitExponent);
    }

    /** A count of packets as a plain load. */
    public double load(BigInteger packets) {
        return unitExponent == 0 ? amount(packets) : times(packets, packetDigits, packetExponent);
    }

    private static double times(BigInteger packets, double digits, int exponent) {
        int excess = Math.max(0, packets.bitLength() - Long.SIZE);
        return bounded(Math.scalb(packets.shiftRight(excess).doubleValue() * digits, exponent + excess));
    }

    /** An exact load or price in units. */
    public double measure(Ratio value) {
        return bounded(shifted(value, -unitExponent).estimate());
    }

    /** The exact value of a finite number of units. */
    public Ratio exact(double units) {
        return shifted(Ratio.exactly(units), unitExponent);
    }

    /** The whole packets nearest to an amount, which must be finite. */
    public BigInteger packets(double amount) {
        double packets = amount / packet;
        return packet >= Double.MIN_NORMAL && Double.isFinite(packets)
                ? Numbers.round(packets)
                : whole(amount / packetDigits, unitExponent - packetExponent);
    }

    /** The binary places that resolve a price far below what one packet does to it. */
    public int priceBits() {
        return Math.max(0, -packetExponent) + 48;
    }

    /** A price in units, as a whole number of its last {@linkplain #priceBits binary place}. */
    public BigInteger fixedPoint(double price) {
        return whole(price, unitExponent + priceBits());
    }

    /** The inverse of {@link #fixedPoint}. */
    public double price(BigInteger fixedPoint) {
        return times(fixedPoint, 1, -unitExponent - priceBits());
    }

    private static BigInteger whole(double value, int exponent) {
        int excess = Math.max(0, Math.getExponent(value) + exponent - 60);
        return Numbers.round(Math.scalb(value, exponent - excess)).shiftLeft(excess);
    }

    private static Ratio shifted(Ratio value, int bits) {
        if (bits == 0) {
            return value;
        }
        return bits > 0
                ? new Ratio(value.numerator().shiftLeft(bits), value.denominator())
                : new Ratio(value.numerator(), value.denominator().shiftLeft(-bits));
    }

    /** The value, unless it is huge or no number. */
    public static double bounded(double value) {
        return Math.abs(value) <= HUGE ? value : value < 0 ? -HUGE : HUGE;
    }
}
