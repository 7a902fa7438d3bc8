package org.polynash.analysis.internal.batch;

import java.util.Locale;

/**
 * The figures of a run as a whole, in the order of their rows in a table. A {@link #toString} is the name there. A
 * figure that says yes or no is 1 or 0.
 */
public enum Figure {
    DISTANCE,
    INTEGRAL_EQUILIBRIUM,
    EPSILON_MET,
    MAX_REGRET,
    TIGHT_REGRET,
    ACHIEVED_GAIN,
    LIMITS_HOLD,
    SLACK_VALUE,
    PACKET_SIZE,
    GUARANTEE,
    STEPS,
    EXCHANGES,
    UNPLACED_PACKETS,
    PAPER_BOUND,
    SOLVE_SECONDS,
    VERIFY_SECONDS,
    TOTAL_COST,
    OPTIMUM,
    COST_RATIO,
    CONSUMER_SURPLUS,
    TOTAL_SURPLUS;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
