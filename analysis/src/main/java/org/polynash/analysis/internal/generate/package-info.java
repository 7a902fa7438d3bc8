/**
 * Seeded families of made-up games. Each is described once, to a sink that either builds the game or writes its file.
 */
@NullMarked
package org.polynash.analysis.internal.generate;

import org.jspecify.annotations.NullMarked;
