package org.polynash.plugin.internal.search;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.number.Ratio;
import org.polynash.plugin.internal.number.DoubleDouble;

/**
 * One player's prices, tolls included, for its last and next step in each slot. An offer is numbered twice its slot, plus
 * 1 for the next step.
 *
 * <p>A floating-point filter: every price is first estimated in double-double arithmetic, with a bound on its error, and is
 * computed exactly only when that cannot tell two prices apart. So every comparison has its exact outcome.
 */
final class Offers {
    // Far more than the relative error of an estimate, with and without its tail.
    private static final double FINE_ERROR = 0x1p-96;
    private static final double COARSE_ERROR = 0x1p-47;

    /** Below this size the tail of a number may have underflowed. */
    private static final double TINY = 0x1p-900;

    // An offer's numbers lie together. Its error is negative if the player cannot make it.
    private static final int HEAD = 0;
    private static final int TAIL = 1;
    private static final int ERROR = 2;
    private static final int NUMBERS = 3;

    private final SearchState state;
    private final int player;
    private final double[] estimates;
    private final PacketPrices.Quote[] quotes;
    private final DoubleDouble sum = new DoubleDouble();
    private Mobility mobility;
    private @Nullable Ratio @Nullable [] exact;

    Offers(SearchState state, int player, Mobility mobility) {
        this.state = state;
        this.player = player;
        this.mobility = mobility;
        quotes = new PacketPrices.Quote[state.row(player).length];
        estimates = new double[2 * NUMBERS * quotes.length];
        reset(mobility);
    }

    /** Prices everything anew. */
    void reset(Mobility now) {
        mobility = now;
        exact = null;
        for (int slot = 0; slot < quotes.length; slot++) {
            estimate(slot, mobility.gives(slot), mobility.takes(slot));
        }
    }

    /** Prices a slot anew, after a change that left the player's row and the step as they were. */
    void reprice(int slot) {
        if (exact != null) {
            Arrays.fill(exact, 2 * slot, 2 * slot + 2, null);
        }
        estimate(slot, isMade(2 * slot), isMade(2 * slot + 1));
    }

    /** Takes back both offers of a slot. */
    void withdraw(int slot) {
        estimates[NUMBERS * 2 * slot + ERROR] = -1;
        estimates[NUMBERS * (2 * slot + 1) + ERROR] = -1;
    }

    private void estimate(int slot, boolean gives, boolean takes) {
        withdraw(slot);
        if (!gives && !takes) {
            return;
        }
        PacketPrices.Quote quote = state.quote(player, slot, quotes[slot]);
        quotes[slot] = quote;
        BigInteger count = state.held(player, slot);
        double held = count.doubleValue();
        double tail = DoubleDouble.tailOf(count, held);
        double error = quote.hasTails && Math.abs(held) < 0x1p106 ? FINE_ERROR : COARSE_ERROR;
        double step = state.stepEstimate();
        double others = held - step;
        double othersTail = tail + DoubleDouble.lostInSum(held, -step, others);
        if (state.lattice().hasStorage()) {
            // A weighted step is no power of two.
            BigInteger rest = count.subtract(quote.stepGrains);
            step = quote.stepGrains.doubleValue();
            others = rest.doubleValue();
            othersTail = DoubleDouble.tailOf(rest, others);
            error = Math.abs(others) < 0x1p106 ? error : COARSE_ERROR;
        }
        double reach = Math.abs(held) + step;
        if (gives) {
            enclose(2 * slot, quote.hereEstimate, quote.fallEstimate, others, othersTail, reach, error);
        }
        if (takes) {
            enclose(2 * slot + 1, quote.aboveEstimate, quote.riseEstimate, held, tail, reach, error);
        }
    }

    /** The price is step × (cost + toll) + conduct × packets × slope, and the packets are no more than the reach. */
    private void enclose(
            int offer,
            DoubleDouble cost,
            DoubleDouble slope,
            double packets,
            double packetsTail,
            double reach,
            double share) {
        double step = state.stepEstimate();
        DoubleDouble conduct = state.conductEstimate(player, offer / 2);
        double felt = packets;
        double feltTail = packetsTail;
        if (conduct.head != 1 || conduct.tail != 0) {
            felt = conduct.head * packets;
            feltTail = DoubleDouble.lostInProduct(conduct.head, conduct.tail, packets, packetsTail, felt);
        }
        sum.set(step * cost.head, step * cost.tail).addProduct(felt, feltTail, slope.head, slope.tail);
        double tolls = state.tolls().addEstimate(player, offer / 2, offer % 2 == 1, step, sum);
        double error = share * (step * Math.abs(cost.head) + tolls + reach * (Math.abs(slope.head) + TINY));
        // Where doubles overflow, the estimate tells nothing.
        boolean known = Double.isFinite(sum.head + sum.tail + error);
        estimates[NUMBERS * offer + HEAD] = known ? sum.head : 0;
        estimates[NUMBERS * offer + TAIL] = known ? sum.tail : 0;
        estimates[NUMBERS * offer + ERROR] = known ? error : Double.POSITIVE_INFINITY;
    }

    Mobility mobility() {
        return mobility;
    }

    /** A double that is not below the price of the last step in a slot that gives. */
    double lastAtMost(int slot) {
        return Math.nextUp(estimates[NUMBERS * 2 * slot + HEAD] + error(2 * slot));
    }

    /** A double that is not above the price of the next step in a slot that takes. */
    double nextAtLeast(int slot) {
        return Math.nextDown(estimates[NUMBERS * (2 * slot + 1) + HEAD] - error(2 * slot + 1));
    }

    private Ratio price(int offer) {
        if (exact == null) {
            exact = new Ratio[2 * quotes.length];
        }
        Ratio price = exact[offer];
        if (price == null) {
            price = state.price(player, offer / 2, quotes[offer / 2], offer % 2 == 1);
            exact[offer] = price;
        }
        return price;
    }

    private double error(int offer) {
        return estimates[NUMBERS * offer + ERROR];
    }

    private boolean isMade(int offer) {
        return error(offer) >= 0;
    }

    /** About by how much one price exceeds another. */
    private double difference(int left, int right) {
        return (estimates[NUMBERS * left + HEAD] - estimates[NUMBERS * right + HEAD])
                + (estimates[NUMBERS * left + TAIL] - estimates[NUMBERS * right + TAIL]);
    }

    private int compare(int left, int right) {
        double difference = difference(left, right);
        if (Math.abs(difference) > error(left) + error(right)) {
            return difference > 0 ? 1 : -1;
        }
        return price(left).compareTo(price(right));
    }

    /** The slot with the dearest last step, or -1 if none gives. */
    int dearestSlot() {
        return extreme(0, 1) >> 1;
    }

    /** Of every second offer from the first on, the dearest for the sign 1 and the cheapest for -1, or else -1. */
    private int extreme(int first, int sign) {
        int found = -1;
        for (int offer = first; offer < 2 * quotes.length; offer += 2) {
            if (isMade(offer) && (found < 0 || sign * compare(offer, found) > 0)) {
                found = offer;
            }
        }
        return found;
    }

    /** Whether a slot gives or takes. */
    boolean isOffered(int slot) {
        return isMade(2 * slot) || isMade(2 * slot + 1);
    }

    /** At a step of one packet, about how much more the next one in a slot costs than the last. */
    double risePerPacket(int slot) {
        PacketPrices.Quote quote = quotes[slot];
        double bend = quote.bendEstimate();
        double bent = bend == 0
                ? 0
                : state.conductEstimate(player, slot).head
                        * state.held(player, slot).doubleValue()
                        * bend;
        return quote.riseEstimate.head + ownRisePerPacket(slot) + bent;
    }

    /** The part of {@link #risePerPacket} that comes from the owner's holding one packet more. */
    double ownRisePerPacket(int slot) {
        return state.conductEstimate(player, slot).head * quotes[slot].fallEstimate.head;
    }

    /** Whether a step changes the slope of a slot's cost by less than a share. */
    boolean isStraight(int slot, double share) {
        return quotes[slot].bendEstimate() <= share * quotes[slot].riseEstimate.head;
    }

    /**
     * By how much the last packet in one slot costs more than that in another, which gives.
     *
     * @param rise the first slot's {@link #risePerPacket}
     * @param within up to this size, the difference must be right to the given error; beyond, it is only roughly so
     */
    double lastPriceAbove(int slot, int other, double rise, double within, double tolerated) {
        int offer = isMade(2 * slot) ? 2 * slot : 2 * slot + 1;
        double difference = difference(offer, 2 * other) - offer % 2 * rise;
        double error = error(offer) + error(2 * other);
        return error <= tolerated || Math.abs(difference) - error > within
                ? difference
                : price(offer).minus(price(2 * other)).estimate() - offer % 2 * rise;
    }

    /** What a whole step of an exchange saves. */
    Ratio saving(Exchange exchange) {
        return price(2 * exchange.from()).minus(price(2 * exchange.to() + 1));
    }

    /** About {@link #saving}, to twelve digits, or NaN if the estimates are not that good. */
    double savingEstimate(Exchange exchange) {
        double saving = difference(2 * exchange.from(), 2 * exchange.to() + 1);
        return error(2 * exchange.from()) + error(2 * exchange.to() + 1) < 1e-12 * saving ? saving : Double.NaN;
    }

    /** The exchange that saves most on a step, cut to what fits, if any saves at all. Its saving is left out. */
    @Nullable
    Exchange best() {
        int from = extreme(0, 1);
        int to = extreme(1, -1);
        // In one slot the next step never costs less than the last.
        if (from < 0 || to < 0 || from / 2 == to / 2 || compare(from, to) <= 0) {
            return null;
        }
        return mobility.isBox() ? exchange(from, to) : bestWithinPolymatroid(to);
    }

    /** Each slot that takes is matched with the dearest one that can serve it. */
    private @Nullable Exchange bestWithinPolymatroid(int cheapest) {
        int[] dearestFirst = IntStream.range(0, quotes.length)
                .filter(slot -> isMade(2 * slot) && compare(2 * slot, cheapest) > 0)
                .boxed()
                .sorted((left, right) -> compare(2 * right, 2 * left))
                .mapToInt(Integer::intValue)
                .toArray();
        int[] sources = mobility.filling().firstSources(dearestFirst);
        int bestSlot = -1;
        Ratio most = Ratio.ZERO;
        for (int slot = 0; slot < sources.length; slot++) {
            if (sources[slot] >= 0 && isMade(2 * slot + 1) && compare(2 * sources[slot], 2 * slot + 1) > 0) {
                Ratio saving = price(2 * sources[slot]).minus(price(2 * slot + 1));
                if (saving.compareTo(most) > 0) {
                    bestSlot = slot;
                    most = saving;
                }
            }
        }
        return bestSlot < 0 ? null : exchange(2 * sources[bestSlot], 2 * bestSlot + 1);
    }

    private Exchange exchange(int from, int to) {
        BigInteger packets = mobility.capacity(from / 2, to / 2, state.step());
        return Exchange.leg(player, from / 2, to / 2, packets);
    }
}
