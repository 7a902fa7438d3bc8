/** Verdicts and results, with the figures that users read. Not part of the public API. */
@NullMarked
package org.polynash.model.internal.result;

import org.jspecify.annotations.NullMarked;
