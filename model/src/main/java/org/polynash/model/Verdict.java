package org.polynash.model;

import java.math.BigDecimal;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;

/** What the exact validator found: a certificate of equilibrium, or what speaks against one. Not for implementing. */
public interface Verdict {
    Profile profile();

    /** Why the profile is not feasible. If it is not, there is no deviation and no regret bound. */
    Optional<String> infeasibility();

    /** The exchange of one packet that gains most, if any gains at all. */
    Optional<Deviation> deviation();

    /** The shared limit that the profile exceeds most, and by how much. Such a profile is no equilibrium. */
    default Optional<String> brokenLimit() {
        return Optional.empty();
    }

    /** A shared limit that has a toll although a further packet fits. Only the regret bound can vouch for such tolls. */
    default Optional<String> idleToll() {
        return Optional.empty();
    }

    /**
     * Whether the profile is feasible, keeps the shared limits, has tolls only where no packet fits, and nobody gains,
     * tolls included, by moving a packet (Lemma 3.1).
     */
    default boolean isIntegralEquilibrium() {
        return infeasibility().isEmpty()
                && brokenLimit().isEmpty()
                && idleToll().isEmpty()
                && deviation().isEmpty();
    }

    /**
     * A proven bound, rounded up, on what a player or firm could gain by any split at all, tolls included. An owned
     * player has its owner's, and a pinned one zero.
     */
    BigDecimal regret(String player);

    /** The largest {@link #regret}. */
    BigDecimal maxRegret();

    /** What some player really gains by a change that was found, rounded down. The largest regret lies between this and {@link #maxRegret}. */
    default BigDecimal achievedGain() {
        return BigDecimal.ZERO;
    }

    /**
     * The sum of toll times slack over the shared limits, rounded up. Tolls or no tolls, nobody gains more than this
     * plus {@link #maxRegret} by a change that keeps the limits.
     */
    default BigDecimal slackValue() {
        return BigDecimal.ZERO;
    }

    /** {@link #maxRegret} plus {@link #slackValue}: what nobody gains more than by any change that keeps the limits. */
    default BigDecimal gainBound() {
        return maxRegret().add(slackValue());
    }

    /**
     * Whether the profile is proven an epsilon-equilibrium, of whole packets or not: it is feasible, keeps the shared
     * limits, and its {@link #gainBound} is at most epsilon. Only the validator's verdicts prove anything.
     */
    default boolean isEquilibrium(Number epsilon) {
        return false;
    }

    /** Whether the profile has all that a packet rule asks for, as {@link Result#isEquilibrium} lists it. */
    default boolean satisfies(PacketRule rule) {
        return false;
    }

    /**
     * A player's gain from moving one packet. For a firm, an end that is no market is one of its plants, or {@code
     * production}: from there the firm makes one packet more, and to there one less. For an owner it is a chain of
     * exchanges, named after the player that begins it.
     */
    record Deviation(String player, String from, String to, BigFraction gain) {}
}
