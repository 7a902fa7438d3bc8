package org.polynash.analysis.internal.charging;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.polynash.analysis.Findings;
import org.polynash.analysis.StudyOptions;
import org.polynash.analysis.internal.batch.StudyRun;
import org.polynash.analysis.internal.importer.ChargingOptions;
import org.polynash.analysis.internal.importer.ChargingTables;
import org.polynash.analysis.internal.importer.Grouping;
import org.polynash.analysis.internal.importer.Visit;
import org.polynash.analysis.internal.table.Source;

/** Runs a charging study: reads the tables once, and then works site by site, keeping only what the report shows. */
public final class ChargingRunner {
    private ChargingRunner() {}

    /**
     * Solves every site's scenarios, and writes the tables and the report.
     *
     * @param groupings the columns of sites and of users, as far as they are given
     */
    public static Findings run(
            Source records, String title, ChargingOptions options, Map<Grouping, String> groupings, StudyOptions study)
            throws InterruptedException {
        Set<String> notes = Collections.synchronizedSet(new LinkedHashSet<>());
        ChargingTables tables = new ChargingTables(records, options, groupings, note -> {
            if (notes.add(note)) {
                options.notes.accept(note);
            }
        });
        Wording words = new Wording(
                options, groupings.containsKey(Grouping.SITE), groupings.containsKey(Grouping.USER), tables.money());
        Map<String, List<Visit>> visits = tables.bySite(words.hasSites() ? ChargingTables.UNNAMED : SlotCalendar.ALL);
        List<SiteSummary> sites = new ArrayList<>();
        try (StudyRun run = new StudyRun(study)) {
            ChargingSheets sheets = new ChargingSheets(run, words);
            run.forEach(
                    List.copyOf(visits.entrySet()),
                    "site",
                    (site, log) -> SiteRun.of(site.getKey(), tables.site(site.getValue()), log, study.solver()),
                    site -> {
                        sheets.add(site);
                        sites.add(new SiteSummary(site, words));
                    });
            sites.sort(SiteSummary.WORST_FIRST);
            ChargingReport report = new ChargingReport(sites, words);
            return run.finish(report.text(), run.verdictOn(report.page(title, List.copyOf(notes))));
        }
    }
}
