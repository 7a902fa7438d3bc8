package org.polynash.analysis.internal.batch;

import java.util.Locale;
import org.polynash.model.Result;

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

    static Status named(String word) {
        return valueOf(word.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    public static Status of(Result result) {
        return result.isEquilibrium() ? EQUILIBRIUM : NOT_EQUILIBRIUM;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
