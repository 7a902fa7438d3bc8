package org.polynash.plugin.internal.search;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.number.Numbers;

/**
 * A zero-sum game with few rows and very many columns, solved in fractions by the revised simplex
 * method with column generation, on the program: maximise Σβ subject to Aβ ≤ caps. A pivot is quadratic in the rows.
 */
final class MatrixGame {
    /** The inverse of the basis, with the basic solution as its last column. */
    private final BigFraction[][] inverse;

    private final boolean[] generated;

    private MatrixGame(BigFraction[] caps) {
        int rows = caps.length;
        inverse = new BigFraction[rows][rows + 1];
        generated = new boolean[rows];
        for (int row = 0; row < rows; row++) {
            Arrays.fill(inverse[row], BigFraction.ZERO);
            inverse[row][row] = BigFraction.ONE;
            inverse[row][rows] = caps[row];
        }
    }

    /**
     * The maximising row player's best mix, up to a factor, if the value is above 1. Null if it is not, or if that takes more pivots than allowed.
     *
     * @param caps what each row's payoffs are measured against; none is negative
     * @param bestReply the column whose sum under some weights of the rows is least
     */
    static BigFraction @Nullable [] bestMix(
            BigFraction[] caps, UnaryOperator<BigFraction[]> bestReply, long mostPivots) {
        int rows = caps.length;
        MatrixGame game = new MatrixGame(caps);
        for (long pivots = 0; pivots < mostPivots; pivots++) {
            BigFraction[] duals = game.duals();
            int negative = IntStream.range(0, rows)
                    .filter(row -> Numbers.signum(duals[row]) < 0)
                    .findFirst()
                    .orElse(-1);
            BigFraction[] column = negative < 0
                    ? bestReply.apply(duals)
                    : IntStream.range(0, rows)
                            .mapToObj(row -> row == negative ? BigFraction.ONE : BigFraction.ZERO)
                            .toArray(BigFraction[]::new);
            if (negative < 0 && dot(duals, column).compareTo(BigFraction.ONE) >= 0) {
                return duals;
            }
            if (!game.enter(column, negative < 0) || game.objective().compareTo(BigFraction.ONE) >= 0) {
                return null;
            }
        }
        return null;
    }

    private BigFraction[] duals() {
        return IntStream.range(0, generated.length)
                .mapToObj(column -> IntStream.range(0, generated.length)
                        .filter(row -> generated[row])
                        .mapToObj(row -> inverse[row][column])
                        .reduce(BigFraction.ZERO, BigFraction::add))
                .toArray(BigFraction[]::new);
    }

    /** The reciprocal of a bound on the value from above. */
    private BigFraction objective() {
        return IntStream.range(0, generated.length)
                .filter(row -> generated[row])
                .mapToObj(row -> inverse[row][generated.length])
                .reduce(BigFraction.ZERO, BigFraction::add);
    }

    /** Whether the program is still bounded. */
    private boolean enter(BigFraction[] column, boolean isGenerated) {
        int rows = generated.length;
        BigFraction[] direction =
                Arrays.stream(inverse).map(row -> dot(row, column)).toArray(BigFraction[]::new);
        int leaving = IntStream.range(0, rows)
                .filter(row -> Numbers.signum(direction[row]) > 0)
                .reduce((a, b) ->
                        inverse[a][rows].multiply(direction[b]).compareTo(inverse[b][rows].multiply(direction[a])) <= 0
                                ? a
                                : b)
                .orElse(-1);
        if (leaving < 0) {
            return false;
        }
        BigFraction[] pivot = inverse[leaving];
        Arrays.setAll(pivot, j -> pivot[j].divide(direction[leaving]));
        for (int row = 0; row < rows; row++) {
            for (int j = 0; row != leaving && j <= rows; j++) {
                inverse[row][j] = inverse[row][j].subtract(direction[row].multiply(pivot[j]));
            }
        }
        generated[leaving] = isGenerated;
        return true;
    }

    private static BigFraction dot(BigFraction[] left, BigFraction[] right) {
        return IntStream.range(0, right.length)
                .mapToObj(j -> left[j].multiply(right[j]))
                .reduce(BigFraction.ZERO, BigFraction::add);
    }
}
