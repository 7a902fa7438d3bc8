package org.polynash.analysis.internal.study;

import java.util.EnumMap;
import java.util.Map;
import org.polynash.analysis.Findings;
import org.polynash.analysis.StudyOptions;
import org.polynash.analysis.internal.charging.ChargingRunner;
import org.polynash.analysis.internal.importer.ChargingOptions;
import org.polynash.analysis.internal.importer.Grouping;
import org.polynash.analysis.internal.option.Option;
import org.polynash.analysis.internal.table.Source;

/** The options of a charging study: those of the import, and the columns of sites and users. */
public final class ChargingStudyOptions extends Study {
    private final Map<Grouping, String> groupings = new EnumMap<>(Grouping.class);
    public final Option<String> site = column("site")
            .help("Make a game for each value of this column.")
            .onSet(column -> groupings.put(Grouping.SITE, column));
    public final Option<String> user = column("user")
            .help("Make a bill for each value of this column.")
            .onSet(column -> groupings.put(Grouping.USER, column));
    private final ChargingOptions records;

    public ChargingStudyOptions(ChargingOptions records) {
        this.records = include("", records);
    }

    @Override
    public Findings run(Source table, StudyOptions how) throws InterruptedException {
        return ChargingRunner.run(table, table.title("Charging study"), records, groupings, how);
    }
}
