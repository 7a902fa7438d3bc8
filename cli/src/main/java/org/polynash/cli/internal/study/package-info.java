/** The {@code study} command. Each kind of study is a thin subcommand, and their base holds the options they share. */
@NullMarked
package org.polynash.cli.internal.study;

import org.jspecify.annotations.NullMarked;
