/**
 * The warm start: Newton's method in the total loads, refined down to single packets. It works in floating point and
 * only proposes.
 */
@NullMarked
package org.polynash.plugin.internal.newton;

import org.jspecify.annotations.NullMarked;
