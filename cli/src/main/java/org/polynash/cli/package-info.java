/**
 * The entry point of the command line. Everything under it is internal.
 */
@NullMarked
package org.polynash.cli;

import org.jspecify.annotations.NullMarked;
