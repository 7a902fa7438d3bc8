/**
 * What an oligopoly needs around the numeric search. That search follows slopes, so a price cap's kink reaches it as a
 * series of smooth games.
 */
@NullMarked
package org.polynash.plugin.internal.market;

import org.jspecify.annotations.NullMarked;
