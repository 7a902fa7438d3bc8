/** A game at one packet size, and profiles of whole packets on it. Not part of the public API. */
@NullMarked
package org.polynash.model.internal.lattice;

import org.jspecify.annotations.NullMarked;
