package org.polynash.analysis.internal.importer;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How long the readings of a series last, from the gaps between their stamps. A longer gap is either a change of step,
 * where a reading lasts all of it, or missing rows, where it lasts only as long as its neighbours.
 */
final class Steps {
    private static final long HOUR = 3600;

    /** Among shorter gaps, fewer long ones than this may as well be rows that are missing. */
    private static final int SURE_RUN = 4;

    private final long[] gaps;
    private final IntToDoubleFunction energy;

    private Steps(long[] gaps, IntToDoubleFunction energy) {
        this.gaps = gaps;
        this.energy = energy;
    }

    /**
     * The seconds of each reading, of which there is one more than there are gaps. A lone reading lasts an hour.
     *
     * @param energy a reading's energy, which grows with its length; NaN for a power or a price
     * @param hold whether each reading lasts until the next, however far that is
     */
    static long[] lengths(long[] gaps, IntToDoubleFunction energy, boolean hold) {
        if (gaps.length == 0) {
            return new long[] {HOUR};
        }
        long[] lengths = Arrays.copyOf(gaps, gaps.length + 1);
        BitSet steps = new Steps(gaps, energy).find();
        long step = steps.isEmpty()
                ? Arrays.stream(gaps).sorted().toArray()[(gaps.length - 1) / 2]
                : gaps[steps.nextSetBit(0)];
        for (int i = 0; i < gaps.length; i++) {
            step = steps.get(i) ? gaps[i] : step;
            // Loggers stamp a little early or late.
            lengths[i] = hold || 4 * gaps[i] <= 5 * step ? gaps[i] : step;
        }
        lengths[gaps.length] = hold ? gaps[gaps.length - 1] : lengths[gaps.length - 1];
        return lengths;
    }

    /** The gaps that are steps. */
    private BitSet find() {
        BitSet steps = new BitSet();
        for (int from = 0; from < gaps.length; ) {
            int to = from + 1;
            while (to < gaps.length && 10 * Math.abs(gaps[to] - gaps[from]) <= gaps[from]) {
                to++;
            }
            steps.set(from, to, isStep(from, to));
            from = to;
        }
        return steps;
    }

    /** Whether a run of equal gaps is the series' step there. */
    private boolean isStep(int from, int to) {
        long around = Math.max(from > 0 ? gaps[from - 1] : 0, to < gaps.length ? gaps[to] : 0);
        int run = to - from;
        if (gaps[from] <= around || around == 0) {
            return run > 1;
        }
        boolean atEdge = from == 0 || to == gaps.length;
        if (run >= (atEdge ? 2 : SURE_RUN)) {
            return true;
        }
        double times = (double) gaps[from] / around;
        double growth = gaps[from] <= HOUR ? growth(from, to) : Double.NaN;
        // One large reading before missing rows may be chance, so among others it must fit the gap closely.
        return (atEdge || run > 1) ? growth > Math.sqrt(times) : Math.abs(growth / times - 1) < 0.1;
    }

    /** A run's energies as a multiple of their neighbours'; NaN if that says nothing. */
    private double growth(int from, int to) {
        double inside = IntStream.range(from, to).mapToDouble(energy).average().orElseThrow();
        double outside = IntStream.range(Math.max(0, from - SURE_RUN), Math.min(gaps.length, to + SURE_RUN))
                .filter(i -> i < from || i >= to)
                .mapToDouble(energy)
                .average()
                .orElseThrow();
        return outside > 0 ? inside / outside : Double.NaN;
    }
}
