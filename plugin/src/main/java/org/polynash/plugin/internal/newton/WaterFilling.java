package org.polynash.plugin.internal.newton;

/**
 * Minimises Σ a u + b u²/2 over a box with a given sum: every u is (level - a)/b, cut to its bounds. A flat entry is a
 * step, not a small slope: it jumps from one bound to the other at the level a, and takes the remainder if the level
 * stops there. The search for the level is Newton's method from a guess, inside a bracket of breakpoints.
 *
 * <p>The caller fills the first {@code size} entries of the input arrays. For one thread.
 */
final class WaterFilling {
    private static final int PLAIN_ROUNDS = 5;

    final double[] intercept;
    final double[] slope;
    final double[] low;
    final double[] high;

    /** The answer u. */
    final double[] amount;

    /** The part of a change in the sum that each entry would take; zero at a bound. */
    final double[] share;

    private final double[] opens;
    private final double[] closes;
    private final double[] width;

    WaterFilling(int capacity) {
        intercept = new double[capacity];
        slope = new double[capacity];
        low = new double[capacity];
        high = new double[capacity];
        amount = new double[capacity];
        share = new double[capacity];
        opens = new double[capacity];
        closes = new double[capacity];
        width = new double[capacity];
    }

    /** Solves, and returns the level. */
    double solve(int size, double sum, double guess) {
        double level = Double.isFinite(guess) ? guess : 0;
        boolean anySteps = false;
        for (int j = 0; j < size; j++) {
            opens[j] = intercept[j] + slope[j] * low[j];
            closes[j] = intercept[j] + slope[j] * high[j];
            width[j] = 1 / slope[j];
            anySteps |= opens[j] == closes[j];
        }
        // From a good guess plain Newton steps end in two or three rounds, and have no branches to mispredict.
        for (int round = 0; round < PLAIN_ROUNDS && !anySteps; round++) {
            double missing = sum;
            double freeWidth = 0;
            for (int j = 0; j < size; j++) {
                double wanted = (level - intercept[j]) * width[j];
                double poured = Math.min(Math.max(wanted, low[j]), high[j]);
                double part = width[j] * (poured == wanted ? 1 : 0);
                amount[j] = poured;
                share[j] = part;
                missing -= poured;
                freeWidth += part;
            }
            double rise = missing / freeWidth;
            if (!Double.isFinite(rise)) {
                break;
            }
            if (Math.abs(rise) <= 1e-14 * Math.abs(level)) {
                spread(size, missing, freeWidth);
                return level;
            }
            level += rise;
        }
        level = findLevel(size, sum, level);
        pour(size, sum, level);
        return level;
    }

    private double findLevel(int size, double sum, double guess) {
        double level = guess;
        double floor = Double.NEGATIVE_INFINITY;
        double ceiling = Double.POSITIVE_INFINITY;
        for (int round = 0; round <= 2 * size + 2; round++) {
            double missing = sum;
            double tied = 0;
            double widthAbove = 0;
            double widthBelow = 0;
            double above = Double.POSITIVE_INFINITY;
            double below = Double.NEGATIVE_INFINITY;
            for (int j = 0; j < size; j++) {
                double open = opens[j];
                double close = closes[j];
                if (level < open) {
                    missing -= low[j];
                    above = open < above ? open : above;
                } else if (level > close) {
                    missing -= high[j];
                    below = close > below ? close : below;
                } else if (open == close) {
                    missing -= low[j];
                    tied += high[j] - low[j];
                } else {
                    missing -= (level - intercept[j]) * width[j];
                    if (level < close) {
                        widthAbove += width[j];
                        above = close < above ? close : above;
                    }
                    if (level > open) {
                        widthBelow += width[j];
                        below = open > below ? open : below;
                    }
                }
            }
            boolean rises = missing > tied;
            if (!rises && !(missing < 0)) {
                return level;
            }
            double aim = level + (rises ? (missing - tied) / widthAbove : missing / widthBelow);
            double breakpoint = rises ? above : below;
            if (rises ? aim <= breakpoint : aim >= breakpoint) {
                return Double.isFinite(aim) ? aim : level;
            }
            floor = rises ? breakpoint : floor;
            ceiling = rises ? ceiling : breakpoint;
            if (floor >= ceiling) {
                return breakpoint;
            }
            level = aim > floor && aim < ceiling ? aim : Double.isFinite(aim) ? (floor + ceiling) / 2 : breakpoint;
        }
        return level;
    }

    private void pour(int size, double sum, double level) {
        double missing = sum;
        double freeWidth = 0;
        boolean anyTied = false;
        for (int j = 0; j < size; j++) {
            double part = 0;
            double poured;
            if (level < opens[j]) {
                poured = low[j];
            } else if (level > closes[j]) {
                poured = high[j];
            } else if (opens[j] == closes[j]) {
                // Tied steps stay as near their current loads as they can.
                poured = 0;
                anyTied |= low[j] < high[j];
            } else {
                poured = (level - intercept[j]) * width[j];
                part = width[j];
            }
            amount[j] = poured;
            share[j] = part;
            missing -= poured;
            freeWidth += part;
        }
        if (anyTied) {
            pourIntoSteps(size, missing, level);
        } else if (freeWidth > 0) {
            spread(size, missing, freeWidth);
        }
    }

    /** The level is only a double; what that leaves over goes where a finer level would put it. */
    private void spread(int size, double missing, double freeWidth) {
        double scale = 1 / freeWidth;
        for (int j = 0; j < size; j++) {
            share[j] *= scale;
            amount[j] = within(j, amount[j] + share[j] * missing);
        }
    }

    private void pourIntoSteps(int size, double missing, double level) {
        double left = missing;
        int taker = -1;
        for (int j = 0; j < size; j++) {
            // A free entry keeps a token share, by which it is known to be free.
            share[j] = share[j] > 0 ? Double.MIN_NORMAL : 0;
            if (opens[j] == level && closes[j] == level && low[j] < high[j] && (left != 0 || taker < 0)) {
                amount[j] = within(j, left);
                left -= amount[j];
                taker = j;
            }
        }
        share[taker] = 1;
    }

    private double within(int j, double value) {
        return Math.min(Math.max(value, low[j]), high[j]);
    }
}
