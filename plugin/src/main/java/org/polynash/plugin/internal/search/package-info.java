/**
 * The exact search on packet counts: halving and repair, the fit under shared limits with their tolls, and the gains
 * behind the score. It knows nothing of OptaPlanner.
 */
@NullMarked
package org.polynash.plugin.internal.search;

import org.jspecify.annotations.NullMarked;
