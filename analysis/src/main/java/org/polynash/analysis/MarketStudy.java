package org.polynash.analysis;

import java.util.Map;
import org.polynash.analysis.internal.market.MarketOptions;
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
    private final MarketOptions options;

    /**
     * Starts a study.
     *
     * @param units how to read the units; its mergers precede every scenario, and its conduct holds in all but the competitive one
     * @param loads how to read the load series
     */
    public MarketStudy(GeneratorImport units, SeriesFormat loads) {
        options = new MarketOptions(units.options, loads.options);
    }

    /** The share by which demand falls when the price rises by a share of 1, at the load. It must be set; its sign is ignored. */
    public MarketStudy elasticity(Number elasticity) {
        options.elasticityOption.set(Numbers.exact(elasticity));
        return this;
    }

    /** The price at which buyers want exactly the load. By default it is each reading's competitive price. */
    public MarketStudy referencePrice(Number price) {
        options.referencePriceOption.set(Numbers.exact(price));
        return this;
    }

    /** Joins two or more firms, with commas between their names, in the scenario {@code merged}. */
    public MarketStudy merge(String firms) {
        options.merge.set(firms);
        return this;
    }

    /** Gives a unit to another firm, which may be new, in the scenario {@code divested}. That follows any merger. */
    public MarketStudy divest(String unit, String buyer) {
        options.divest.set(Map.entry(unit, buyer));
        return this;
    }

    /** Makes a firm a price taker in every scenario. */
    public MarketStudy fringe(String firm) {
        options.fringeOption.set(firm);
        return this;
    }

    /** Sells this share of each firm's competitive output forward, from 0 to 1. */
    public MarketStudy contracts(Number share) {
        options.contractsOption.set(Numbers.exact(share));
        return this;
    }

    /** Caps the price in every scenario. */
    public MarketStudy priceCap(Number cap) {
        options.priceCapOption.set(Numbers.exact(cap));
        return this;
    }

    /** Limits units to what a table says that they can make: it has a column of times, and columns named by their ids. */
    public MarketStudy availability(TableSource table) {
        options.availability.set(table.source);
        return this;
    }

    /** Searches for the least capacity that the one merged firm must sell, and makes that sale the scenario {@code divested}. */
    public MarketStudy leastDivestiture() {
        options.leastDivestiture.set(true);
        return this;
    }

    /** Leaves out the readings that have no demand curve, such as those with a competitive price of 0. */
    public MarketStudy skipUnpriced() {
        options.skipUnpriced.set(true);
        return this;
    }

    /**
     * Solves and certifies every game, and writes {@code hours.csv}, {@code firms.csv}, {@code summary.csv} and {@code
     * report.html}. Bad input is an {@link InvalidFileException} or an {@link InvalidGameException}.
     *
     * @throws InterruptedException if the thread is interrupted; no table is written then
     */
    public Findings run(TableSource fleetTable, TableSource loadTable, StudyOptions how) throws InterruptedException {
        options.demand.set(loadTable.source);
        return options.run(fleetTable.source, how);
    }
}
