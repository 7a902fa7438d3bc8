/** The solvers behind the facade, and the limits and listeners of one call. */
@NullMarked
package org.polynash.plugin.internal.engine;

import org.jspecify.annotations.NullMarked;
