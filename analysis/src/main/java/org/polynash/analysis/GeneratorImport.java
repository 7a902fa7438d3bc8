package org.polynash.analysis;

import java.util.function.Consumer;
import org.polynash.analysis.internal.importer.FleetMarket;
import org.polynash.analysis.internal.importer.FleetOptions;
import org.polynash.model.Cost;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Oligopoly;
import org.polynash.model.internal.number.Numbers;

/**
 * Makes an oligopoly of a table of generators, each with a capacity, perhaps a minimum output, and the cost
 * {@code fixed + linear x + quadratic x^2}. The linear cost may also be a heat rate times a fuel price plus a variable
 * cost. Columns are found by name, unless they are given, by name or by number from 1. The methods mirror the flags of
 * {@code polynash import generators}, which errors name.
 */
public final class GeneratorImport {
    final FleetOptions options = new FleetOptions();

    /** Groups the units into firms by this column. Without it, each unit is a firm. */
    public GeneratorImport owner(String column) {
        options.owner.set(column);
        return this;
    }

    public GeneratorImport id(String column) {
        options.id.set(column);
        return this;
    }

    public GeneratorImport capacity(String column) {
        options.capacity.set(column);
        return this;
    }

    public GeneratorImport quadratic(String column) {
        options.quadratic.set(column);
        return this;
    }

    public GeneratorImport linear(String column) {
        options.linear.set(column);
        return this;
    }

    public GeneratorImport fixed(String column) {
        options.fixed.set(column);
        return this;
    }

    public GeneratorImport minimum(String column) {
        options.minimum.set(column);
        return this;
    }

    /** The column of fuel burnt for a MWh, in MMBtu or GJ; or for a kWh, in Btu or kJ. */
    public GeneratorImport heatRate(String column) {
        options.heatRate.set(column);
        return this;
    }

    public GeneratorImport fuelPrice(String column) {
        options.fuelPrice.set(column);
        return this;
    }

    /** The column of what a MWh costs apart from fuel. */
    public GeneratorImport variableCost(String column) {
        options.variableCost.set(column);
        return this;
    }

    /** The column of emissions for a MWh or, if its name says so, for a unit of fuel. */
    public GeneratorImport emissionRate(String column) {
        options.emissionRate.set(column);
        return this;
    }

    /** Caps the sum of emission rate times output, as the limit {@code emissions}. Its toll is the price of a permit. */
    public GeneratorImport emissionCap(Number cap) {
        options.emissionCap.set(Numbers.exact(cap));
        return this;
    }

    /** The conduct of every firm: 1, the default, is Cournot, and 0 perfect competition. */
    public GeneratorImport conduct(Number conduct) {
        options.conduct.set(Numbers.exact(conduct));
        return this;
    }

    /** Joins two or more firms, with commas between their names, into one named {@code A+B}. */
    public GeneratorImport merge(String firms) {
        options.mergers.set(firms);
        return this;
    }

    /** Hears which columns were chosen, and all that was changed. */
    public GeneratorImport notes(Consumer<String> notes) {
        options.notes = notes;
        return this;
    }

    /**
     * The firms in one market. Bad input is an {@link InvalidFileException} or an {@link InvalidGameException}.
     *
     * @param price the price at the total output
     */
    public Oligopoly read(TableSource table, Cost price) {
        return FleetMarket.read(table.source, options, price);
    }
}
