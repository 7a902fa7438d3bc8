package org.polynash.model;

import java.math.BigInteger;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.ProfileDraft;
import org.polynash.model.internal.number.Numbers;

/**
 * How many packets each player puts on each resource, or each firm sells in each market. It need not be feasible; the
 * validator says whether it is. Immutable, and not for implementing.
 */
public interface Profile {
    Problem problem();

    BigFraction packetSize();

    /** A player's packets on a resource, or a firm's in a market: zero where it may not go, and if it is pinned. */
    BigInteger packets(String player, String resource);

    /** The packets that a player takes out of its {@link Storage} on a resource. Its {@link #packets} are those that it charges. */
    default BigInteger discharged(String player, String resource) {
        return BigInteger.ZERO;
    }

    /** A player's exact load on a resource, which is negative where a store feeds back, or a firm's quantity in a market. */
    BigFraction load(String player, String resource);

    /**
     * The toll on a unit of a shared limit, which must exist.
     *
     * @param limit the id of a {@link Limit}, or null for the limit of a resource or market
     * @param resource the resource or market, or null for a limit on one sum
     */
    default BigFraction toll(@Nullable String limit, @Nullable String resource) {
        return BigFraction.ZERO;
    }

    /** Starts a profile in which every count is zero. */
    static Builder builder(Problem problem, Number packetSize) {
        return new ProfileDraft(Lattice.of(problem, Numbers.positive(packetSize, "the packet size")));
    }

    /** Collects the counts of a profile. An id that the problem lacks is an {@link InvalidGameException}. */
    interface Builder {
        Builder packets(String player, String resource, BigInteger packets);

        /** Sets the packets that a player takes out of its {@link Storage}. */
        default Builder discharged(String player, String resource, BigInteger packets) {
            throw new UnsupportedOperationException("A builder must come from Profile.builder().");
        }

        /** Sets a plant's output. A firm for which none is set runs its plants in their order. */
        Builder plantPackets(String firm, String plant, BigInteger packets);

        /** Sets the {@linkplain Profile#toll toll} of a shared limit, which is otherwise zero. */
        default Builder toll(@Nullable String limit, @Nullable String resource, Number toll) {
            throw new UnsupportedOperationException("A builder must come from Profile.builder().");
        }

        Profile build();
    }
}
