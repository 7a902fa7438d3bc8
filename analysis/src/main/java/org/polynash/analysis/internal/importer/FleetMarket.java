package org.polynash.analysis.internal.importer;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.table.Source;
import org.polynash.model.Cost;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Limit;
import org.polynash.model.Oligopoly;
import org.polynash.model.Units;
import org.polynash.model.internal.number.Numbers;

/** Makes an oligopoly with one market of a table of generators. */
public final class FleetMarket {
    private FleetMarket() {}

    public static Oligopoly read(Source table, FleetOptions options, Cost price) {
        BigFraction emissionCap = options.emissionCap.orNull();
        if (options.emissionRate.isGiven() && emissionCap == null) {
            throw new InvalidGameException("--emission-rate has no effect without --emission-cap.");
        }
        Fleet fleet = Fleet.read(table, options);
        List<Generator> units = Mergers.apply(fleet.units(), options.mergers.all());
        Oligopoly.Builder market = Oligopoly.builder()
                .name(table.title("Generators"))
                .conduct(options.conduct.get())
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
        options.notes.accept("game: " + Figures.count(game.firms().size(), "firm") + " with "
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
}
