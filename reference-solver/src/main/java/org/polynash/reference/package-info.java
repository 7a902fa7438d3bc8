/**
 * The paper's algorithm and the validator that decides every verdict. Both are plain, and use whole numbers alone.
 */
@NullMarked
package org.polynash.reference;

import org.jspecify.annotations.NullMarked;
