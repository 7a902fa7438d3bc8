/** Turns users' own tables, of charging records or of generators, into games. Whatever an import guesses, drops or changes, it notes. */
@NullMarked
package org.polynash.analysis.internal.importer;

import org.jspecify.annotations.NullMarked;
