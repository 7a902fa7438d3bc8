/** The runs of a comparison of solvers, as text, CSV, JSON and a report. */
@NullMarked
package org.polynash.analysis.internal.compare;

import org.jspecify.annotations.NullMarked;
