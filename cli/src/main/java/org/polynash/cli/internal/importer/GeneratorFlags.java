package org.polynash.cli.internal.importer;

import org.polynash.analysis.GeneratorImport;
import org.polynash.cli.internal.console.Console;

/** The flags of a table of generators, which {@code import generators} and {@code study market} share. */
public final class GeneratorFlags {
    private GeneratorFlags() {}

    /** An import that these flags set up as they are parsed. */
    public static GeneratorImport addTo(ImportFlags flags, Console console) {
        GeneratorImport units = new GeneratorImport().notes(console::note);
        flags.value(
                "--owner", "COL", "Group the units into firms by this column. Default: each is a firm.", units::owner);
        flags.number("--conduct", "THETA", "From 0, price takers, to 1, Cournot. Default: 1.", units::conduct);
        flags.value("--id", "COL", "The column of the units' names, by name or number.", units::id);
        flags.value("--capacity", "COL", "The column of capacities.", units::capacity);
        flags.value("--minimum", "COL", "The column of minimum outputs.", units::minimum);
        flags.value("--quadratic", "COL", "The column of c in the cost f + a x + c x^2.", units::quadratic);
        flags.value("--linear", "COL", "The column of a.", units::linear);
        flags.value("--fixed", "COL", "The column of f.", units::fixed);
        flags.value("--heat-rate", "COL", "The column of h, where a is h p + v.", units::heatRate);
        flags.value("--fuel-price", "COL", "The column of p.", units::fuelPrice);
        flags.value("--variable-cost", "COL", "The column of v.", units::variableCost);
        return units;
    }
}
