/** The compare command. */
@NullMarked
package org.polynash.cli.internal.compare;

import org.jspecify.annotations.NullMarked;
