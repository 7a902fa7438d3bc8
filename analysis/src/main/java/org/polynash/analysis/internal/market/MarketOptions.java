package org.polynash.analysis.internal.market;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.Findings;
import org.polynash.analysis.StudyOptions;
import org.polynash.analysis.internal.importer.Availability;
import org.polynash.analysis.internal.importer.Fleet;
import org.polynash.analysis.internal.importer.FleetOptions;
import org.polynash.analysis.internal.importer.Mergers;
import org.polynash.analysis.internal.importer.SeriesOptions;
import org.polynash.analysis.internal.importer.TimeSeries;
import org.polynash.analysis.internal.importer.Unit;
import org.polynash.analysis.internal.option.Option;
import org.polynash.analysis.internal.study.Study;
import org.polynash.analysis.internal.table.Cells;
import org.polynash.analysis.internal.table.Source;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Numbers;

/** The options of a market study: how to read the units and the loads, the assumptions on demand, and the scenarios. */
public final class MarketOptions extends Study {
    /** Finds the table that an option's text names. */
    public Function<String, Source> sources = name -> Source.of(Path.of(name));

    // The values that the study reads. Only the options below write them.
    final List<String> mergers = new ArrayList<>();
    final Map<String, String> buyers = new LinkedHashMap<>();
    final Set<String> fringe = new LinkedHashSet<>();
    BigFraction conduct = BigFraction.ONE;
    BigFraction contracts = BigFraction.ZERO;
    BigFraction elasticity = BigFraction.ZERO;

    @Nullable
    BigFraction referencePrice;

    @Nullable
    BigFraction priceCap;

    public final Option<Source> demand = option("demand", "LOAD", name -> sources.apply(name))
            .help("The load series. Each reading is a game.")
            .required();
    public final Option<BigFraction> elasticityOption = number("elasticity", "E")
            .help("Of demand at each load, such as 0.2. Required.")
            .onSet(value -> elasticity = Numbers.positive(value.abs(), "the elasticity"));
    public final Option<BigFraction> referencePriceOption = number("reference-price", "P")
            .help("The price at which buyers want the load. Default: the competitive one.")
            .onSet(price -> referencePrice = Numbers.positive(price, "the reference price"));
    public final Option<String> merge = text("merge", "A,B")
            .help("Add a scenario with these firms joined. May be repeated.")
            .repeatable()
            .onSet(mergers::add);
    public final Option<Map.Entry<String, String>> divest = option("divest", "UNIT=OWNER", MarketOptions::parseSale)
            .help("Add one in which this unit is then sold. May be repeated.")
            .repeatable()
            .onSet(sale -> sell(sale.getKey(), sale.getValue()));
    public final Option<String> fringeOption = text("fringe", "OWNER")
            .help("Make a firm a price taker. May be repeated.")
            .repeatable()
            .onSet(firm -> fringe.add(Cells.name(firm)));
    public final Option<BigFraction> contractsOption = number("contracts", "SHARE")
            .help("Sell this share of each firm's competitive output forward.")
            .onSet(share -> contracts = requireShare(share));
    public final Option<BigFraction> priceCapOption = number("price-cap", "P")
            .help("Cap the price in every scenario.")
            .onSet(cap -> priceCap = Numbers.positive(cap, "the price cap"));
    public final Option<Source> availability = option("availability", "TABLE", name -> sources.apply(name))
            .help("What units can make at each time, in columns named by their ids.");
    public final Option<Boolean> leastDivestiture = toggle("least-divestiture")
            .help("Find the least capacity to sell, for a merger not to raise the mean price.");
    public final Option<Boolean> skipUnpriced =
            toggle("skip-unpriced").help("Leave out readings that have no demand curve, and count them.");

    private final SeriesOptions available = include("availability-", new SeriesOptions());
    private final FleetOptions units;
    private final SeriesOptions loads;

    /** The study lists the options of the units, but for those that describe a single game. */
    public MarketOptions(FleetOptions units, SeriesOptions loads) {
        this.units = include("", units);
        this.loads = include("demand-", loads);
        omit(units.price, units.emissionCap, units.emissionRate);
        omit(available.column, available.unit, available.scale, available.shift, available.cumulative);
    }

    @Override
    public Findings run(Source table, StudyOptions how) throws InterruptedException {
        requireConsistent();
        conduct = units.conduct.get();
        Fleet fleet = Fleet.read(table, units);
        if (leastDivestiture.get()) {
            buyers.clear();
        }
        MarketRun run = new MarketRun(Mergers.apply(fleet.units(), units.mergers.all()), fleet, this);
        Source series = units.tables.beside(table, demand.get());
        TimeSeries load = TimeSeries.loads(series, loads, fleet.unit().orElse(Unit.MW), "--demand", null, units.notes);
        if (load.isWeekly()) {
            throw new InvalidFileException(
                    series.name(),
                    0,
                    "the loads differ by the day of the week, but have no dates. Maybe give each row its date.");
        }
        List<TimeSeries.Reading> readings = load.readings();
        Availability limits = availability.isGiven()
                ? new Availability(
                        units.tables.beside(table, availability.get()), available, fleet.units(), units.notes)
                : null;
        return run.run(
                table.title("Market power of the units"),
                Hour.of(series.name(), readings, fleet.units(), limits, this),
                readings.size(),
                how);
    }

    private static Map.Entry<String, String> parseSale(String text) {
        int equals = text.indexOf('=');
        if (equals < 0) {
            throw new InvalidGameException(Numbers.quote(text) + " must name a unit and its buyer, as in UNIT=OWNER.");
        }
        return Map.entry(text.substring(0, equals), text.substring(equals + 1));
    }

    private void sell(String unit, String buyer) {
        if (Cells.name(buyer).isEmpty()) {
            throw new InvalidGameException("the unit " + Numbers.quote(unit) + " needs a buyer, as in UNIT=OWNER.");
        }
        if (buyers.putIfAbsent(Cells.name(unit), Cells.name(buyer)) != null) {
            throw new InvalidGameException("the unit " + Numbers.quote(unit) + " is divested twice.");
        }
    }

    private static BigFraction requireShare(BigFraction share) {
        if (Numbers.nonNegative(share, "the share sold forward").compareTo(BigFraction.ONE) > 0) {
            throw new InvalidGameException("the share sold forward is " + Numbers.brief(share)
                    + ", but must be from 0 to 1. Maybe write 0.8 for 80%.");
        }
        return share;
    }

    private void requireConsistent() {
        if (!elasticityOption.isGiven()) {
            throw new InvalidGameException("the study needs --elasticity, such as 0.2.");
        }
        if (leastDivestiture.get() && (mergers.size() != 1 || divest.isGiven())) {
            throw new InvalidGameException(
                    "--least-divestiture chooses the sale after one merger, so it needs one --merge and no --divest.");
        }
        if (priceCap != null && Numbers.signum(contracts) > 0) {
            throw new InvalidGameException(
                    "--contracts needs a straight-line price, which --price-cap bends: profit need not be concave then, and nothing could be certified. Maybe study them apart.");
        }
        if (units.emissionCap.isGiven()) {
            throw new InvalidGameException(
                    "an emission cap holds for one game, and a study has one for each hour. Maybe add a price of emissions to the units' costs.");
        }
    }
}
