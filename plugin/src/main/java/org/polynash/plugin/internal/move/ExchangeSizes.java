package org.polynash.plugin.internal.move;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.Random;

/**
 * Draws the number of packets in a random exchange. Every power of two can come up, but at the paper's packet size
 * there are some fifty of them and only a few help at a time. So most draws lie just under the share of the demand
 * that the score still is of its worst value: near an equilibrium, gains shrink in step with the distance to it.
 */
public final class ExchangeSizes {
    private static final double ALL_THAT_FITS = 0.1;
    private static final double FOCUSED = 0.6;
    private static final int FOCUSED_POWERS = 8;

    private double worst;
    private int halvings;

    /** Takes the score of the working solution, in which zero is best. */
    public void follow(double score) {
        worst = Math.max(worst, Math.abs(score));
        halvings = worst == 0 ? 0 : -Math.getExponent(Math.abs(score) / worst);
    }

    /** From one packet up to a positive capacity. */
    public BigInteger draw(BigInteger capacity, BigInteger demand, Random random) {
        double kind = random.nextDouble();
        if (kind < ALL_THAT_FITS) {
            return capacity;
        }
        int highest = capacity.bitLength();
        int powers = highest + 1;
        if (kind < ALL_THAT_FITS + FOCUSED) {
            highest = Math.max(0, Math.min(highest, demand.bitLength() - halvings));
            powers = Math.min(highest + 1, FOCUSED_POWERS);
        }
        return ONE.shiftLeft(highest - random.nextInt(powers)).min(capacity);
    }
}
