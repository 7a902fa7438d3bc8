package org.polynash.analysis.internal.batch;

import java.util.Locale;

/** The measures of a run that are summed up over seeds. A {@link #toString} is the measure's name in a table. */
public enum Figure {
    MAX_REGRET,
    TIGHT_REGRET,
    ACHIEVED_GAIN,
    GUARANTEE,
    PACKET_SIZE,
    STEPS,
    EXCHANGES,
    PAPER_BOUND,
    UNPLACED_PACKETS,
    SOLVE_SECONDS,
    DISTANCE;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
