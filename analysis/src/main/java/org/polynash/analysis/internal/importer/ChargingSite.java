package org.polynash.analysis.internal.importer;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.table.CsvWriter;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.cost.Load;
import org.polynash.model.internal.cost.Polynomial;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** Visits with the slots under them, and each slot's base load and tariff. Loads are kWh in a slot; limits and prices speak of kW. */
public final class ChargingSite {
    private static final int LOAD_DECIMALS = 6;
    private static final int PRICE_DECIMALS = 10;

    private final ChargingTables tables;
    private final ChargingOptions options;
    private final List<Visit> visits;
    private final Slots slots;
    private final List<BigDecimal> baseLoad;
    private final List<BigDecimal> solar;
    private final List<BigDecimal> background;
    private final List<BigDecimal> tariff;

    ChargingSite(ChargingTables tables, List<Visit> visits) {
        this.tables = tables;
        this.visits = visits;
        options = tables.options;
        slots = new Slots(tables.table, visits, options.slotSeconds, options.overlay, tables.zone);
        List<BigDecimal> none = Collections.nCopies(slots.count(), BigDecimal.ZERO);
        baseLoad = tables.baseLoad == null ? none : tables.baseLoad.over(slots, slots.hours(), LOAD_DECIMALS);
        solar = tables.solar == null ? none : tables.solar.over(slots, slots.hours(), LOAD_DECIMALS);
        background = tables.solar == null
                ? baseLoad
                : IntStream.range(0, slots.count())
                        .mapToObj(slot -> baseLoad.get(slot).subtract(solar.get(slot)))
                        .toList();
        tariff = tables.tariff == null ? none : tables.tariff.over(slots, BigFraction.ONE, PRICE_DECIMALS);
        requireConvexPrice();
    }

    /** Refuses a price that the solver would refuse, but speaks in kW, as the user did. */
    private void requireConvexPrice() {
        Polynomial price = options.price();
        // A line's slope is the same at every load.
        boolean curved = price.degree() > 1;
        BigFraction[] most = background.stream()
                .limit(curved ? slots.count() : 0)
                .map(Numbers::exact)
                .toArray(BigFraction[]::new);
        for (Visit visit : curved ? visits : List.<Visit>of()) {
            BigFraction demand = Numbers.exact(visit.energy());
            slots.cover(visit)
                    .forEach((slot, seconds) ->
                            most[slot] = most[slot].add(Collections.min(List.of(demand, visit.kwh(seconds)))));
        }
        Ratio perHour = Ratio.of(slots.hours()).reciprocal();
        Load from = new Load(Ratio.of(Collections.min(background)).times(perHour));
        Load to = new Load(
                (curved ? Ratio.of(Collections.max(Arrays.asList(most))) : Ratio.of(Collections.max(background)))
                        .times(perHour));
        price.flaw(from, to).ifPresent(flaw -> {
            throw new InvalidGameException(
                    "--price " + price + " " + flaw + " kW, but must be non-decreasing and convex.");
        });
    }

    /** Tells the user what to check. */
    void report() {
        slots.clockNote()
                .ifPresent(note ->
                        tables.table.note(note + (!options.zone.isGiven() ? "; --zone sets another clock" : "")));
        notePeak(tables.baseLoad, "the base load", baseLoad);
        notePeak(tables.solar, "the generation", solar);
        if (tables.tariff != null) {
            tables.tariff
                    .series()
                    .table()
                    .note("the tariff runs from "
                            + Figures.of(Collections.min(tariff).doubleValue()) + " to "
                            + Figures.of(Collections.max(tariff).doubleValue()) + " a kWh");
        }
        tables.notes.accept("game: " + Figures.count(visits.size(), "player")
                + (options.storage.hasBattery() ? " and a battery" : "") + " on "
                + Figures.count(slots.count(), "slot") + " of " + slots.seconds() / 60
                + " min, loads in kWh; a kWh costs " + (tables.tariff == null ? "" : "the tariff plus ")
                + options.price() + " at a total load of x kW");
    }

    private void notePeak(@Nullable SlotMeans source, String what, List<BigDecimal> kwh) {
        if (source != null) {
            BigDecimal peak = Collections.max(kwh);
            source.series()
                    .table()
                    .note(what + " peaks at " + Figures.of(peak.doubleValue() * 3600 / slots.seconds())
                            + " kW in the slot " + slots.id(kwh.indexOf(peak)));
        }
    }

    public ChargingTables tables() {
        return tables;
    }

    public List<Visit> visits() {
        return visits;
    }

    public Slots slots() {
        return slots;
    }

    /** The kWh of other load in a slot, less what is generated. */
    public BigDecimal background(int slot) {
        return background.get(slot);
    }

    /** The tariff's price of a kWh in a slot; zero without a tariff. */
    public BigDecimal tariff(int slot) {
        return tariff.get(slot);
    }

    /** The kW that the site may draw. */
    public Optional<BigFraction> limit() {
        return Optional.ofNullable(tables.siteLimits.getOrDefault(
                visits.get(0).group(Grouping.SITE).orElse(ChargingTables.UNNAMED), options.limit));
    }

    /** The kW that a feeder may carry. */
    public BigFraction feederLimit(String feeder) {
        return Objects.requireNonNull(tables.feederLimits.get(feeder));
    }

    /** A car's kWh by slot, if it charges at full power from its arrival until it has its energy. */
    public Map<Integer, BigFraction> onArrival(Visit visit) {
        BigFraction energy = Numbers.exact(visit.energy());
        long whole =
                Ratio.of(energy.multiply(3600).divide(visit.power())).floor().longValueExact();
        long start = slots.secondOf(visit.arrival());
        Map<Integer, BigFraction> loads = new LinkedHashMap<>();
        slots.cover(start, whole).forEach((slot, seconds) -> loads.put(slot, visit.kwh(seconds)));
        BigFraction rest = energy.subtract(visit.kwh(whole));
        if (Numbers.signum(rest) > 0) {
            slots.cover(start + whole, 1).keySet().forEach(slot -> loads.merge(slot, rest, BigFraction::add));
        }
        return loads;
    }

    /** A car's kWh by slot, if it fills the slots with the lowest tariff, the earliest first. */
    public Map<Integer, BigFraction> onTimer(Visit visit) {
        List<Map.Entry<Integer, Long>> cover =
                new ArrayList<>(slots.cover(visit).entrySet());
        cover.sort(Comparator.comparing(slot -> tariff.get(slot.getKey())));
        Map<Integer, BigFraction> loads = new LinkedHashMap<>();
        BigFraction rest = Numbers.exact(visit.energy());
        for (int i = 0; Numbers.signum(rest) > 0; i++) {
            BigFraction load =
                    Collections.min(List.of(rest, visit.kwh(cover.get(i).getValue())));
            loads.put(cover.get(i).getKey(), load);
            rest = rest.subtract(load);
        }
        return loads;
    }

    /** Writes the profile of charging on arrival. */
    public void writeBaseline(Appendable out) {
        CsvWriter csv = new CsvWriter(out, "player", "resource", "load");
        visits.forEach(visit -> onArrival(visit).forEach((slot, load) -> csv.row(visit.id(), slots.id(slot), load)));
    }
}
