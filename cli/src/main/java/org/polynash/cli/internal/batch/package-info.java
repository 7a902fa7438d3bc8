/** The commands that make many runs. */
@NullMarked
package org.polynash.cli.internal.batch;

import org.jspecify.annotations.NullMarked;
