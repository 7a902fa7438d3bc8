/** Floating-point arithmetic beyond doubles, for the searches. No verdict rests on it. */
@NullMarked
package org.polynash.plugin.internal.number;

import org.jspecify.annotations.NullMarked;
