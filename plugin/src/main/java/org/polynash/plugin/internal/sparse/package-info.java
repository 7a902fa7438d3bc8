/** Sparse linear algebra for Newton steps: a fill-reducing order, and LU factors in doubles or double-doubles. */
@NullMarked
package org.polynash.plugin.internal.sparse;

import org.jspecify.annotations.NullMarked;
