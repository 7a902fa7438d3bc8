package org.polynash.analysis.internal.report;

import java.util.List;
import java.util.function.IntFunction;

/**
 * A table that text and pages share, whose rows are made only if they are shown. Of many rows, those with the highest
 * measure are.
 *
 * @param alignments {@code l} or {@code r} for each column
 * @param headers in lower case
 */
@SuppressWarnings("ArrayRecordComponent") // Listings are never compared.
public record Listing(
        String alignments, List<String> headers, double[] measure, String measureName, IntFunction<List<String>> row) {}
