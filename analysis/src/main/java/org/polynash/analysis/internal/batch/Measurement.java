package org.polynash.analysis.internal.batch;

import java.util.Locale;

/** A row's worth of a run: one value of the run as a whole, or of the part of its game that has this id. */
public record Measurement(Scope scope, String id, String name, double value) {
    /** What is measured. Its {@link #toString} is the word in a table's {@code scope} column. */
    public enum Scope {
        RUN,
        PLAYER,
        OWNER,
        RESOURCE,
        FIRM,
        MARKET,
        LIMIT,
        SCENARIO;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
