/**
 * The exact checks behind every verdict: what an owner minimises, its improving exchanges, its regret, and the shared
 * limits. Nothing here uses floating point.
 */
@NullMarked
package org.polynash.reference.internal;

import org.jspecify.annotations.NullMarked;
