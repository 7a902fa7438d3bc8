package org.polynash.plugin.internal.newton;

import java.util.Arrays;

/**
 * A player's true best response, which sees what its own move does to the totals. Tangents give it at once where
 * marginal costs are straight. Elsewhere a search for the level follows: each round inverts the marginal costs at one
 * level, which brackets every slot from one side, and fills again on the tangents there.
 */
final class BestResponse extends LinearReply {
    private static final int MAX_ROUNDS = 60;

    /** The share of its way to the level by which a marginal cost may miss it. */
    private static final double SLOPPINESS = 0.2;

    // For each entry: its marginal cost before the move, and the step at which its tangent touches.
    private final double[] before;
    private final double[] touch;

    /** For each slot, whether its marginal cost was further from the level than rounding explains. */
    private final boolean[] uneven;

    BestResponse(LocalGame game) {
        super(game);
        before = new double[wanted.length];
        touch = new double[wanted.length];
        uneven = new boolean[wanted.length];
    }

    /** Makes a player's move, and returns its largest step. */
    double play(int player) {
        if (plain.solve(player, game.sums, false, 0)) {
            return plain.apply(player);
        }
        answer(player);
        double largest = 0;
        for (int slot = 0, size = layout.size(player); slot < size; slot++) {
            double step = Math.abs(wanted[slot] - game.change[first + slot]);
            if (step > 0) {
                largest = step > largest && uneven[slot] ? step : largest;
                game.move(first + slot, wanted[slot]);
            }
        }
        return largest;
    }

    @Override
    void pose(int entry, int slot) {
        objective.evaluate(player, first + slot, game.sums, 0);
        water.intercept[entry] = objective.value;
        water.slope[entry] = objective.slope();
    }

    @Override
    double fill(int[] slots, int from, int size, double sum, double guess) {
        double tangentLevel = water.solve(size, sum, guess);
        System.arraycopy(water.intercept, 0, before, 0, size);
        double level = layout.allStraight[player] ? tangentLevel : search(slots, from, size, sum, tangentLevel);
        for (int j = 0; j < size; j++) {
            uneven[slots[from + j]] = Math.abs(before[j] - level) > 1e-14 * Math.abs(level);
        }
        return level;
    }

    private double search(int[] slots, int from, int size, double sum, double tangentLevel) {
        Arrays.fill(touch, 0, size, 0);
        double level = tangentLevel;
        double floor = Double.NEGATIVE_INFINITY;
        double ceiling = Double.POSITIVE_INFINITY;
        for (int round = 1; round <= MAX_ROUNDS && !isAccurate(slots, from, size, level); round++) {
            boolean bisect = round % 3 == 0 || !(level > floor && level < ceiling);
            double aim = bisect && Double.isFinite(ceiling - floor) ? (floor + ceiling) / 2 : level;
            double placed = 0;
            for (int j = 0; j < size; j++) {
                invert(j, first + slots[from + j], tier(slots, from, j), aim);
                placed += touch[j];
            }
            System.arraycopy(touch, 0, placed > sum ? water.high : water.low, 0, size);
            ceiling = placed > sum ? aim : ceiling;
            floor = placed > sum ? floor : aim;
            level = water.solve(size, sum, aim);
        }
        return level;
    }

    private boolean isAccurate(int[] slots, int from, int size, double level) {
        double farthest = 0;
        for (int j = 0; j < size; j++) {
            double way = water.amount[j] == 0 ? 0 : Math.abs(before[j] - level);
            farthest = way > farthest ? way : farthest;
        }
        // A flat marginal cost does not move toward the level, so its error is measured against the other slots' moves.
        double borrowed = Math.min(farthest, Math.abs(level)) / 4;
        double noise = 1e-14 * (farthest + Math.abs(level));
        double tolerance = game.tolerance();
        for (int j = 0; j < size; j++) {
            double step = water.amount[j];
            if (Math.abs(step - touch[j]) > tolerance) {
                objective.evaluate(player, first + slots[from + j], game.sums, step);
                double miss = objective.value + tier(slots, from, j) - level;
                boolean pressed = miss > 0 ? step <= water.low[j] : step >= water.high[j];
                double way =
                        Math.min(objective.slope() * Math.abs(step), Math.max(Math.abs(before[j] - level), borrowed));
                if (!pressed && Math.abs(miss) > SLOPPINESS * way + objective.slope() * tolerance + noise) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Moves an entry's tangent to where its marginal cost meets a level, by Newton's method inside a bracket. */
    private void invert(int j, int pair, double tier, double level) {
        double left = Double.NEGATIVE_INFINITY;
        double right = Double.POSITIVE_INFINITY;
        double step = water.amount[j];
        double stride = Double.POSITIVE_INFINITY;
        for (int round = 0; round < 3 * MAX_ROUNDS; round++) {
            objective.evaluate(player, pair, game.sums, step);
            double miss = objective.value + tier - level;
            double slope = objective.slope();
            double grain = Math.max(game.tolerance() / 16, 1e-15 * Math.abs(step));
            left = miss > 0 ? left : step;
            right = miss > 0 ? step : right;
            boolean jump = right - left <= grain;
            touch[j] = step;
            water.slope[j] = jump ? Math.max(slope, Math.abs(miss) / grain) : slope;
            water.intercept[j] = (jump ? level : objective.value + tier) - water.slope[j] * step;
            if (jump || Math.abs(miss) <= slope * grain || left >= water.high[j] || right <= water.low[j]) {
                return;
            }
            double next = Math.min(Math.max(step - miss / slope, water.low[j]), water.high[j]);
            if (!(next > left && next < right && Math.abs(next - step) <= stride / 2)) {
                next = (Math.max(left, water.low[j]) + Math.min(right, water.high[j])) / 2;
            }
            stride = Math.abs(next - step);
            step = next;
        }
    }
}
