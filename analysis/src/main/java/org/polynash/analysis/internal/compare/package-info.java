/**
 * The compare command: solvers side by side, as a table on the terminal, a CSV file and a report.
 */
@NullMarked
package org.polynash.analysis.internal.compare;

import org.jspecify.annotations.NullMarked;
