/**
 * JSON and YAML files as one tree of raw text with line numbers. Nothing here guesses a type, so ids stay as typed
 * and numbers stay exact.
 */
@NullMarked
package org.polynash.model.internal.document;

import org.jspecify.annotations.NullMarked;
