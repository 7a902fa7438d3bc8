/**
 * Tables as people really save them, in CSV or in workbooks, and CSV as spreadsheets open it safely. Nothing here knows what a table is
 * about.
 */
@NullMarked
package org.polynash.analysis.internal.table;

import org.jspecify.annotations.NullMarked;
