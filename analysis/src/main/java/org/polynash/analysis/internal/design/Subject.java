package org.polynash.analysis.internal.design;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.polynash.analysis.Findings;
import org.polynash.analysis.internal.batch.Measurement;
import org.polynash.analysis.internal.report.Page;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;
import org.polynash.plugin.design.Choice;

/** What a design's parameters are put into. Thread-safe. */
interface Subject {

    /** The parameters that may be chosen. */
    Set<String> parameters();

    /** The values that they have without a choice, as far as they have any. */
    Map<String, ?> ownValues();

    /**
     * Solves at a choice, and measures the answers.
     *
     * @return absent if an equilibrium was not certified
     * @throws InvalidGameException or an {@link InvalidFileException}, if the choice leaves no room or makes no legal game
     */
    Optional<List<Measurement>> measure(Choice choice);

    /** Solves at the best choice once more, writes what proves it, and draws it on the report. */
    Findings present(Choice chosen, Path folder, Page page) throws InterruptedException;
}
