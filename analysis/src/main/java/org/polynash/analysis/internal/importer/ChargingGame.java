package org.polynash.analysis.internal.importer;

import org.polynash.analysis.internal.table.Source;
import java.time.LocalDate;
import org.polynash.analysis.internal.table.Table;
import java.util.Set;
import org.polynash.model.Player;
import java.util.stream.Collectors;
import org.polynash.model.Cost;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.model.Resource;
import org.polynash.model.Game;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.table.CsvWriter;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.cost.Polynomial;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** Visits as players, and slots as resources. Loads are kWh in a slot; the power and the price speak of kW. */
public final class ChargingGame {
private final List<Visit> visits;
private final Slots slots;
private final BigFraction power;
private final Polynomial price;
private final List<BigDecimal> background;

private ChargingGame(Table table, List<Visit> visits, ChargingOptions options) {
 this.visits = visits;
 power = options.power;
 price = options.price;
 slots = new Slots(table, visits, options.slotSeconds, options.overlay);
 slots.clockNote().ifPresent(note -> table.note(note + (options.zone == null ? "; --zone sets another clock" : "")));
 if (options.overlay) { noteDays(table); }
 background = options.baseLoad == null ? Collections.nCopies(slots.count(), BigDecimal.ZERO) : new BaseLoad(options.baseLoad, slots, options).background();
 requireConvexPrice();
 options.notes.accept("game: " + Figures.count(visits.size(), "player") + " on " + Figures.count(slots.count(), "slot")
                + " of " + slots.seconds() / 60 + " min, loads in kWh; a kWh costs " + price + " at a total load of x kW");
}

public static ChargingGame read(Source source, ChargingOptions options) {
 Numbers.positive(options.power, "--power");
 if (options.from.isAfter(options.to)) { throw new InvalidGameException("--from " + options.from + " is after --to " + options.to + "."); }
 Table table = source.read(RecordColumns.vocabulary(options), options.notes);
 return new ChargingGame(table, Records.read(table, source, options), options);
}

private void noteDays(Table table) {
 Set<LocalDate> days = visits.stream().map(visit -> visit.arrival().local().toLocalDate()).collect(Collectors.toSet());
 table.note("stacked " + Figures.count(days.size(), "day") + " with arrivals, from " + Collections.min(days)
                + " to " + Collections.max(days) + (days.size() > 1 ? "; their loads are added, not averaged" : ""));
}


    /** Refuses a price that the solver would refuse, but speaks in kW, as the user did. */
    private void requireConvexPrice() {
        Ratio[] least = background.stream().map(Ratio::of).toArray(Ratio[]::new);
        BigFraction[] most = background.stream().map(Numbers::exact).toArray(BigFraction[]::new);
        // A line's slope is the same at every load.
        for (Visit visit : price.degree() < 2 ? List.<Visit>of() : visits) {
            BigFraction demand = Numbers.exact(visit.energy());
            slots.cover(visit).forEach((slot, seconds) -> most[slot] = most[slot].add(min(demand, kwh(seconds))));
        }
        Ratio perHour = Ratio.of(slots.hours()).reciprocal();
        Load from = new Load(Collections.min(Arrays.asList(least)).times(perHour));
        Load to = new Load(Ratio.of(Collections.max(Arrays.asList(most))).times(perHour));
        price.flaw(from, to).ifPresent(flaw -> {
            throw new InvalidGameException(
                    "--price " + price + " " + flaw + " kW, but must be non-decreasing and convex.");
        });
    }

public Game game(String name) {
 BigFraction perHour = slots.hours().reciprocal();
 Cost cost = Polynomial.of(IntStream.rangeClosed(0, price.degree()).mapToObj(j -> price.coefficient(j).multiply(perHour.pow(j))).toList());
 Game.Builder game = Game.builder().name(name);
 for (int slot = 0; slot < slots.count(); slot++) { game.resource(Resource.of(slots.id(slot), cost).withBackground(background.get(slot))); }
 visits.forEach(visit -> game.player(player(visit)));
 return game.build();
}



private Player player(Visit visit) {
 Map<Integer, Long> cover = slots.cover(visit);
 long longest = Collections.max(cover.values());
 Player.Builder player = Player.builder(visit.id(), visit.energy()).resources(cover.keySet().stream().map(slots::id).toList()).cap(kwh(longest));
 cover.forEach((slot, seconds) -> { if (seconds < longest) { player.cap(slots.id(slot), kwh(seconds)); } });
 return player.build();
}

    /** The profile in which every car charges at full power from its arrival until it has its energy. */
    public void writeBaseline(Appendable out) {
        CsvWriter csv = new CsvWriter(out, "player", "resource", "load");
        for (Visit visit : visits) {
            BigFraction energy = Numbers.exact(visit.energy());
            long whole = Ratio.of(energy.multiply(3600).divide(power)).floor().longValueExact();
            long start = slots.secondOf(visit.arrival());
            Map<Integer, BigFraction> loads = new LinkedHashMap<>();
            slots.cover(start, whole).forEach((slot, seconds) -> loads.put(slot, kwh(seconds)));
            BigFraction rest = energy.subtract(kwh(whole));
            if (Numbers.signum(rest) > 0) {
                slots.cover(start + whole, 1).keySet().forEach(slot -> loads.merge(slot, rest, BigFraction::add));
            }
            loads.forEach((slot, load) -> csv.row(visit.id(), slots.id(slot), load));
        }
    }

    private BigFraction kwh(long seconds) {
        return power.multiply(new BigFraction(seconds, 3600L));
    }

    private static BigFraction min(BigFraction one, BigFraction other) {
        return one.compareTo(other) <= 0 ? one : other;
    }
}
