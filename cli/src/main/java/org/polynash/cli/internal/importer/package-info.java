/** The commands that turn tables into games, and the flags that they share with the studies. */
@NullMarked
package org.polynash.cli.internal.importer;

import org.jspecify.annotations.NullMarked;
