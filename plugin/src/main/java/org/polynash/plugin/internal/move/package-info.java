/** What the selectors stand on: the counts of a working solution, and the moves that change them. */
@NullMarked
package org.polynash.plugin.internal.move;

import org.jspecify.annotations.NullMarked;
