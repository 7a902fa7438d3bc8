/**
 * Equilibrium search in OptaPlanner: the planning solution, its score, the selectors, and a facade that solves and
 * validates in one call. Start with {@link org.polynash.plugin.Polynash}.
 */
@NullMarked
package org.polynash.plugin;

import org.jspecify.annotations.NullMarked;
