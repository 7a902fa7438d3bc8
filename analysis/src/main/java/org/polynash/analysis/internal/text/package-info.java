/**
 * Results as plain text for people. The verdict comes first, and tables are cut short for large games.
 */
@NullMarked
package org.polynash.analysis.internal.text;

import org.jspecify.annotations.NullMarked;
