package org.polynash.plugin.internal.search;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.polynash.model.internal.game.Strategies;

/**
 * For a run of players, the groups of slots whose prices almost tie, in flat arrays. An entry is one slot of a group.
 * Only a polymatroid gives a player more than one group.
 */
final class NearTies {
    /** Two prices almost tie if this many packets would close the gap. No count may move further. */
    private static final int NEAR = 64;

    /** The least saving that counts, as a share of what one packet does to a price. Exact ties must stay put. */
    static final double LEAST_SAVING = 1e-6;

    /** A cost counts as straight if a packet changes its slope by less than this share. */
    private static final double STRAIGHT = 1e-6;

    /** For each group, its player and the entry after its last. */
    int[] player = new int[16];

    int[] end = new int[16];
    int groups;

    // For each entry: its slot and resource; the price of its last packet, less the group's dearest; what a packet of
    // anybody's, and of its owner's, adds to that; and how many packets it may lose and gain.
    int[] slot;
    int[] resource;
    double[] price;
    double[] perTotal;
    double[] perOwn;
    byte[] spare;
    byte[] room;

    /** Whether some player under caps alone gains by more than a few packets. */
    boolean far;

    private final SearchState state;
    private int entries;

    NearTies(SearchState state, int fromPlayer, int toPlayer) {
        this.state = state;
        int pairs = IntStream.range(fromPlayer, toPlayer)
                .map(i -> state.row(i).length)
                .sum();
        slot = new int[pairs];
        resource = new int[pairs];
        price = new double[pairs];
        perTotal = new double[pairs];
        perOwn = new double[pairs];
        spare = new byte[pairs];
        room = new byte[pairs];
        for (int i = fromPlayer; i < toPlayer && !far; i++) {
            Offers offers = state.offers(i, ONE);
            // Each group gathers the slots around the dearest last packet that is not in a group yet.
            for (int dearest = offers.dearestSlot();
                    dearest >= 0;
                    dearest = offers.mobility().isBox() ? -1 : offers.dearestSlot()) {
                addGroup(i, offers, dearest);
            }
        }
        // Most slots are at a bound, and a large game holds all runs at once.
        slot = Arrays.copyOf(slot, entries);
        resource = Arrays.copyOf(resource, entries);
        price = Arrays.copyOf(price, entries);
        perTotal = Arrays.copyOf(perTotal, entries);
        perOwn = Arrays.copyOf(perOwn, entries);
        spare = Arrays.copyOf(spare, entries);
        room = Arrays.copyOf(room, entries);
    }

    private void addGroup(int i, Offers offers, int dearest) {
        Strategies strategies = state.lattice().strategies(i);
        BigInteger[] row = state.row(i);
        int first = entries;
        double reach = NEAR * offers.risePerPacket(dearest);
        for (int j = 0; j < row.length; j++) {
            if (!offers.isOffered(j)) {
                continue;
            }
            double rise = offers.risePerPacket(j);
            double within = reach + NEAR * rise;
            double above = offers.lastPriceAbove(j, dearest, rise, within, LEAST_SAVING * within / NEAR);
            if (Math.abs(above) <= within && offers.isStraight(j, STRAIGHT)) {
                slot[entries] = j;
                resource[entries] = state.lattice().slots(i)[j];
                price[entries] = above;
                perOwn[entries] = offers.ownRisePerPacket(j);
                perTotal[entries] = rise - perOwn[entries];
                spare[entries] = distance(strategies.minimum(j), row[j]);
                room[entries++] = distance(row[j], strategies.cap(j));
            }
            far |= above < -within
                    && offers.mobility().isBox()
                    && offers.mobility().takes(j);
        }
        offers.withdraw(dearest);
        for (int entry = first; entry < entries; entry++) {
            offers.withdraw(slot[entry]);
        }
        if (entries - first < 2) {
            entries = first;
            return;
        }
        if (groups == end.length) {
            player = Arrays.copyOf(player, 2 * groups);
            end = Arrays.copyOf(end, 2 * groups);
        }
        player[groups] = i;
        end[groups++] = entries;
    }

    /** How far one count lies above another, up to {@link #NEAR}. Their lowest bits mostly show that it is further. */
    private static byte distance(BigInteger low, BigInteger high) {
        long difference = high.longValue() - low.longValue();
        boolean near =
                difference >= 0 && difference < NEAR && high.subtract(low).bitLength() < Byte.SIZE;
        return (byte) (near ? difference : NEAR);
    }
}
