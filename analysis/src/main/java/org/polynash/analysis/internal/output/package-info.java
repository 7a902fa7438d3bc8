/** Files that appear whole or not at all, and the text that goes into them. */
@NullMarked
package org.polynash.analysis.internal.output;

import org.jspecify.annotations.NullMarked;
