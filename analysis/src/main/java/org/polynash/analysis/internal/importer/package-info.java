/**
 * Turns users' own tables, of charging records or of generators, into game files. Whatever an import guesses, drops
 * or changes, it says on standard error.
 */
@NullMarked
package org.polynash.analysis.internal.importer;

import org.jspecify.annotations.NullMarked;
