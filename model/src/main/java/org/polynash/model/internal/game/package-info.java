/** Checked games in the indexed form that the algorithms read, whatever the packet size. Not part of the public API. */
@NullMarked
package org.polynash.model.internal.game;

import org.jspecify.annotations.NullMarked;
