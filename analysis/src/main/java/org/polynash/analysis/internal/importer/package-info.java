/**
 * Turns users' own tables, of charging records, generators and series over time, into games. Whatever an import
 * guesses, drops or changes it notes, and where a table leaves doubt it stops and names a flag.
 */
@NullMarked
package org.polynash.analysis.internal.importer;

import org.jspecify.annotations.NullMarked;
