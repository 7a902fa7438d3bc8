/**
 * The benchmark command, which hands a config to OptaPlanner's own benchmarker. No other command loads that library.
 */
@NullMarked
package org.polynash.cli.internal.benchmark;

import org.jspecify.annotations.NullMarked;
