package org.polynash.plugin.internal.interior;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * A last step back from the shared limits, by as much as rounding can add to them. It is for stores with losses. There the room
 * under very tight limits can lie in a cycle of trades, each of which gains a fraction of a packet. Newton's direction sees such a
 * cycle, and a search over exchanges does not.
 */
final class RoundingMargin {
    /** About the most packets by which rounding moves a load, with what its store's level then asks for. */
    private static final double PACKETS = 4;

    /** The most that the margins may be worth at their tolls: a thousandth of the default epsilon. */
    private static final double NEGLIGIBLE = 1e-9;

    private RoundingMargin() {}

    /** Takes the step from the end of the path, unless it costs too much or the limits leave no room for it. */
    static void leave(Iterate end, Direction direction, double packet) {
        Complementarity problem = end.conditions.problem;
        if (problem.lattice.game().stores().plain().grains().equals(BigInteger.ONE)) {
            return;
        }
        double[] margins = new double[problem.rows.size()];
        double worth = 0;
        for (int row : problem.limitRow) {
            if (row >= 0) {
                double weights = Arrays.stream(problem.rows.get(row).weights())
                        .mapToDouble(weight -> Math.abs(weight.doubleValue()))
                        .sum();
                margins[row] = PACKETS * packet * weights;
                worth += margins[row] * end.multiplierOf(row);
            }
        }
        if (worth > 0 && worth < NEGLIGIBLE && direction.tighten(margins, packet)) {
            direction.tryLength(1);
            direction.take(1);
        }
    }
}
