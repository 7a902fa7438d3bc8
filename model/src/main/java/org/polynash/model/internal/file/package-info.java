/**
 * What the keys of game and result files mean. The readers turn a document into the model's values, and give every
 * fault its line.
 */
@NullMarked
package org.polynash.model.internal.file;

import org.jspecify.annotations.NullMarked;
