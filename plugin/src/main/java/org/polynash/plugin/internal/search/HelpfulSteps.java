package org.polynash.plugin.internal.search;

import java.math.BigInteger;
import java.util.function.IntPredicate;
import org.polynash.model.internal.lattice.Packets;

/** Says how many packets of an exchange help their mover in one profile. For one thread. */
public final class HelpfulSteps {

    private final SearchState state;

    public HelpfulSteps(Packets profile) {
        state = new SearchState(profile);
    }

    /** The exponent of the largest power of two, within a capacity, whose move saves; -1 if not even one packet's does. */
    public int largestExponent(int player, int from, int to, BigInteger capacity) {
        IntPredicate saves = bits -> {
            state.setStep(BigInteger.ONE.shiftLeft(bits));
            return bits < capacity.bitLength()
                    && state.price(player, from, false).compareTo(state.price(player, to, true)) > 0;
        };
        return saves.test(0) ? Halving.lastThatHolds(saves) : -1;
    }
}
