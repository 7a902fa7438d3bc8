package org.polynash.analysis.internal.importer;

import java.time.ZoneId;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** How to read a measured series. What is null, the table must settle. */
public final class SeriesOptions {
    public @Nullable String column;
    public @Nullable String time;
    public @Nullable String sheet;
    public @Nullable Unit unit;
    public @Nullable ZoneId zone;
    public @Nullable Boolean cumulative;
    public @Nullable Edge stamps;
    public boolean hold;
    public BigFraction scale = BigFraction.ONE;
    public BigFraction shift = BigFraction.ZERO;

    /** The end of its interval that a stamp marks. */
    public enum Edge {
        START,
        END
    }
}
