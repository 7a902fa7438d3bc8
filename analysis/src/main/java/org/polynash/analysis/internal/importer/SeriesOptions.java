package org.polynash.analysis.internal.importer;

import org.jspecify.annotations.Nullable;
import org.apache.commons.math3.fraction.BigFraction;
/** How to read a measured series. */
public final class SeriesOptions {
 public @Nullable String column;
 public @Nullable String time;
 public @Nullable Unit unit;
 public BigFraction scale = BigFraction.ONE;
 public BigFraction shift = BigFraction.ZERO;
}
