package org.polynash.plugin.internal.newton;

import java.util.Arrays;

/**
 * Newton's method on the sums, for when sweeps crawl: it seeks the sums that the {@link FrozenReplies} add up to. Each
 * stage is one step of the proximal method of multipliers. One that goes well lowers the floor under the slopes and
 * raises the penalties, so that the next goes further; one that fails is tried again the other way. Where every pair has
 * a slope of its own and no limit binds, the first stage is the last.
 */
final class Newton {
    private static final int MAX_STAGES = 60;
    private static final int MAX_FAILURES = 3;
    private static final int MAX_STEPS = 30;
    private static final int MAX_BARRIER_STEPS = 60;
    private static final int INNER = 5;
    private static final double SHORTEST_STEP = 1e-3;

    /** The range of the floor, as a share of the typical slope. Penalties rise as it falls. */
    private static final double FIRST_SOFTNESS = 0.03;

    private static final double LEAST_SOFTNESS = 1e-6;
    private static final double BARRIER_SOFTNESS = 1e-4;

    /** How often all replies were computed. */
    int evaluations;

    private final LocalGame game;
    private final FrozenReplies replies;
    private final Jacobian jacobian;
    private double softness = FIRST_SOFTNESS;
    private double[] sums = {};
    private double[] excess = {};

    /** Whether a full step has failed on curved costs, after which each step settles the totals one by one. */
    private boolean wary;

    private static final double SHRINK = 4;
    private static final double SHORT = 0.1;
    private static final double BLURRED = 1e-7;
    private static final int MAX_SLOW_STEPS = 4;

    Newton(LocalGame game, Elimination elimination) {
        this.game = game;
        replies = new FrozenReplies(game);
        jacobian = new Jacobian(game, replies, elimination);
    }

    /**
     * Moves the game towards its equilibrium, and says whether it got there.
     *
     * @param far whether to come near it through the interior first
     */
    boolean solve(double typicalSlope, boolean far) {
        game.sumUp();
        double[] start = far ? approach(typicalSlope) : game.sums.clone();
        double before = Double.POSITIVE_INFINITY;
        softness = Math.max(softness, FIRST_SOFTNESS / 30);
        for (int stage = 0, failures = 0; stage < MAX_STAGES && failures < MAX_FAILURES; stage++) {
            replies.floor = softness * typicalSlope;
            game.tolls.stiffen(Math.max(1, 1 / softness));
            game.tolls.payTollsOnly(start);
            int steps = solveStage(start.clone(), MAX_STEPS);
            if (steps < 0 && before <= 1e4 * LocalGame.NOISE * game.size) {
                return true;
            }
            if (steps < 0) {
                failures++;
                softness *= 10;
                continue;
            }
            double left = Math.max(replies.bias(), game.tolls.error(sums));
            Arrays.setAll(
                    game.change, pair -> Math.min(Math.max(replies.reply[pair], game.low[pair]), game.high[pair]));
            game.tolls.update(sums);
            game.sumUp();
            if (left <= game.tolerance() || (left > before / 2 && left <= 1e4 * LocalGame.NOISE * game.size)) {
                return true;
            }
            softness = Math.max(
                    LEAST_SOFTNESS,
                    softness / (left < before / 1000 && stage > 0 ? 1 : steps <= 3 ? 10 : steps <= 8 ? 3 : 1));
            // A drift that even the least floor holds back is left to sweeps, which take a flat cost in one leap.
            failures += softness == LEAST_SOFTNESS && left > before / 2 ? 1 : 0;
            start = sums;
            before = left;
        }
        softness = FIRST_SOFTNESS;
        game.tolls.stiffen(1);
        return false;
    }

    /** Follows the {@link Barrier}, and returns the sums that players last replied to. */
    private double[] approach(double typicalSlope) {

        Barrier barrier = new Barrier(game, typicalSlope);
        replies.barrier = barrier;
        replies.floor = BARRIER_SOFTNESS * typicalSlope;
        double[] start = game.sums.clone();
        try {
            for (int step = 0; step < MAX_BARRIER_STEPS && !barrier.isDone(); step++) {
                barrier.aim(start);
                solveStage(start.clone(), INNER);
                barrier.step(replies.reply, sums, start);
            }
        } finally {
            barrier.leave();
            replies.barrier = null;
        }
        softness = FIRST_SOFTNESS;
        return barrier.hasArrived() ? start : game.sums.clone();
    }

    /** Returns the steps that it took, or -1 if it failed. */
    private int solveStage(double[] start, int mostSteps) {
        sums = start;
        excess = evaluate(sums);
        double length = 1;
        for (int steps = 0, slow = 0; steps < mostSteps && slow < MAX_SLOW_STEPS; steps++) {
            double rough = Math.max(replies.bias(), replies.barrier == null ? game.tolls.error(sums) : 0) / 10;
            if (largest(excess) <= Math.max(game.tolerance() / 4, steps > 0 ? rough : 0)) {
                return steps;
            }
            double[] step = jacobian.solve(excess);
            double before = norm(excess);
            boolean linear =
                    (replies.barrier != null && game.isLinear) || largest(step) <= 10 * LocalGame.NOISE * game.size;
            length = linear ? 0 : searchLine(step, Math.min(1, SHRINK * SHRINK * Math.max(length, SHORTEST_STEP)));
            if (linear || (length == 0 && before <= BLURRED * game.size)) {
                // A total that is off by its last bit moves every user's reply, so the last step is taken in the
                // replies.
                jacobian.predict(step, false, replies.reply);
                sums = along(sums, 1, step);
                return steps;
            }
            game.size = game.size > 0 ? game.size : largest(replies.reply);
            if (length < SHORT && wary) {
                new Settling(game, replies, jacobian, step)
                        .settle(sums, 0, new double[sums.length], largest(excess) / 1000);
                excess = evaluate(sums);
            } else if (length == 0) {
                return -1;
            }
            slow = norm(excess) > 0.98 * before ? slow + 1 : 0;
        }
        return -1;
    }

    /** Returns the part of a step that it took to lower the L1 norm of the excess, or 0. */
    private double searchLine(double[] step, double longest) {
        Settling settling = wary ? new Settling(game, replies, jacobian, step) : null;
        for (double length = longest; length >= SHORTEST_STEP; length /= SHRINK) {
            double[] trial = along(sums, length, step);
            if (settling != null) {
                settling.settle(trial, length, along(excess, -length, excess), length * largest(excess) / 1000);
            }
            double[] trialExcess = evaluate(trial);
            if (norm(trialExcess) < (norm(excess) <= BLURRED * game.size ? 0.5 : 1 - 1e-4 * length) * norm(excess)) {
                sums = trial;
                excess = trialExcess;
                return length;
            }
            if (norm(excess) <= BLURRED * game.size) {
                break;
            }
            if (!wary && replies.level.length > 0) {
                wary = true;
                excess = evaluate(sums);
                return searchLine(step, length);
            }
        }
        excess = evaluate(sums);
        return 0;
    }

    private double[] evaluate(double[] trial) {
        evaluations++;
        return replies.excess(trial);
    }

    private static double[] along(double[] from, double length, double[] step) {
        double[] to = new double[from.length];
        Arrays.setAll(to, j -> from[j] + length * step[j]);
        return to;
    }

    private static double norm(double[] vector) {
        double sum = 0;
        for (double entry : vector) {
            sum += Math.abs(entry);
        }
        return sum;
    }

    private static double largest(double[] vector) {
        double largest = 0;
        for (double entry : vector) {
            largest = Math.max(largest, Math.abs(entry));
        }
        return largest;
    }
}
