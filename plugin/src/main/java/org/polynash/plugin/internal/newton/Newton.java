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
    private static final int MAX_FAILURES = 4;
    private static final int MAX_STEPS = 12;
    private static final double SHORTEST_STEP = 1e-3;

    /** The range of the floor, as a share of the typical slope. */
    private static final double FIRST_SOFTNESS = 1e-2;

    private static final double LEAST_SOFTNESS = 1e-9;

    /** The softness below which penalties rise. */
    private static final double UNBOOSTED = 0.1;

    /** How often all replies were computed. */
    int evaluations;

    private final LocalGame game;
    private final FrozenReplies replies;
    private double softness = FIRST_SOFTNESS;
    private double[] sums = {};
    private double[] excess = {};

    Newton(LocalGame game) {
        this.game = game;
        replies = new FrozenReplies(game);
    }

    /** Moves the game towards its equilibrium, and says whether it got there. */
    boolean solve(double typicalSlope) {
        game.sumUp();
        double[] start = game.sums.clone();
        int failures = 0;
        softness = Math.max(softness, FIRST_SOFTNESS * FIRST_SOFTNESS);
        for (int stage = 0; stage < MAX_STAGES && failures < MAX_FAILURES; stage++) {
            replies.floor = softness * typicalSlope;
            game.tolls.stiffen(Math.max(1, UNBOOSTED / softness));
            int steps = solveStage(start.clone());
            if (steps < 0) {
                failures++;
                softness *= 10;
                continue;
            }
            double left = Math.max(replies.bias(), game.tolls.error(sums));
            System.arraycopy(replies.reply, 0, game.change, 0, game.change.length);
            game.tolls.update(sums);
            game.sumUp();
            if (left <= game.tolerance()) {
                return true;
            }
            start = sums;
            softness = Math.max(LEAST_SOFTNESS, softness / (steps <= 3 ? 10 : steps <= 6 ? 3 : 1));
        }
        softness = FIRST_SOFTNESS;
        game.tolls.stiffen(1);
        return false;
    }

    /**
     * Returns the steps that it took, or -1 if it failed. On a sum whose users are all at their bounds, a plain step
     * overshoots by far, and a line search would shorten it for all. Damping, as Levenberg does, shortens it for just those.
     */
    private int solveStage(double[] start) {
        sums = start;
        excess = evaluate(sums);
        double damping = 0;
        for (int steps = 0; steps < MAX_STEPS; steps++) {
            if (largest(excess)
                    <= Math.max(game.tolerance() / 4, Math.max(replies.bias(), game.tolls.error(sums)) / 10)) {
                return steps;
            }
            Jacobian jacobian = new Jacobian(game, replies);
            double[] step = jacobian.solve(excess, damping);
            if (largest(step) * (1 + damping) <= 100 * LocalGame.NOISE * Math.max(game.size, largest(sums))) {
                // A total that is off by its last bit moves every user's reply, so the last step is taken in the
                // replies.
                jacobian.extrapolate(step);
                Arrays.setAll(sums, j -> sums[j] + step[j]);
                return steps;
            }
            double length = searchLine(step);
            if (length == 0) {
                return -1;
            }
            damping = length == 1 ? damping / 10 : (1 + damping) / length - 1;
        }
        return -1;
    }

    /** Returns the length that was taken, or 0 if none lowers the L1 norm of the excess. */
    private double searchLine(double[] step) {
        double error = norm(excess);
        for (double length = 1; length >= SHORTEST_STEP; length /= 3) {
            double[] trial = sums.clone();
            for (int j = 0; j < trial.length; j++) {
                trial[j] += length * step[j];
            }
            double[] trialExcess = evaluate(trial);
            if (norm(trialExcess) < (1 - 1e-4 * length) * error) {
                sums = trial;
                excess = trialExcess;
                return length;
            }
        }
        return 0;
    }

    private double[] evaluate(double[] trial) {
        evaluations++;
        return replies.excess(trial);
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
