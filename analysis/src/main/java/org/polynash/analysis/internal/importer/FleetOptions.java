package org.polynash.analysis.internal.importer;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say which columns of a table of generators hold what. */
final class FleetOptions {
    @Option(
            names = "--owner",
            paramLabel = "COL",
            description = "Group the units into firms by this column. Default: each unit is a firm.")
    @Nullable
    String owner;

    @Option(names = "--id", paramLabel = "COL", description = "The column of the units' names, by name or number.")
    @Nullable
    String id;

    @Option(names = "--capacity", paramLabel = "COL", description = "The column of capacities.")
    @Nullable
    String capacity;

    @Option(names = "--quadratic", paramLabel = "COL", description = "The column of c in the cost f + a x + c x^2.")
    @Nullable
    String quadratic;

    @Option(names = "--linear", paramLabel = "COL", description = "The column of a.")
    @Nullable
    String linear;

    @Option(names = "--fixed", paramLabel = "COL", description = "The column of f.")
    @Nullable
    String fixed;

    @Option(
            names = "--minimum",
            paramLabel = "COL",
            description = "The column of minimum outputs, which must all be 0.")
    @Nullable
    String minimum;
}
