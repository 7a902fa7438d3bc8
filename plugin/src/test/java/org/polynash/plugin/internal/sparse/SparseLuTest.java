package org.polynash.plugin.internal.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparseLuTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theSolutionTimesTheMatrixIsTheRightSide(boolean wide) {
        Random random = new Random(1);
        for (int unknowns = 4; unknowns < 200; unknowns += 13) {
            int size = unknowns;
            int[] members = IntStream.range(0, size)
                    .flatMap(clique -> random.ints(0, size).distinct().limit(3))
                    .toArray();
            double[] diagonal = random.doubles(size, 1, 2).toArray();
            double[] weight = random.doubles(size, 0, 5).toArray();
            double[] left = random.doubles(members.length, -1, 1).toArray();
            double[] right = Arrays.stream(left)
                    .map(entry -> entry + random.nextDouble() / 20)
                    .toArray();
            double[] wanted = random.doubles(size).toArray();
            SparseLu factors = new SparseLu(
                    new Cliques(
                            size,
                            IntStream.rangeClosed(0, size)
                                    .map(clique -> 3 * clique)
                                    .toArray(),
                            members),
                    List.of(),
                    () -> {});
            if (wide) {
                factors.widen();
            }

            factors.factor(diagonal, weight, left, right);
            double[] solution = wanted.clone();
            factors.solve(solution, new double[size]);

            double[] product = IntStream.range(0, size)
                    .mapToDouble(j -> diagonal[j] * solution[j])
                    .toArray();
            for (int row = 0; row < members.length; row++) {
                for (int column = row / 3 * 3; column < row / 3 * 3 + 3; column++) {
                    product[members[row]] += weight[row / 3] * left[row] * right[column] * solution[members[column]];
                }
            }
            assertThat(product).containsExactly(wanted, within(1e-12));
        }
    }

    @Test
    void doubleDoublesKeepADiagonalThatDoublesLose() {
        // (I + w·11ᵀ) x = (1, 0) has x = (1 + w, -w) / (1 + 2w).
        SparseLu factors = new SparseLu(new Cliques(2, new int[] {0, 2}, new int[] {0, 1}), List.of(), () -> {});
        factors.widen();
        factors.factor(new double[] {1, 1}, new double[] {1e20}, new double[] {1, 1}, new double[] {1, 1});
        double[] solution = {1, 0};

        factors.solve(solution, new double[2]);

        assertThat(solution).containsExactly(new double[] {0.5, -0.5}, within(1e-10));
    }
}
