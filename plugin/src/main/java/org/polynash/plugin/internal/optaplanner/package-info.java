/**
 * All that leans on the insides of OptaPlanner's solving loop, so that a new version has one package to be checked
 * against. That loop expects many quick moves, and tells a selector nothing of terminations, filters or seeds; our
 * selectors offer one move that may take long to find, and must know all three.
 */
@NullMarked
package org.polynash.plugin.internal.optaplanner;

import org.jspecify.annotations.NullMarked;
