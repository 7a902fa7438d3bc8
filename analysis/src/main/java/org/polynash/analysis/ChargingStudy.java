package org.polynash.analysis;

import org.polynash.analysis.internal.study.ChargingStudyOptions;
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
    private final ChargingStudyOptions study;

    /** A study of these records, whose tariff, owners and limits decide which scenarios it has. */
    public ChargingStudy(TableSource records, ChargingImport settings) {
        this.records = records;
        study = new ChargingStudyOptions(settings.options);
    }

    /** Makes a game, with the whole limit and base load, for each value of this column. */
    public ChargingStudy site(String column) {
        study.site.set(column);
        return this;
    }

    /** Makes a bill for each value of this column. */
    public ChargingStudy user(String column) {
        study.user.set(column);
        return this;
    }

    /**
     * Runs the study. Bad input is an {@link InvalidFileException} or an {@link InvalidGameException}; limits that cannot
     * hold are a finding.
     *
     * @throws InterruptedException if the thread is interrupted, and then no table is written
     */
    public Findings run(StudyOptions options) throws InterruptedException {
        return study.run(records.source, options);
    }
}
