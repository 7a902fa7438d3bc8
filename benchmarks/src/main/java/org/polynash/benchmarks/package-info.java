/**
 * Measures speed and memory, beside general solvers in the same run. It is no part of the library.
 */
@NullMarked
package org.polynash.benchmarks;

import org.jspecify.annotations.NullMarked;
