/**
 * What readers see: figures, tables with a renderer for each format, charts, and the self-contained HTML pages made of
 * them. Whatever a user named stays text in all of them.
 */
@NullMarked
package org.polynash.analysis.internal.report;

import org.jspecify.annotations.NullMarked;
