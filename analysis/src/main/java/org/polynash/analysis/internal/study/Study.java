package org.polynash.analysis.internal.study;

import org.polynash.analysis.Findings;
import org.polynash.analysis.StudyOptions;
import org.polynash.analysis.internal.option.Options;
import org.polynash.analysis.internal.table.Source;

/** A kind of study: its options, and how to run it once they are set. */
public abstract class Study extends Options {
    /**
     * Reads the tables, solves and certifies every game, and writes the results.
     *
     * @param table the main table: the charging records, or the generators
     */
    public abstract Findings run(Source table, StudyOptions how) throws InterruptedException;
}
