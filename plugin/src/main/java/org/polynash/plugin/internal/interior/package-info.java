/**
 * The interior-point method that solves every legal game in floating point, with its tolls. It only proposes: what it
 * finds is rounded to packets, and then judged like any other profile.
 */
@NullMarked
package org.polynash.plugin.internal.interior;

import org.jspecify.annotations.NullMarked;
