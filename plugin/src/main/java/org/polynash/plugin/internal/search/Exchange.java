package org.polynash.plugin.internal.search;

import java.math.BigInteger;
import org.polynash.model.internal.number.Ratio;

/**
 * A player's move of some packets between two of its slots.
 *
 * @param saving what the player saves, divided by the packet size
 */
public record Exchange(int player, int from, int to, BigInteger packets, Ratio saving) {}
