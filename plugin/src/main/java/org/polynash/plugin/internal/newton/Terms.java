package org.polynash.plugin.internal.newton;

import java.util.Arrays;

/** The unknowns of Newton's matrix that one pair touches: the sums that count it, with their weights, and last its level. */
final class Terms {
    int size;
    int[] unknown = new int[4];
    double[] weight = new double[4];

    /** Room for where each unknown stands in a front. */
    int[] place = new int[4];

    private final Layout layout;

    Terms(Layout layout) {
        this.layout = layout;
    }

    void read(int pair, int level) {
        size = 0;
        if (!layout.folded[layout.resource[pair]]) {
            add(layout.resource[pair], 1);
        }
        if (layout.pool(pair) >= 0) {
            add(layout.pool(pair), 1);
        }
        if (layout.hasLimits()) {
            for (int term = layout.firstTerm[pair]; term < layout.firstTerm[pair + 1]; term++) {
                add(layout.termSum[term], layout.termWeight[term]);
            }
        }
        add(level, -1);
    }

    private void add(int number, double factor) {
        if (size == unknown.length) {
            unknown = Arrays.copyOf(unknown, 2 * size);
            weight = Arrays.copyOf(weight, 2 * size);
            place = new int[2 * size];
        }
        unknown[size] = number;
        weight[size++] = factor;
    }
}
