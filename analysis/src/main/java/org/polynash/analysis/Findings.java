package org.polynash.analysis;

import java.nio.file.Path;
import java.util.List;

/**
 * What an experiment or a study found.
 *
 * @param summary the headline table, as text for a reader
 * @param warnings the first warnings and failures, each naming its game
 * @param files the tables and the report, which hold all figures
 * @param unsettled how many runs ended with neither a certified equilibrium nor a proof that there is no room
 */
public record Findings(String summary, List<String> warnings, List<Path> files, int unsettled) {
    public Findings {
        warnings = List.copyOf(warnings);
        files = List.copyOf(files);
    }
}
