package org.polynash.plugin.internal.search;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.number.Ratio;

/**
 * One player's prices, tolls included, for its last and next step in each slot.
 *
 * <p>A floating-point filter: every price is first enclosed in an interval of doubles, and is computed exactly only
 * when intervals overlap; often its lowest 64 bits then suffice. So every comparison has its exact outcome.
 */
final class Offers {
    /** Far more than the relative error of the dozen roundings behind an estimate. */
    private static final double ROUNDING = 0x1p-47;

    private final SearchState state;
    private final int player;
    private Mobility mobility;

    // An offer is twice its slot, plus 1 for the next step. Its interval is empty if the player cannot make it.
    private final double[] low;
    private final double[] high;
    private final @Nullable Ratio[] exact;
    private final PacketPrices.Quote[] quotes;

    Offers(SearchState state, int player, Mobility mobility) {
        this.state = state;
        this.player = player;
        this.mobility = mobility;
        int slots = state.row(player).length;
        low = new double[2 * slots];
        high = new double[2 * slots];
        exact = new Ratio[2 * slots];
        quotes = new PacketPrices.Quote[slots];
        reset(mobility);
    }

    /** Prices everything anew. */
    void reset(Mobility now) {
        mobility = now;
        Arrays.fill(low, Double.POSITIVE_INFINITY);
        Arrays.fill(high, Double.NEGATIVE_INFINITY);
        Arrays.fill(exact, null);
        double step = state.stepEstimate();
        for (int slot = 0; slot < quotes.length; slot++) {
            estimate(slot, mobility.gives(slot), mobility.takes(slot), step);
        }
    }

    /** Prices a slot anew, after a change that left the player's row and the step as they were. */
    void reprice(int slot) {
        exact[2 * slot] = null;
        exact[2 * slot + 1] = null;
        estimate(slot, isMade(2 * slot), isMade(2 * slot + 1), state.stepEstimate());
    }

    private void estimate(int slot, boolean gives, boolean takes, double step) {
        if (gives || takes) {
            PacketPrices.Quote quote = state.quote(player, slot, quotes[slot]);
            quotes[slot] = quote;
            double held = state.held(player, slot).doubleValue();
            double conduct = state.conductEstimate(player, slot);
            if (gives) {
                double size = (held + step) * (Math.abs(quote.fallEstimate) + Double.MIN_NORMAL);
                enclose(2 * slot, step, quote.hereEstimate, conduct * (held - step) * quote.fallEstimate, size);
            }
            if (takes) {
                double size = (held + step) * (Math.abs(quote.riseEstimate) + Double.MIN_NORMAL);
                enclose(2 * slot + 1, step, quote.aboveEstimate, conduct * held * quote.riseEstimate, size);
            }
        }
    }

    private void enclose(int offer, double step, double cost, double ownEffect, double ownSize) {
        RowTolls tolls = state.tolls();
        double toll = tolls.estimate(player, offer / 2, offer % 2 == 1);
        double price = step * (cost + toll) + ownEffect;
        double error = ROUNDING * (step * (Math.abs(cost) + tolls.magnitude(player, offer / 2)) + ownSize);
        // Where doubles overflow, the interval is the whole line.
        boolean known = Double.isFinite(price + error);
        low[offer] = known ? price - error : Double.NEGATIVE_INFINITY;
        high[offer] = known ? price + error : Double.POSITIVE_INFINITY;
    }

    Mobility mobility() {
        return mobility;
    }

    /** The price of the last step in a slot that gives. */
    private Ratio last(int slot) {
        return price(2 * slot);
    }

    /** The price of the next step in a slot that takes. */
    private Ratio next(int slot) {
        return price(2 * slot + 1);
    }

    /** A double that is not below {@link #last}. */
    double lastAtMost(int slot) {
        return high[2 * slot];
    }

    /** A double that is not above {@link #next}. */
    double nextAtLeast(int slot) {
        return low[2 * slot + 1];
    }

    private Ratio price(int offer) {
        Ratio price = exact[offer];
        if (price == null) {
            price = state.price(player, offer / 2, quotes[offer / 2], offer % 2 == 1);
            exact[offer] = price;
        }
        return price;
    }

    private boolean isMade(int offer) {
        return low[offer] <= high[offer];
    }

    private int compare(int left, int right) {
        if (high[left] < low[right]) {
            return -1;
        }
        if (low[left] > high[right]) {
            return 1;
        }
        return differByALong(left, right)
                ? Long.signum(lowBits(left) - lowBits(right))
                : price(left).compareTo(price(right));
    }

    /** Whether two prices have one denominator, and numerators so close that their lowest bits give the difference. */
    private boolean differByALong(int left, int right) {
        BigInteger denominator = quotes[left / 2].denominator;
        double span = Math.max(high[left], high[right]) - Math.min(low[left], low[right]);
        return denominator != null
                && Math.scalb(span, denominator.bitLength()) < 0x1p62
                && denominator.equals(quotes[right / 2].denominator)
                && state.isPlain(player, left / 2)
                && state.isPlain(player, right / 2);
    }

    private long lowBits(int offer) {
        return quotes[offer / 2].lowBits(state.held(player, offer / 2), offer % 2 == 1);
    }

    /** The slot with the dearest last step, or -1 if none gives. */
    int dearestSlot() {
        return dearestLast() >> 1;
    }

    /** Whether a slot gives or takes. */
    boolean isOffered(int slot) {
        return isMade(2 * slot) || isMade(2 * slot + 1);
    }

    /** Takes back both offers of a slot. */
    void withdraw(int slot) {
        Arrays.fill(low, 2 * slot, 2 * slot + 2, Double.POSITIVE_INFINITY);
        Arrays.fill(high, 2 * slot, 2 * slot + 2, Double.NEGATIVE_INFINITY);
    }

    /** At a step of one packet, about how much more the next one in a slot costs than the last. */
    double risePerPacket(int slot) {
        PacketPrices.Quote quote = quotes[slot];
        double bend = quote.bendEstimate();
        return quote.riseEstimate
                + ownRisePerPacket(slot)
                + (bend == 0
                        ? 0
                        : state.conductEstimate(player, slot)
                                * state.held(player, slot).doubleValue()
                                * bend);
    }

    /** The part of {@link #risePerPacket} that comes from the owner's holding one packet more. */
    double ownRisePerPacket(int slot) {
        return state.conductEstimate(player, slot) * quotes[slot].fallEstimate;
    }

    /** Whether a step changes the slope of a slot's cost by less than a share. */
    boolean isStraight(int slot, double share) {
        return quotes[slot].bendEstimate() <= share * quotes[slot].riseEstimate;
    }

    /**
     * By how much the last packet in one slot costs more than that in another, which gives. The difference has a double's
     * precision if it is within a distance, however large the prices are; beyond that it is only roughly right.
     */
    double lastPriceAbove(int slot, int other, double within) {
        int offer = isMade(2 * slot) ? 2 * slot : 2 * slot + 1;
        int base = 2 * other;
        double shift = offer % 2 * risePerPacket(slot);
        if (low[offer] - high[base] - shift > within || low[base] - high[offer] + shift > within) {
            return low[offer] - low[base] - shift;
        }
        return (differByALong(offer, base)
                        ? (lowBits(offer) - lowBits(base)) / quotes[other].denominatorEstimate
                        : price(offer).minus(price(base)).estimate())
                - shift;
    }

    /** What a whole step of an exchange saves. */
    Ratio saving(Exchange exchange) {
        return last(exchange.from()).minus(next(exchange.to()));
    }

    /** The exchange that saves most on a step, cut to what fits, if any saves at all. Its saving is left out. */
    @Nullable
    Exchange best() {
        int from = dearestLast();
        int to = cheapestNext();
        // In one slot the next step never costs less than the last.
        if (from < 0 || to < 0 || from / 2 == to / 2 || compare(from, to) <= 0) {
            return null;
        }
        return mobility.isBox() ? exchange(from, to) : bestWithinPolymatroid(to);
    }

    private int dearestLast() {
        double floor = Double.NEGATIVE_INFINITY;
        for (int offer = 0; offer < low.length; offer += 2) {
            floor = isMade(offer) && low[offer] > floor ? low[offer] : floor;
        }
        int found = -1;
        for (int offer = 0; offer < low.length; offer += 2) {
            if (isMade(offer) && high[offer] >= floor && (found < 0 || compare(offer, found) > 0)) {
                found = offer;
            }
        }
        return found;
    }

    private int cheapestNext() {
        double ceiling = Double.POSITIVE_INFINITY;
        for (int offer = 1; offer < low.length; offer += 2) {
            ceiling = isMade(offer) && high[offer] < ceiling ? high[offer] : ceiling;
        }
        int found = -1;
        for (int offer = 1; offer < low.length; offer += 2) {
            if (isMade(offer) && low[offer] <= ceiling && (found < 0 || compare(offer, found) < 0)) {
                found = offer;
            }
        }
        return found;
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
                Ratio saving = last(sources[slot]).minus(next(slot));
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
