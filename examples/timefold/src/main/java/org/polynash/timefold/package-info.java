/** A Timefold model whose own entities hold an equilibrium: polynash finds it in a phase, and judges it in a constraint. */
@NullMarked
package org.polynash.timefold;

import org.jspecify.annotations.NullMarked;
