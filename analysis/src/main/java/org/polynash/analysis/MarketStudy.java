package org.polynash.analysis;

import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.importer.Fleet;
import org.polynash.analysis.internal.importer.TimeSeries;
import org.polynash.analysis.internal.importer.Unit;
import org.polynash.analysis.internal.market.MarketOptions;
import org.polynash.analysis.internal.market.MarketRun;
import org.polynash.analysis.internal.table.Cells;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Numbers;

/**
 * A study of market power: for each reading of a load series, the competitive and the Cournot equilibrium of a fleet of
 * generators, and what a merger or a divestment changes. The methods mirror the flags of {@code polynash study market},
 * which errors name.
 *
 * <pre>{@code
 * Findings findings = new MarketStudy(new GeneratorImport().owner("area"), new SeriesFormat())
 *         .elasticity(0.2)
 *         .merge("2,3")
 *         .run(TableSource.of(Path.of("units.csv")), TableSource.of(Path.of("load.csv")), StudyOptions.defaults());
 * }</pre>
 */
public final class MarketStudy {
    private final GeneratorImport units;
    private final SeriesFormat loads;
    private final MarketOptions options = new MarketOptions();

    /**
     * Starts a study.
     *
     * @param units how to read the units; its mergers precede every scenario, and its conduct holds in all but the competitive one
     * @param loads how to read the load series
     */
    public MarketStudy(GeneratorImport units, SeriesFormat loads) {
        this.units = units;
        this.loads = loads;
    }

    /** The share by which demand falls when the price rises by a share of 1, at the load. It must be set; its sign is ignored. */
    public MarketStudy elasticity(Number elasticity) {
        options.elasticity = Numbers.positive(Numbers.exact(elasticity).abs(), "the elasticity");
        return this;
    }

    /** The price at which buyers want exactly the load. By default it is each reading's competitive price. */
    public MarketStudy referencePrice(Number price) {
        options.referencePrice = Numbers.positive(price, "the reference price");
        return this;
    }

    /** Joins two or more firms, with commas between their names, in the scenario {@code merged}. */
    public MarketStudy merge(String firms) {
        options.mergers.add(firms);
        return this;
    }

    /** Gives a unit to another firm, which may be new, in the scenario {@code divested}. That follows any merger. */
    public MarketStudy divest(String unit, String buyer) {
        if (Cells.name(buyer).isEmpty()) {
            throw new InvalidGameException("the unit " + Numbers.quote(unit) + " needs a buyer, as in UNIT=OWNER.");
        }
        if (options.buyers.putIfAbsent(Cells.name(unit), Cells.name(buyer)) != null) {
            throw new InvalidGameException("the unit " + Numbers.quote(unit) + " is divested twice.");
        }
        return this;
    }

    /** Makes a firm a price taker in every scenario. */
    public MarketStudy fringe(String firm) {
        options.fringe.add(Cells.name(firm));
        return this;
    }

    /** Sells this share of each firm's competitive output forward, from 0 to 1. */
    public MarketStudy contracts(Number share) {
        BigFraction exact = Numbers.nonNegative(share, "the share sold forward");
        if (exact.compareTo(BigFraction.ONE) > 0) {
            throw new InvalidGameException("the share sold forward is " + Numbers.brief(exact)
                    + ", but must be from 0 to 1. Maybe write 0.8 for 80%.");
        }
        options.contracts = exact;
        return this;
    }

    /** Caps the price in every scenario. */
    public MarketStudy priceCap(Number cap) {
        options.priceCap = Numbers.positive(cap, "the price cap");
        return this;
    }

    /**
     * Solves and certifies every game, and writes {@code hours.csv}, {@code firms.csv}, {@code summary.csv} and {@code
     * report.html}. Bad input is an {@link InvalidFileException} or an {@link InvalidGameException}.
     *
     * @throws InterruptedException if the thread is interrupted; no table is written then
     */
    public Findings run(TableSource fleetTable, TableSource loadTable, StudyOptions how) throws InterruptedException {
        requireConsistent();
        options.conduct = units.conduct;
        Fleet fleet = units.fleet(fleetTable);
        MarketRun run = new MarketRun(units.merged(fleet), fleet.unit(), options);
        List<TimeSeries.Reading> readings = TimeSeries.loads(
                        loadTable.source, loads.options, fleet.unit().orElse(Unit.MW), "--demand", null, units.notes)
                .readings();
        return run.run(fleetTable.title("Market power of the units"), loadTable.source.name(), readings, how);
    }

    private void requireConsistent() {
        if (Numbers.signum(options.elasticity) == 0) {
            throw new InvalidGameException("the study needs --elasticity, such as 0.2.");
        }
        if (options.priceCap != null && Numbers.signum(options.contracts) > 0) {
            throw new InvalidGameException(
                    "--contracts needs a straight-line price, which --price-cap bends: profit need not be concave then, and nothing could be certified. Maybe study them apart.");
        }
        if (units.emissionCap != null) {
            throw new InvalidGameException(
                    "an emission cap holds for one game, and a study has one for each hour. Maybe add a price of emissions to the units' costs.");
        }
    }
}
