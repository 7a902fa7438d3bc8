package org.polynash.analysis.internal.batch;

import java.util.Locale;

/** How a run ended. Its {@link #toString} is the word in a table's {@code status} column. */
public enum Status {
    /** The validator certified the answer. */
    EQUILIBRIUM,

    /** The search stopped short of a certificate. */
    NOT_EQUILIBRIUM,

    /** The game's shared limits cannot all hold. */
    INFEASIBLE,

    /** The game or the solver was refused, or the machine gave out. A study ends there, and a config goes on. */
    FAILED;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
