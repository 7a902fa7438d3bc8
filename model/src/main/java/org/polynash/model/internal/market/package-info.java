/** Oligopolies, checked and reduced to congestion games. Not part of the public API. */
@NullMarked
package org.polynash.model.internal.market;

import org.jspecify.annotations.NullMarked;
