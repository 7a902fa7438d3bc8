/**
 * The cost functions, one class each. Each is exact for verdicts and has a floating-point estimate for the warm start.
 */
@NullMarked
package org.polynash.model.internal.cost;

import org.jspecify.annotations.NullMarked;
