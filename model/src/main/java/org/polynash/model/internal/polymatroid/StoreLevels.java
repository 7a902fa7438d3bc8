package org.polynash.model.internal.polymatroid;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * A point of a {@link Store}, as its levels. The room in a period is the least height above the floor before it plus the least
 * depth below the ceiling after it. At a base both are zero somewhere, and the nearest such times bound the period's tight run.
 */
final class StoreLevels implements Filling {
    private final Store store;
    private final int periods;
    private final BigInteger[] levels;

    // For each period: the last time up to its start of least height, and the first from its end on of least depth.
    private int[] lowest = {};
    private int[] highest = {};

    StoreLevels(Store store, BigInteger[] levels) {
        this.store = store;
        this.levels = levels;
        periods = store.periods();
    }

    @Override
    public int size() {
        return 2 * periods;
    }

    private BigInteger height(int time) {
        return levels[time].subtract(store.floor(time));
    }

    private BigInteger depth(int time) {
        return store.ceiling(time).subtract(levels[time]);
    }

    private void findRuns() {
        if (lowest.length == 0) {
            lowest = new int[periods];
            highest = new int[periods];
            BigInteger height = height(0);
            BigInteger depth = depth(periods);
            for (int t = 0, back = periods; t < periods; t++, back--) {
                height = height.min(height(t));
                lowest[t] = height.equals(height(t)) ? t : lowest[t - 1];
                depth = depth.min(depth(back));
                highest[back - 1] = depth.equals(depth(back)) ? back : highest[back];
            }
        }
    }

    private BigInteger roomIn(int period) {
        findRuns();
        return height(lowest[period]).add(depth(highest[period]));
    }

    @Override
    public TightestSet room(int element) {
        int period = element % periods;
        return new TightestSet(roomIn(period), store.elements(lowest[period], highest[period]));
    }

    @Override
    public void add(int element, BigInteger packets) {
        for (int time = element % periods + 1; time <= periods; time++) {
            levels[time] = levels[time].add(packets);
        }
        lowest = new int[0];
    }

    /** At a base, a move to a later period lowers the levels between the two, and a move to an earlier one raises them. */
    @Override
    public BigInteger exchangeCapacity(int from, int to, BigInteger most) {
        if (!levels[periods].equals(store.demand())) {
            return Filling.super.exchangeCapacity(from, to, most);
        }
        int source = from % periods;
        int target = to % periods;
        BigInteger capacity = most;
        for (int time = Math.min(source, target) + 1;
                time <= Math.max(source, target) && capacity.signum() > 0;
                time++) {
            capacity = capacity.min(source < target ? height(time) : depth(time));
        }
        return capacity;
    }

    /** One pass forward and one back, each carrying the first source of the run so far. */
    @Override
    public int[] firstSources(int[] loaded) {
        findRuns();
        int[] own = new int[periods];
        Arrays.fill(own, loaded.length);
        for (int rank = loaded.length - 1; rank >= 0; rank--) {
            own[loaded[rank] % periods] = rank;
        }
        int[] before = own.clone();
        int[] after = own.clone();
        for (int t = 1, back = periods - 2; t < periods; t++, back--) {
            before[t] = lowest[t] == t ? own[t] : Math.min(own[t], before[t - 1]);
            after[back] = highest[back] == back + 1 ? own[back] : Math.min(own[back], after[back + 1]);
        }
        boolean base = periods == 0 || levels[periods].equals(store.demand());
        int[] first = new int[size()];
        for (int t = 0; t < periods; t++) {
            int rank = !base && roomIn(t).signum() > 0 ? 0 : Math.min(before[t], after[t]);
            first[t] = rank < loaded.length ? loaded[rank] : -1;
            first[periods + t] = first[t];
        }
        return first;
    }
}
