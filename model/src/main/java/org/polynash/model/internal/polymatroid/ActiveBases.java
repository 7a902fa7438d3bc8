package org.polynash.model.internal.polymatroid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The working set of Wolfe's minimum-norm-point method: affinely independent points, and the weights of the point of
 * their convex hull that is nearest to the origin. Floating point, so it only proposes.
 *
 * @param <T> what the caller keeps with each point
 */
final class ActiveBases<T> {
    private final List<T> labels = new ArrayList<>();
    private final List<double[]> points = new ArrayList<>();
    private final List<Double> weights = new ArrayList<>();

    // A QR factorisation of the points, each extended by the constant {@code lift}.
    private final List<double[]> orthonormal = new ArrayList<>();
    private final List<double[]> triangle = new ArrayList<>();
    private final double lift;
    private double[] nearest;

    ActiveBases(T label, double[] point) {
        lift = Math.max(1, Math.sqrt(dot(point, point)));
        nearest = point;
        labels.add(label);
        points.add(point);
        weights.add(1.0);
    }

    int size() {
        return points.size();
    }

    T label(int index) {
        return labels.get(index);
    }

    double weight(int index) {
        return weights.get(index);
    }

    int heaviest() {
        return weights.indexOf(Collections.max(weights));
    }

    /** The point nearest to the origin, which the caller must not change. */
    double[] point() {
        return nearest;
    }

    /** Takes in a point and moves to the new nearest one. False if the point is, to rounding, nothing new. */
    boolean add(T label, double[] point) {
        labels.add(label);
        points.add(point);
        weights.add(0.0);
        while (factorise()) {
            double[] residual = new double[point.length + 1];
            residual[point.length] = lift;
            double[] target = affineWeights(project(residual));
            double step = 1;
            int blocking = -1;
            for (int b = 0; b < size(); b++) {
                if (target[b] < 0 && weight(b) / (weight(b) - target[b]) < step) {
                    step = weight(b) / (weight(b) - target[b]);
                    blocking = b;
                }
            }
            for (int b = 0; b < size(); b++) {
                weights.set(b, Math.max(0, weight(b) + step * (target[b] - weight(b))));
            }
            if (blocking < 0) {
                // A weighted sum of long points would bury a short mean in rounding; the residual keeps its digits.
                double scale = lift / (residual[point.length] - lift);
                nearest = Arrays.stream(residual, 0, point.length)
                        .map(z -> z * scale)
                        .toArray();
                return true;
            }
            labels.remove(blocking);
            points.remove(blocking);
            weights.remove(blocking);
            orthonormal.subList(blocking, orthonormal.size()).clear();
            triangle.subList(blocking, triangle.size()).clear();
        }
        return false;
    }

    /** Gram-Schmidt on the points that are not factorised yet. */
    private boolean factorise() {
        for (int b = orthonormal.size(); b < size(); b++) {
            double[] rest = Arrays.copyOf(points.get(b), points.get(b).length + 1);
            rest[rest.length - 1] = lift;
            double[] column = Arrays.copyOf(project(rest), b + 1);
            double length = Math.sqrt(dot(rest, rest));
            if (length <= 1e-14 * lift) {
                return false;
            }
            column[b] = length;
            Arrays.setAll(rest, j -> rest[j] / length);
            orthonormal.add(rest);
            triangle.add(column);
        }
        return true;
    }

    /** Takes the span of the lifted points out of a vector, twice for stability, and returns the shares taken. */
    private double[] project(double[] rest) {
        double[] shares = new double[orthonormal.size()];
        for (int pass = 0; pass < 2 * shares.length; pass++) {
            int b = pass % shares.length;
            double share = dot(rest, orthonormal.get(b));
            shares[b] += share;
            addScaled(rest, -share, orthonormal.get(b));
        }
        return shares;
    }

    /** The least-squares fit of the lifted points to the lifted origin, scaled so that its weights add up to 1. */
    private double[] affineWeights(double[] shares) {
        double[] fit = shares.clone();
        for (int b = fit.length - 1; b >= 0; b--) {
            fit[b] /= triangle.get(b)[b];
            for (int a = 0; a < b; a++) {
                fit[a] -= triangle.get(b)[a] * fit[b];
            }
        }
        double sum = Arrays.stream(fit).sum();
        return Arrays.stream(fit).map(weight -> weight / sum).toArray();
    }

    private static double dot(double[] left, double[] right) {
        double sum = 0;
        for (int j = 0; j < left.length; j++) {
            sum += left[j] * right[j];
        }
        return sum;
    }

    private static void addScaled(double[] sum, double factor, double[] term) {
        for (int j = 0; j < sum.length; j++) {
            sum[j] += factor * term[j];
        }
    }
}
