/** Seeded families of made-up games. Each is described once, as entries that are drawn as they are built or written. */
@NullMarked
package org.polynash.analysis.internal.generate;

import org.jspecify.annotations.NullMarked;
