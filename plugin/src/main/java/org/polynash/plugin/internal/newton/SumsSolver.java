package org.polynash.plugin.internal.newton;

/**
 * Newton's method for the sums that the {@link FrozenReplies} add up to, with a line search on the L1 norm of their
 * excess. The excess is only piecewise smooth. Once a full step has failed on curved costs, steps go through
 * {@link BisectedStep}; and where a step stays short, the next starts from the piece beyond.
 */
final class SumsSolver {
    // A line search shortens a step by this factor, down to this length; below the last, a step counts as short.
    private static final double SHRINK = 4;
    private static final double SHORTEST = 1e-3;
    private static final double SHORT = 0.1;

    private static final int MOST_STEPS = 50;

    /** So many steps in a row that leave the excess almost as it is end the search. */
    private static final int MAX_SLOW_STEPS = 5;

    /** The sums that the last replies answer. */
    double[] sums = {};

    /** How often all replies were computed. */
    int evaluations;

    private final LocalGame game;
    private final FrozenReplies replies;
    private final Jacobian jacobian;
    private double[] excess = {};
    /** Whether a full step has failed on curved costs. */
    private boolean kinked;

    SumsSolver(LocalGame game, FrozenReplies replies) {
        this.game = game;
        this.replies = replies;
        jacobian = new Jacobian(game, replies);
    }

    /**
     * Solves to well within what the floor leaves open. Returns its steps, or -1 if it failed.
     *
     * @param noise the share of the pass's size below which an excess can be a rounding error
     */
    int solve(double[] start, double noise) {
        moveTo(start.clone());
        double length = 1;
        double least = norm(excess);
        for (int steps = 0, slow = 0; steps < MOST_STEPS && slow < MAX_SLOW_STEPS; steps++) {

            if (largest(excess) <= Math.max(game.tolerance() / 4, steps > 0 ? replies.bias() / 10 : 0)) {
                return steps;
            }
            double[] step = jacobian.solve(excess);
            double before = norm(excess);
            boolean linear = largest(step) <= 10 * LocalGame.NOISE * game.size;
            if (linear || (before <= noise * game.size && !halves(step))) {
                // A total that is off by its last bit moves every user's reply, so the replies take the last step.
                jacobian.predict(step, false, replies.reply);
                sums = along(sums, 1, step);
                return steps;
            }
            if (norm(excess) == before) {
                length = searchLine(step, Math.min(1, SHRINK * SHRINK * length), slow % 2 == 1);
            }
            game.size = game.size > 0 ? game.size : largest(replies.reply);
            slow = norm(excess) > 0.98 * least ? slow + 1 : 0;
            least = Math.min(least, norm(excess));
        }
        return -1;
    }

    /** Takes a full step if that halves the excess. */
    private boolean halves(double[] step) {
        double[] from = sums;
        double before = norm(excess);
        moveTo(along(from, 1, step));
        boolean halved = norm(excess) < before / 2;
        if (!halved) {
            moveTo(from);
        }
        return halved;
    }

    /**
     * Takes the longest part of a step that lowers the excess, or else the shortest, and returns its length.
     *
     * @param stay whether to stay where a short step ends, rather than settle the totals from there
     */
    private double searchLine(double[] step, double longest, boolean stay) {
        double[] from = sums;
        double[] left = excess;
        BisectedStep bisected = kinked ? new BisectedStep(game, replies, jacobian, sums, step) : null;
        double length = longest * SHRINK;
        boolean lowered = false;
        while (!lowered && length > SHORTEST) {
            length /= SHRINK;
            double[] trial = along(from, length, step);
            if (bisected != null) {
                bisected.settle(trial, length, along(left, -length, left), length * largest(left) / 1000);
            }
            moveTo(trial);
            lowered = norm(excess) < (1 - 1e-4 * length) * norm(left);
            if (!lowered && !kinked && replies.level.length > 0) {
                kinked = true;
                moveTo(from);
                return searchLine(step, longest, stay);
            }
        }
        if (length < SHORT && bisected != null && !(stay && norm(excess) < 1.1 * norm(left))) {
            double[] trial = lowered ? sums : from;
            (lowered ? new BisectedStep(game, replies, jacobian, sums, step) : bisected)
                    .settle(trial, 0, new double[trial.length], largest(left) / 1000);
            moveTo(trial);
        }
        return length;
    }

    private void moveTo(double[] trial) {
        evaluations++;
        sums = trial;
        excess = replies.excess(trial);
    }

    private static double[] along(double[] from, double length, double[] step) {
        double[] to = new double[from.length];
        for (int j = 0; j < to.length; j++) {
            to[j] = from[j] + length * step[j];
        }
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
