/**
 * Runs several solvers on one game under the same packet size and limits. The exact validator judges every answer.
 */
@NullMarked
package org.polynash.plugin.compare;

import org.jspecify.annotations.NullMarked;
