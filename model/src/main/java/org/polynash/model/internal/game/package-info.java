/**
 * Games in the indexed form that the algorithms read, and the profiles and results on them. Not part of the public
 * API.
 */
@NullMarked
package org.polynash.model.internal.game;

import org.jspecify.annotations.NullMarked;
