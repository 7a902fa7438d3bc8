package org.polynash.plugin.internal.interior;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Newton's direction from an {@link Iterate} toward a point of the path, and the points along it. */
final class Direction {
    /** A row's error below this share of a step, or of its right side, is taken for rounding. */
    private static final double ROUNDING = 1e-6;

    /** What an error in a row may cost, over μ; and by what share of a distance an error may move a variable. */
    private static final double ROW_ERROR = 0.1;

    /** The most that a row's error may cost if refinement does not halve it. */
    private static final double STUCK = 10;

    /** The error allowed in the variables' conditions, in the barrier's norm. Along ties, regularisation leaves a good part of this. */
    private static final double RESIDUAL_ERROR = 1;

    private final Iterate point;
    private final NewtonSystem system;

    // For each bound: the product that it aims at, and the steps of its distance and of its multiplier.
    private final double[] aim;
    private final double[] distanceStep;
    private final double[] multiplierStep;

    // For each unknown: the right side of the system; its step; and its change and its condition at the last length
    // tried.
    private final double[] right;
    private final double[] step;
    private final double[] trial;
    private final double[] trialValue;
    private final double[] scratch;

    /** The μ of the point of the path that it aims at. */
    private double target;

    Direction(Iterate point, NewtonSystem system) {
        this.point = point;
        this.system = system;
        aim = new double[point.bounds];
        distanceStep = new double[aim.length];
        multiplierStep = new double[aim.length];
        right = new double[point.change.length];
        step = new double[right.length];
        trial = new double[right.length];
        trialValue = new double[right.length];
        scratch = new double[right.length];
    }

    /** Aims at the end of the path. */
    void predict() {
        correct(0, 0);
    }

    /** Aims at a point of the path, and makes up for the second-order error of a prediction that can be followed so far. */
    void correct(double mu, double reach) {
        double share = Math.sqrt(reach);
        target = mu;
        for (int j = 0; j < right.length; j++) {
            right[j] = mu * point.startResidual[j] - point.residual[j];
        }
        for (int b = 0; b < aim.length; b++) {
            aim[b] = reach == 0 ? mu : correctedAim(b, share);
            right[point.unknown[b]] += point.side[b] * (aim[b] / point.distance[b] - point.multiplier[b]);
        }
        system.solve(right, step);
        findBoundSteps();
    }

    /**
     * Mehrotra takes the product of the predicted steps off the target. That is too little where a distance and its multiplier both
     * fall, as they do to the end at a tie: μ would shrink only sevenfold in a step. There the aim is the one that stretches both
     * steps until their product is the target, which solves a quadratic equation.
     */
    private double correctedAim(int b, double share) {
        double error = distanceStep[b] * multiplierStep[b];
        double product = point.distance[b] * point.multiplier[b];
        double fall = product - target;
        return error > 0 && fall > 0
                ? product - 2 * fall / (1 + Math.sqrt(Math.max(0, 1 - 4 * (error / product) * (fall / product))))
                : target - share * error;
    }

    private void findBoundSteps() {
        for (int b = 0; b < aim.length; b++) {
            distanceStep[b] = point.side[b] * step[point.unknown[b]];
            multiplierStep[b] =
                    (aim[b] - point.multiplier[b] * distanceStep[b]) / point.distance[b] - point.multiplier[b];
        }
    }

    /**
     * Aims at the point with the same products in a problem whose rows have so much less room. Says whether the whole step is
     * open, and keeps each row to within a packet and a quarter of its margin.
     */
    boolean tighten(double[] margins, double packet) {
        int first = point.conditions.firstMultiplier;
        target = point.residualMu;
        Arrays.fill(right, 0);
        System.arraycopy(margins, 0, right, first, margins.length);
        Arrays.setAll(aim, b -> point.distance[b] * point.multiplier[b]);
        system.solve(right, step);
        findBoundSteps();
        refine();
        return longest() > 1
                && IntStream.range(0, margins.length)
                        .allMatch(r -> Math.abs(scratch[first + r]) <= packet + margins[r] / 4);
    }

    /** One round of iterative refinement, if the direction is not accurate enough. Says whether it is then. */
    boolean refine() {
        system.findError(right, step, scratch);
        double rows = rowError(0);
        if (rows <= ROW_ERROR && point.norm(scratch) <= RESIDUAL_ERROR) {
            return true;
        }
        // That bound on the rows' errors is cautious, and the correction shows what they really do.
        system.solve(scratch, trial);
        double moved = 0;
        for (int b = 0; b < aim.length; b++) {
            moved = Math.max(moved, Math.abs(trial[point.unknown[b]]) / point.distance[b]);
        }
        Arrays.setAll(step, j -> step[j] + trial[j]);
        findBoundSteps();
        system.findError(right, step, scratch);
        // Errors that it leaves as they were are real: under very tight limits, regularisation can hide a direction.
        boolean stuck = rowError(ROUNDING * largestMove()) > Math.max(STUCK, rows / 2);
        return !stuck && moved <= ROW_ERROR && point.norm(scratch) <= RESIDUAL_ERROR;
    }

    /** What the largest error of a row would cost, over μ, of those above some noise. */
    private double rowError(double noise) {
        double largest = 0;
        for (int r = point.conditions.firstMultiplier; r < step.length; r++) {
            largest = Math.abs(scratch[r]) <= noise + ROUNDING * Math.abs(right[r])
                    ? largest
                    : Iterate.larger(largest, Math.abs(scratch[r]) * point.weight[r] / point.mu);
        }
        return largest;
    }

    double largestMove() {
        double largest = 0;
        for (int j = 0; j < point.conditions.columns.variables; j++) {
            largest = Iterate.larger(largest, Math.abs(step[j]));
        }
        return largest;
    }

    /** The length at which the first distance reaches zero. */
    double longestPrimal() {
        return longest(point.distance, distanceStep);
    }

    /** The length at which the first distance or multiplier reaches zero. */
    double longest() {
        return Math.min(longestPrimal(), longest(point.multiplier, multiplierStep));
    }

    private static double longest(double[] values, double[] steps) {
        double length = 1e9;
        for (int b = 0; b < steps.length; b++) {
            if (values[b] + length * steps[b] < 0) {
                length = -values[b] / steps[b];
            }
        }
        return length;
    }

    private double product(int b, double length) {
        return (point.distance[b] + length * distanceStep[b]) * (point.multiplier[b] + length * multiplierStep[b]);
    }

    double meanProduct(double length) {
        double sum = 0;
        for (int b = 0; b < aim.length; b++) {
            sum += product(b, length);
        }
        return sum / aim.length;
    }

    /** Whether no product falls below a floor, or if one is below it now, below the least of now. */
    boolean staysCentral(double length, double floor) {
        double least = leastProduct(length);
        return least >= floor || least >= leastProduct(0);
    }

    private double leastProduct(double length) {
        double least = Double.POSITIVE_INFINITY;
        for (int b = 0; b < aim.length; b++) {
            if (product(b, length) < least) {
                least = product(b, length);
            }
        }
        return least;
    }

    /** Evaluates the point at a length, and returns by how much its residual misses the linear model's. */
    double tryLength(double length) {
        for (int j = 0; j < trial.length; j++) {
            trial[j] = point.change[j] + length * step[j];
        }
        point.conditions.evaluate(trial, trialValue);
        System.arraycopy(trialValue, 0, scratch, 0, scratch.length);
        for (int b = 0; b < aim.length; b++) {
            scratch[point.unknown[b]] -= point.side[b] * (point.multiplier[b] + length * multiplierStep[b]);
        }
        double damping = system.damping();
        for (int j = 0; j < scratch.length; j++) {
            scratch[j] -= (1 - length) * point.residual[j]
                    + length * (target * point.startResidual[j] - damping * point.barrier[j] * step[j]);
        }
        return point.norm(scratch);
    }

    /** Moves the iterate by the length that was tried last. */
    void take(double length) {
        System.arraycopy(trial, 0, point.change, 0, trial.length);
        System.arraycopy(trialValue, 0, point.value, 0, trial.length);
        for (int b = 0; b < aim.length; b++) {
            point.distance[b] += length * distanceStep[b];
            point.multiplier[b] += length * multiplierStep[b];
        }
        point.residualMu += length * (target - point.residualMu);
    }
}
