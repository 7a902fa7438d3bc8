/**
 * Immutable games, their costs and constraints, and profiles of packets. Every number is an exact fraction, and a game
 * that can be built is feasible and convex.
 */
@NullMarked
package org.polynash.model;

import org.jspecify.annotations.NullMarked;
