/**
 * The equilibrium itself, in fractions, of a game whose costs are straight lines. A fine answer shows which bounds, ranks
 * and limits bind and which prices tie; those linear equations are solved exactly, and the validator judges the result.
 */
@NullMarked
package org.polynash.plugin.internal.exact;

import org.jspecify.annotations.NullMarked;
