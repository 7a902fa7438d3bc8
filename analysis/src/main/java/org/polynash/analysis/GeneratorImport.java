package org.polynash.analysis;

import java.util.ArrayList;
import org.polynash.analysis.internal.importer.FleetOptions;
import org.polynash.analysis.internal.importer.Generator;
import org.polynash.analysis.internal.importer.Fleet;
import org.polynash.model.Oligopoly;
import org.polynash.model.Cost;
import java.util.function.Consumer;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Numbers;
import org.polynash.analysis.internal.importer.Mergers;
import java.util.List;
import org.polynash.analysis.internal.report.Figures;
/**
 * Makes an oligopoly of a table of generators, each with a capacity and the cost {@code fixed + linear x + quadratic
 * x^2}. Columns are found by name, unless they are given, by name or by number from 1. The methods mirror the flags of
 * {@code polynash import generators}, which errors name.
 */
public final class GeneratorImport {
 private final FleetOptions options = new FleetOptions();
 private final List<String> mergers = new ArrayList<>();
 private Consumer<String> notes = note -> {};

/** Groups the units into firms by this column. Without it, each unit is a firm. */
public GeneratorImport owner(String column) { options.owner = column; return this; }

public GeneratorImport id(String column) { options.id = column; return this; }

public GeneratorImport capacity(String column) { options.capacity = column; return this; }

public GeneratorImport quadratic(String column) { options.quadratic = column; return this; }

public GeneratorImport linear(String column) { options.linear = column; return this; }

public GeneratorImport fixed(String column) { options.fixed = column; return this; }

public GeneratorImport minimum(String column) { options.minimum = column; return this; }

/** Joins two or more firms, with commas between their names, into one named {@code A+B}. */
public GeneratorImport merge(String firms) { mergers.add(firms); return this; }

/** Hears which columns were chosen, and all that was changed. */
public GeneratorImport notes(Consumer<String> notes) { this.notes = notes; return this; }

/**
 * The firms in one market. Bad input is an {@link InvalidFileException} or an {@link InvalidGameException}.
 *
 * @param price the price at the total output
 */
public Oligopoly read(TableSource table, Cost price) {
 List<Generator> units = generators(table);
 Oligopoly.Builder market = Oligopoly.builder().name(table.title("Generators")).market("market", price);
 Generator.firms(units).forEach(firm -> market.firm(firm.build()));
 Oligopoly game;
 try { game = market.build(); } catch (InvalidGameException fault) { throw new InvalidGameException("--price " + price + ": " + fault.getMessage()); }
 BigFraction capacity = units.stream().map(Generator::capacity).reduce(BigFraction.ZERO, BigFraction::add);
 notes.accept("game: " + Figures.count(game.firms().size(), "firm") + " with " + Figures.count(units.size(), "unit") + " and a capacity of " + Numbers.brief(capacity) + "; the price is " + price + " at a total output of x");
 return game;
}

/** The units in the table's order, after any mergers. */
List<Generator> generators(TableSource table) { return Mergers.apply(Fleet.read(table.source, options, notes), mergers); }
}