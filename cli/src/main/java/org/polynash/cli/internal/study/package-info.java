/**
 * The {@code study} command, with a subcommand for each kind of study. The kinds share the solver, the output folder
 * and the progress.
 */
@NullMarked
package org.polynash.cli.internal.study;

import org.jspecify.annotations.NullMarked;
