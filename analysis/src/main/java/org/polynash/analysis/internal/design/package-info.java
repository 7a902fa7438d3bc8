/** Designs from a config: a goal in the measures of a table of results, the search for the best parameters, and its files. */
@NullMarked
package org.polynash.analysis.internal.design;

import org.jspecify.annotations.NullMarked;
