/** Heuristics of your own, in doubles, to race against the exact solvers. The three baselines here are examples of the interface. */
@NullMarked
package org.polynash.plugin.heuristic;

import org.jspecify.annotations.NullMarked;
