package org.polynash.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.importer.Fleet;
import org.polynash.analysis.internal.importer.FleetOptions;
import org.polynash.analysis.internal.importer.Generator;
import org.polynash.analysis.internal.importer.Mergers;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.model.Cost;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Limit;
import org.polynash.model.Oligopoly;
import org.polynash.model.Units;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.number.Numbers;

/**
 * Makes an oligopoly of a table of generators, each with a capacity, perhaps a minimum output, and the cost {@code fixed + linear x + quadratic x^2}. The linear cost may also be a heat rate times a fuel price plus a variable cost. Columns are found by name, unless they are given, by name or by number from 1. The methods mirror the flags of
 * {@code polynash import generators}, which errors name.
 */
public final class GeneratorImport {
    private final FleetOptions options = new FleetOptions();
    private final List<String> mergers = new ArrayList<>();
    Consumer<String> notes = note -> {};
    BigFraction conduct = BigFraction.ONE;

    @Nullable
    BigFraction emissionCap;

    /** Groups the units into firms by this column. Without it, each unit is a firm. */
    public GeneratorImport owner(String column) {
        options.owner = column;
        return this;
    }

    public GeneratorImport id(String column) {
        options.id = column;
        return this;
    }

    public GeneratorImport capacity(String column) {
        options.capacity = column;
        return this;
    }

    public GeneratorImport quadratic(String column) {
        options.quadratic = column;
        return this;
    }

    public GeneratorImport linear(String column) {
        options.linear = column;
        return this;
    }

    public GeneratorImport fixed(String column) {
        options.fixed = column;
        return this;
    }

    public GeneratorImport minimum(String column) {
        options.minimum = column;
        return this;
    }

    /** The column of fuel burnt for a MWh, in MMBtu or GJ; or for a kWh, in Btu or kJ. */
    public GeneratorImport heatRate(String column) {
        options.heatRate = column;
        return this;
    }

    public GeneratorImport fuelPrice(String column) {
        options.fuelPrice = column;
        return this;
    }

    /** The column of what a MWh costs apart from fuel. */
    public GeneratorImport variableCost(String column) {
        options.variableCost = column;
        return this;
    }

    /** The column of emissions for a MWh or, if its name says so, for a unit of fuel. */
    public GeneratorImport emissionRate(String column) {
        options.emissionRate = column;
        return this;
    }

    /** Caps the sum of emission rate times output, as the limit {@code emissions}. Its toll is the price of a permit. */
    public GeneratorImport emissionCap(Number cap) {
        emissionCap = Numbers.nonNegative(cap, "the emission cap");
        options.emissions = true;
        return this;
    }

    /** The conduct of every firm: 1, the default, is Cournot, and 0 perfect competition. */
    public GeneratorImport conduct(Number conduct) {
        this.conduct = Role.conduct(conduct, "each firm");
        return this;
    }

    /** Joins two or more firms, with commas between their names, into one named {@code A+B}. */
    public GeneratorImport merge(String firms) {
        mergers.add(firms);
        return this;
    }

    /** Hears which columns were chosen, and all that was changed. */
    public GeneratorImport notes(Consumer<String> notes) {
        this.notes = notes;
        return this;
    }

    /**
     * The firms in one market. Bad input is an {@link InvalidFileException} or an {@link InvalidGameException}.
     *
     * @param price the price at the total output
     */
    public Oligopoly read(TableSource table, Cost price) {
        if (options.emissionRate != null && emissionCap == null) {
            throw new InvalidGameException("--emission-rate has no effect without --emission-cap.");
        }
        Fleet fleet = fleet(table);
        List<Generator> units = merged(fleet);
        Oligopoly.Builder market = Oligopoly.builder()
                .name(table.title("Generators"))
                .conduct(conduct)
                .market("market", price);
        fleet.unit().ifPresent(unit -> market.units(new Units(unit + "h", "", BigFraction.ONE, "")));
        // A limit counts plants, so under one every unit must be listed as a plant.
        Generator.byOwner(units)
                .values()
                .forEach(plants -> market.firm(
                        (emissionCap == null ? Generator.plainFirmOf(plants) : Generator.firmOf(plants)).build()));
        if (emissionCap != null) {
            market.limit(emissions(units, emissionCap));
        }
        Oligopoly game;
        try {
            game = market.build();
        } catch (InvalidGameException fault) {
            throw new InvalidGameException("--price " + price + ": " + fault.getMessage());
        }
        BigFraction capacity = units.stream().map(Generator::capacity).reduce(BigFraction.ZERO, BigFraction::add);
        notes.accept("game: " + Figures.count(game.firms().size(), "firm") + " with "
                + Figures.count(units.size(), "unit") + " and a capacity of " + Numbers.brief(capacity)
                + "; the price is " + price + " at a total output of x");
        return game;
    }

    private static Limit emissions(List<Generator> units, BigFraction cap) {
        Map<String, BigFraction> rates = new LinkedHashMap<>();
        units.forEach(unit -> rates.put(unit.id(), unit.emissionRate()));
        BigFraction least = units.stream()
                .map(unit -> unit.emissionRate()
                        .multiply(Numbers.signum(unit.emissionRate()) < 0 ? unit.capacity() : unit.minimum()))
                .reduce(BigFraction.ZERO, BigFraction::add);
        if (least.compareTo(cap) > 0) {
            throw new InvalidGameException("--emission-cap is " + Numbers.brief(cap) + ", but the units emit "
                    + Numbers.brief(least) + " at their minimum outputs.");
        }
        return Limit.builder("emissions").plants(rates).cap(cap).build();
    }

    Fleet fleet(TableSource table) {
        return Fleet.read(table.source, options, notes);
    }

    /** The units in the table's order, after any mergers. */
    List<Generator> merged(Fleet fleet) {
        return Mergers.apply(fleet.units(), mergers);
    }
}
