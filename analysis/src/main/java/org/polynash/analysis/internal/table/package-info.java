/**
 * CSV tables as people really save them, and as spreadsheets open them safely. Nothing here knows what a table is
 * about.
 */
@NullMarked
package org.polynash.analysis.internal.table;

import org.jspecify.annotations.NullMarked;
