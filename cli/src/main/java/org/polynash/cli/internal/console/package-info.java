/**
 * What a command reads from and writes to: the standard streams, files that appear whole or not at all, and Ctrl-C.
 * Every fault ends here as one message and an exit code.
 */
@NullMarked
package org.polynash.cli.internal.console;

import org.jspecify.annotations.NullMarked;
