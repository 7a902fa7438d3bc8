package org.polynash.reference;

import org.polynash.model.internal.number.Affine;

/**
 * What one cost charges for each unit of load at one total, as a function of the player's own count n. With packet
 * size k and total load X, and divided by k, these are the paper's equations (1) and (2) and its marginal cost μ.
 *
 * @param last the last packet that the player has there: n c(X) - (n - 1) c(X - k)
 * @param next one packet more: (n + 1) c(X + k) - n c(X)
 * @param marginal an infinitesimal amount more: c(X) + n k c'(X)
 */
record Prices(Affine last, Affine next, Affine marginal) {}
