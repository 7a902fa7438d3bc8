package org.polynash.analysis.internal.design;

import java.util.function.Consumer;
import java.util.function.Function;
import org.polynash.analysis.internal.importer.ChargingOptions;
import org.polynash.analysis.internal.importer.FleetOptions;
import org.polynash.analysis.internal.importer.SeriesOptions;
import org.polynash.analysis.internal.market.MarketOptions;
import org.polynash.analysis.internal.study.ChargingStudyOptions;
import org.polynash.analysis.internal.study.Study;
import org.polynash.analysis.internal.table.Source;

/** The kinds of study with no option set. Each tells its notes to a listener, and finds the tables that its options name through a function. */
public final class Studies {
    private Studies() {}

    public static Study charging(Consumer<String> notes, Function<String, Source> sources) {
        ChargingOptions records = new ChargingOptions();
        records.notes = notes;
        records.sources = sources;
        return new ChargingStudyOptions(records);
    }

    public static Study market(Consumer<String> notes, Function<String, Source> sources) {
        FleetOptions units = new FleetOptions();
        units.notes = notes;
        MarketOptions market = new MarketOptions(units, new SeriesOptions());
        market.sources = sources;
        return market;
    }
}
