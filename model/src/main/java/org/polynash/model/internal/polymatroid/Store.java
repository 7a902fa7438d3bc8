package org.polynash.model.internal.polymatroid;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * A store as a polymatroid. Of m periods, period t has two elements: what is charged, at t, and minus what is discharged, at
 * m + t. The sum over the first periods is the store's <em>level</em>, measured from its start. No run of periods may add more than
 * takes the level from its floor before to its ceiling after. Those ranks are modular on runs that overlap, so they define a
 * polymatroid, and its bases are the schedules that keep the floor and the ceiling and end at the demand.
 */
public record Store(int periods, BigInteger floor, BigInteger ceiling, BigInteger demand) implements Polymatroid {
    /** The least level after so many periods. */
    public BigInteger floor(int after) {
        return after == 0 ? ZERO : after == periods ? demand : floor;
    }

    /** The highest level after so many periods. */
    public BigInteger ceiling(int after) {
        return after == 0 ? ZERO : after == periods ? demand : ceiling;
    }

    /** The level after each number of periods, from none to all. */
    public BigInteger[] levels(BigInteger[] counts) {
        BigInteger[] levels = new BigInteger[periods + 1];
        levels[0] = ZERO;
        for (int t = 0; t < periods; t++) {
            levels[t + 1] = levels[t].add(counts[t]).add(counts[periods + t]);
        }
        return levels;
    }

    /** The elements of the periods from one up to another. */
    BitSet elements(int from, int to) {
        BitSet set = new BitSet();
        set.set(from, to);
        set.set(periods + from, periods + to);
        return set;
    }

    @Override
    public Filling empty(int size) {
        return at(Collections.nCopies(size, ZERO).toArray(BigInteger[]::new));
    }

    @Override
    public Filling at(BigInteger[] counts) {
        return new StoreLevels(this, levels(counts));
    }

    /** Follows the level, lifts it to the floor for nothing, and counts what spills over the ceiling. */
    @Override
    public TightestSet shortfall(BigInteger[] counts) {
        BigInteger level = ZERO;
        BigInteger spilled = ZERO;
        BitSet violated = new BitSet();
        for (int t = 0, run = 0; t < periods; t++) {
            level = level.add(counts[t]).add(counts[periods + t]);
            if (level.compareTo(ceiling(t + 1)) > 0) {
                spilled = spilled.add(level.subtract(ceiling(t + 1)));
                level = ceiling(t + 1);
                violated.set(run, t + 1);
                violated.set(periods + run, periods + t + 1);
                run = t + 1;
            } else if (level.compareTo(floor(t + 1)) <= 0) {
                level = floor(t + 1);
                run = t + 1;
            }
        }
        return new TightestSet(spilled.negate(), violated);
    }

    /**
     * The greedy algorithm in one pass through time, in O(m log m). Each way to hold more stays on offer. A level below the floor
     * takes the offers that come first in the order, and those that come last are withdrawn where the ceiling leaves no room for them.
     */
    @Override
    public void raise(BigInteger[] counts, int[] order, IntFunction<BigInteger> limit, BigInteger left) {
        int[] ranks = new int[counts.length];
        Arrays.fill(ranks, -1);
        for (int rank = order.length - 1; rank >= 0; rank--) {
            ranks[order[rank]] = rank;
        }
        TreeMap<Integer, BigInteger> offers = new TreeMap<>();
        BigInteger level = ZERO;
        BigInteger offered = ZERO;
        for (int t = 0; t < periods; t++) {
            for (int slot = t; slot < counts.length; slot += periods) {
                level = level.add(counts[slot]);
                BigInteger more = ranks[slot] < 0 ? ZERO : limit.apply(slot).subtract(counts[slot]);
                if (more.signum() > 0) {
                    offers.put(ranks[slot], more);
                    offered = offered.add(more);
                }
            }
            BigInteger lacking = floor(t + 1).subtract(level).min(offered);
            while (lacking.signum() > 0) {
                int rank = offers.firstKey();
                BigInteger taken = cut(offers, rank, lacking);
                counts[order[rank]] = counts[order[rank]].add(taken);
                lacking = lacking.subtract(taken);
                offered = offered.subtract(taken);
            }
            level = level.max(floor(t + 1));
            BigInteger room = ceiling(t + 1).subtract(level).max(ZERO);
            while (offered.compareTo(room) > 0) {
                offered = offered.subtract(cut(offers, offers.lastKey(), offered.subtract(room)));
            }
        }
    }

    /** Takes up to so much from an offer, and returns how much it had. */
    private static BigInteger cut(Map<Integer, BigInteger> offers, int rank, BigInteger most) {
        BigInteger size = Objects.requireNonNull(offers.remove(rank));
        if (size.compareTo(most) > 0) {
            offers.put(rank, size.subtract(most));
        }
        return size.min(most);
    }
}
