package org.polynash.model.internal.polymatroid;

import java.math.BigInteger;
import java.util.BitSet;

/**
 * The least slack, rank(U) - x(U), over some family of sets U, and a set that has it.
 *
 * @param tight the set, which the caller must not change
 */
public record TightestSet(BigInteger packets, BitSet tight) {}
