package org.polynash.model.internal.game;

import java.math.BigInteger;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.internal.number.Ratio;

/**
 * What a packet in a slot amounts to. Most packets load their resource by their size. A store's discharge is a negative count
 * of packets, each of which has the weight of the store's efficiency and costs its wear.
 *
 * <p>So that totals stay whole numbers, they are counted in <em>grains</em>: the largest part of a packet that all of a game's
 * efficiencies are multiples of. Without losses a grain is a packet. A game has one object for each distinct weight.
 */
public final class Weight {
    private final Ratio share;
    private final BigInteger grains;
    private final Ratio wear;
    private final boolean plain;
    private final boolean oneGrain;

    Weight(BigFraction share, BigFraction wear, BigInteger grainsInPacket) {
        this.share = Ratio.of(share);
        this.wear = Ratio.of(wear);
        grains = this.share.times(grainsInPacket).floor();
        plain = share.equals(BigFraction.ONE) && this.wear.signum() == 0;
        oneGrain = grains.equals(BigInteger.ONE);
    }

    /** Whether a packet has its full size, and no wear. */
    public boolean isPlain() {
        return plain;
    }

    /** The load of a unit. */
    public Ratio share() {
        return share;
    }

    /** The cost of discharging a unit, which a higher count spares. */
    public Ratio wear() {
        return wear;
    }

    /** The load of one packet, in grains. */
    public BigInteger grains() {
        return grains;
    }

    /** The load of some packets, in grains. */
    public BigInteger grains(BigInteger packets) {
        return oneGrain ? packets : packets.multiply(grains);
    }

    /** What a unit in the slot costs, where a unit of load has a price. */
    public Ratio price(Ratio ofLoad) {
        return plain ? ofLoad : ofLoad.times(share).minus(wear);
    }
}
