package org.polynash.plugin.internal.newton;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.ArrayRealVector;

/** Van der Vorst's BiCGSTAB with a diagonal preconditioner. Commons Math's iterative solvers need a symmetric matrix. */
final class BiConjugateGradient {
    private static final double TOLERANCE = 1e-10;
    private static final int MAX_ROUNDS = 500;

    private BiConjugateGradient() {}

    /** An approximate solution; Newton's line search judges it. */
    static double[] solve(UnaryOperator<double[]> matrix, double[] diagonal, double[] right) {
        double[] solution = new double[right.length];
        double[] residual = right.clone();
        double[] direction = right.clone();
        double rho = dot(right, right);
        double goal = TOLERANCE * TOLERANCE * rho;
        for (int round = 0; round < MAX_ROUNDS && dot(residual, residual) > goal; round++) {
            double[] scaled = divide(direction, diagonal);
            double[] image = matrix.apply(scaled);
            double alpha = rho / dot(right, image);
            if (!Double.isFinite(alpha)) {
                break;
            }
            add(solution, alpha, scaled);
            add(residual, -alpha, image);

            double[] correction = divide(residual, diagonal);
            double[] corrected = matrix.apply(correction);
            double omega = dot(corrected, residual) / dot(corrected, corrected);
            if (!Double.isFinite(omega) || omega == 0) {
                break;
            }
            add(solution, omega, correction);
            add(residual, -omega, corrected);

            double nextRho = dot(right, residual);
            double beta = nextRho / rho * alpha / omega;
            rho = nextRho;
            Arrays.setAll(direction, j -> residual[j] + beta * (direction[j] - omega * image[j]));
        }
        return solution;
    }

    private static double[] divide(double[] vector, double[] diagonal) {
        double[] quotient = new double[vector.length];
        Arrays.setAll(quotient, j -> vector[j] / diagonal[j]);
        return quotient;
    }

    private static double dot(double[] left, double[] right) {
        return new ArrayRealVector(left, false).dotProduct(new ArrayRealVector(right, false));
    }

    private static void add(double[] sum, double factor, double[] term) {
        Arrays.setAll(sum, j -> sum[j] + factor * term[j]);
    }
}
