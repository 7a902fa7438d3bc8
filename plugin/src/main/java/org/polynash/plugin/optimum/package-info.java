/**
 * The least total cost that a central planner could reach, and the price of anarchy. The numeric search
 * proposes a profile, and exact arithmetic proves an interval from it.
 */
@NullMarked
package org.polynash.plugin.optimum;

import org.jspecify.annotations.NullMarked;
