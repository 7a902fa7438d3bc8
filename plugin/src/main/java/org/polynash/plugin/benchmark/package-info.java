/**
 * Game files for OptaPlanner's own benchmarker. This package alone needs optaplanner-benchmark on the class path,
 * which the plugin does not bring.
 */
@NullMarked
package org.polynash.plugin.benchmark;

import org.jspecify.annotations.NullMarked;
