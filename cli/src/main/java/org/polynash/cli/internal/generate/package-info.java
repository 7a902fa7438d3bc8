/** The generate command. */
@NullMarked
package org.polynash.cli.internal.generate;

import org.jspecify.annotations.NullMarked;
