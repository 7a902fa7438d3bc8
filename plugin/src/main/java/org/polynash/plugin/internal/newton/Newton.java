package org.polynash.plugin.internal.newton;

import java.util.Arrays;

/** Newton's method on the changes of the totals, with a line search on the L1 norm of the replies' excess. */
final class Newton {
    private static final double SHORTEST_STEP = 1e-7;

    /** A step this small beside the totals is left to extrapolation, whose error is about its square. */
    private static final double NEGLIGIBLE = 1e-11;

    private final Replies replies;
    private final Jacobian jacobian;
    private final Layout layout;
    private double[] totals;
    private double[] excess;

    Newton(Replies replies, double[] totals) {
        this.replies = replies;
        this.layout = replies.layout;
        this.jacobian = new Jacobian(replies);
        this.totals = reachable(totals);
        this.excess = replies.excess(this.totals);
    }

    /** The changes of the totals to which the last replies answer. */
    double[] totals() {
        return totals;
    }

    double error() {
        return norm(excess);
    }

    /** The length of the next step: an estimate of the distance to the solution. */
    double distance() {
        return norm(jacobian.solve(excess, 0));
    }

    /**
     * Iterates until the error is within a tolerance or stops falling.
     *
     * <p>On a resource whose users are all at their bounds, a plain step overshoots by far, and a line search would
     * shorten it for all resources. Damping the Jacobian, as Levenberg does, shortens it for just those. The damping
     * falls with the error, so the last steps are Newton's.
     *
     * @param stride about the longest first step
     * @return the number of steps taken
     */
    int reduceErrorTo(double tolerance, double stride, int mostSteps) {
        double reach = stride;
        int iteration = 0;
        for (; iteration < mostSteps && error() > tolerance; iteration++) {
            double damping = error() / reach;
            double[] step = jacobian.solve(excess, damping);
            if (!(norm(step) * (1 + damping) > NEGLIGIBLE * magnitude())) {
                break;
            }
            double length = searchLine(step, 1 / (1 + damping));
            if (length == 0) {
                break;
            }
            reach = length == 1 ? 4 * reach : length * reach;
        }
        return iteration;
    }

    /**
     * Takes a last, tiny step in the replies alone. A total that is off by its last bit moves every user's reply, and
     * with many users that error is far above the one that the linear model leaves.
     */
    void extrapolate() {
        double[] step = jacobian.solve(excess, 0);
        if (norm(step) <= NEGLIGIBLE * magnitude()) {
            jacobian.extrapolate(step);
        }
    }

    /** Returns the length that was taken, or 0 if none gives a part of the promised share of the error. */
    private double searchLine(double[] step, double promise) {
        for (double length = 1; length >= SHORTEST_STEP; length /= 2) {
            double[] trial = totals.clone();
            for (int j = 0; j < trial.length; j++) {
                trial[j] += length * step[j];
            }
            double[] trialExcess = replies.excess(reachable(trial));
            if (norm(trialExcess) <= (1 - 1e-4 * length * promise) * error()) {
                totals = trial;
                excess = trialExcess;
                return length;
            }
        }
        excess = replies.excess(totals);
        return 0;
    }

    /** Clamps in place. */
    private double[] reachable(double[] changes) {
        Arrays.setAll(changes, j -> replies.game.reachable(layout.resourceOf[j], changes[j]));
        return changes;
    }

    /** The size of the numbers whose rounding limits this pass. */
    private double magnitude() {
        double sum = norm(totals);
        for (int j = 0; j < totals.length && !replies.game.isShifted(); j++) {
            sum += Math.abs(replies.game.total(layout.resourceOf[j]));
        }
        return sum;
    }

    static double norm(double[] vector) {
        double sum = 0;
        for (double entry : vector) {
            sum += Math.abs(entry);
        }
        return sum;
    }
}
