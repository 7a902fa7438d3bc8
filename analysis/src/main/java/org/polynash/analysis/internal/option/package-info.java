/**
 * Options that are declared once, with their names, help, parsers, checks and defaults. The Java builders set them,
 * and the command line builds its flags from them.
 */
@NullMarked
package org.polynash.analysis.internal.option;

import org.jspecify.annotations.NullMarked;
