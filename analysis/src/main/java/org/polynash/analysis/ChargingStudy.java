package org.polynash.analysis;

import java.util.EnumMap;
import java.util.Map;
import org.polynash.analysis.internal.charging.ChargingRunner;
import org.polynash.analysis.internal.importer.Grouping;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;

/**
 * Finds the peaks, the hours over a limit and the bills of charging records: on arrival, on a timer, in equilibrium
 * with and without owners and limits, and at their flattest. It writes {@code summary.csv}, {@code loads.csv},
 * {@code report.html} and, for users and feeders, {@code bills.csv} and {@code feeders.csv}.
 *
 * <pre>{@code
 * ChargingImport settings = new ChargingImport().power(7.4).limit(20);
 * Findings findings = new ChargingStudy(TableSource.of(Path.of("records.csv")), settings)
 *         .site("garage")
 *         .run(StudyOptions.defaults());
 * }</pre>
 */
public final class ChargingStudy {
    private final TableSource records;
    private final ChargingImport settings;
    private final Map<Grouping, String> groupings = new EnumMap<>(Grouping.class);

    /** A study of these records, whose tariff, owners and limits decide which scenarios it has. */
    public ChargingStudy(TableSource records, ChargingImport settings) {
        this.records = records;
        this.settings = settings;
    }

    /** Makes a game, with the whole limit and base load, for each value of this column. */
    public ChargingStudy site(String column) {
        groupings.put(Grouping.SITE, column);
        return this;
    }

    /** Makes a bill for each value of this column. */
    public ChargingStudy user(String column) {
        groupings.put(Grouping.USER, column);
        return this;
    }

    /**
     * Runs the study. Bad input is an {@link InvalidFileException} or an {@link InvalidGameException}; limits that cannot
     * hold are a finding.
     *
     * @throws InterruptedException if the thread is interrupted, and then no table is written
     */
    public Findings run(StudyOptions options) throws InterruptedException {
        return ChargingRunner.run(
                records.source, records.title("Charging study"), settings.options, groupings, options);
    }
}
