/**
 * Exact numbers that are not reduced at every step, and their text. Not part of the public API.
 */
@NullMarked
package org.polynash.model.internal.number;

import org.jspecify.annotations.NullMarked;
