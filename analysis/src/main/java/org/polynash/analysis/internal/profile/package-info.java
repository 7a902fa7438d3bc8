/**
 * Profiles that come as tables of loads, from other solvers or from a rule such as charging on arrival. They are
 * judged in exact arithmetic, or set beside an equilibrium.
 */
@NullMarked
package org.polynash.analysis.internal.profile;

import org.jspecify.annotations.NullMarked;
