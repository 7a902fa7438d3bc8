/**
 * The constraints, one class each, on whole packet counts. Each answers one question: how much room is left on a
 * resource.
 */
@NullMarked
package org.polynash.model.internal.polymatroid;

import org.jspecify.annotations.NullMarked;
