/**
 * Exact best-response search on packet counts: halving, repair and the gains behind the score. It knows nothing of
 * OptaPlanner.
 */
@NullMarked
package org.polynash.plugin.internal.search;

import org.jspecify.annotations.NullMarked;
