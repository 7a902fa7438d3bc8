/** Choosing above the game: which tariff, servers or output make the best equilibrium. OptaPlanner searches the choices, and each is judged by its certified result. */
@NullMarked
package org.polynash.plugin.design;

import org.jspecify.annotations.NullMarked;
