/**
 * How far two profiles lie apart. The comparison and the command line's batches share it.
 */
@NullMarked
package org.polynash.plugin.compare.internal;

import org.jspecify.annotations.NullMarked;
