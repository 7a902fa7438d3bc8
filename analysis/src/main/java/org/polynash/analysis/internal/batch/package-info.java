/**
 * Batches of runs: {@code Batch} runs the labelled games of a config, a study or a comparison, and {@code RunOutcome} is
 * the record of each run. A config's runs are stored under digests of their inputs and its tables are made from that
 * store alone, so a resumed batch gives what an unbroken one does.
 */
@NullMarked
package org.polynash.analysis.internal.batch;

import org.jspecify.annotations.NullMarked;
