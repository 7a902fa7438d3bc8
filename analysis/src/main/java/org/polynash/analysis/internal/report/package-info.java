/**
 * Self-contained HTML reports. A page is built from text, tables and charts, and whatever a user named stays text in
 * all three.
 */
@NullMarked
package org.polynash.analysis.internal.report;

import org.jspecify.annotations.NullMarked;
