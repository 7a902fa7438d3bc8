/**
 * The numeric search: shuffled best responses and Newton's method in floating point, refined against exact residuals.
 * It only proposes a profile and its tolls, and knows nothing of OptaPlanner.
 */
@NullMarked
package org.polynash.plugin.internal.newton;

import org.jspecify.annotations.NullMarked;
