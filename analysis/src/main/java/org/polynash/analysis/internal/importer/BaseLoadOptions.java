package org.polynash.analysis.internal.importer;

import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that add a measured series as background. */
final class BaseLoadOptions {
    @Option(names = "--base-load", paramLabel = "TABLE.csv", description = "A measured series of other load.")
    @Nullable
    Path file;

    @Option(names = "--base-column", paramLabel = "COL", description = "Its column of load.")
    @Nullable
    String column;

    @Option(
            names = "--base-time",
            paramLabel = "COL[,COL]",
            description = "Its column of times, each the start of a reading.")
    @Nullable
    String time;

    @Option(
            names = "--base-unit",
            paramLabel = "UNIT",
            description =
                    "W, kW, MW or GW; or Wh, kWh, MWh or GWh for each reading. Default: the one in the column's name, or kW.")
    @Nullable
    Unit unit;

    @Option(
            names = "--base-scale",
            paramLabel = "S",
            converter = ChargingCommand.Exact.class,
            description = "Multiply the load by this, after turning it into kW.")
    @Nullable
    BigFraction scale;

    @Option(
            names = "--base-shift",
            paramLabel = "HOURS",
            converter = ChargingCommand.Exact.class,
            description = "Add this many hours to its times, as in -6.")
    @Nullable
    BigFraction shift;

    /** Whether a flag is given that only a series could use. */
    boolean lacksFile() {
        return file == null && Stream.of(column, time, unit, scale, shift).anyMatch(Objects::nonNull);
    }
}
