package org.polynash.plugin.internal.newton;

/**
 * Minimises Σ a u + b u²/2 over a box with a given sum: every u is (level - a)/b, cut to its bounds. A flat entry is a
 * step, not a small slope: it jumps from one bound to the other at the level a, and takes the remainder if the level
 * stops there. The search for the level is Newton's method from a guess, inside a bracket of breakpoints: a few passes
 * over the entries as a rule, and two for each entry at worst.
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

    private final double[] width;

    /** The width of each entry that lies between its bounds, and zero for the others. */
    private final double[] free;

    WaterFilling(int capacity) {
        intercept = new double[capacity];
        slope = new double[capacity];
        low = new double[capacity];
        high = new double[capacity];
        amount = new double[capacity];
        width = new double[capacity];
        free = new double[capacity];
    }

    /** Solves, and returns the level. */
    double solve(int size, double sum, double guess) {
        for (int j = 0; j < size; j++) {
            width[j] = 1 / slope[j];
        }
        // From a good guess plain Newton steps end in two or three rounds, and have no branches to mispredict.
        double level = guess;
        for (int round = 0; round < PLAIN_ROUNDS; round++) {
            for (int j = 0; j < size; j++) {
                amount[j] = Math.min(Math.max((level - intercept[j]) * width[j], low[j]), high[j]);
            }
            double missing = sum;
            double freeWidth = 0;
            double moved = 0;
            for (int j = 0; j < size; j++) {
                double part = (amount[j] == (level - intercept[j]) * width[j] ? 1 : 0) * width[j];
                free[j] = part;
                missing -= amount[j];
                moved += Math.abs(amount[j]);
                freeWidth += part;
            }
            double rise = missing / freeWidth;
            if (!Double.isFinite(rise)) {
                break;
            }
            if (Math.abs(missing) <= 1e-13 * moved || (Math.abs(rise) <= 1e-15 * Math.abs(level) && fits(size, rise))) {
                spread(size, rise);
                return level;
            }
            level += rise;
        }
        level = findLevel(size, sum, Double.isFinite(guess) ? guess : 0);
        pour(size, sum, level);
        return level;
    }

    private boolean fits(int size, double rise) {
        for (int j = 0; j < size; j++) {
            if (free[j] > 0 && within(j, amount[j] + free[j] * rise) != amount[j] + free[j] * rise) {
                return false;
            }
        }
        return true;
    }

    private double opens(int j) {
        return intercept[j] + slope[j] * low[j];
    }

    private double closes(int j) {
        return intercept[j] + slope[j] * high[j];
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
                double open = opens(j);
                double close = closes(j);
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
        for (int j = 0; j < size; j++) {
            double open = opens(j);
            double close = closes(j);
            free[j] = level >= open && level <= close && open < close ? width[j] : 0;
            // Tied steps stay as near their current loads as they can.
            amount[j] = level < open ? low[j] : level > close ? high[j] : within(j, (level - intercept[j]) * free[j]);
            missing -= amount[j];
            freeWidth += free[j];
        }
        for (int j = 0; j < size && missing != 0; j++) {
            if (opens(j) == level && closes(j) == level) {
                double poured = within(j, amount[j] + missing);
                missing = poured == amount[j] + missing ? 0 : missing - (poured - amount[j]);
                amount[j] = poured;
            }
        }
        if (freeWidth > 0) {
            spread(size, missing / freeWidth);
        }
    }

    /** The level is only a double; what that leaves over goes where a finer level would put it. */
    private void spread(int size, double rise) {
        for (int j = 0; j < size; j++) {
            amount[j] = within(j, amount[j] + free[j] * rise);
        }
    }

    private double within(int j, double value) {
        return Math.min(Math.max(value, low[j]), high[j]);
    }
}
