/**
 * The charging study: the loads and bills of each site under each scenario, as tables and as a report. Equilibria come
 * certified from the solver, and the figures drawn from them are doubles.
 */
@NullMarked
package org.polynash.analysis.internal.charging;

import org.jspecify.annotations.NullMarked;
