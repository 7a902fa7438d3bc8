/** The search among choices, as a planning problem whose entities are the choices. It knows nothing of games, only a rating of each choice. */
@NullMarked
package org.polynash.plugin.internal.design;

import org.jspecify.annotations.NullMarked;
