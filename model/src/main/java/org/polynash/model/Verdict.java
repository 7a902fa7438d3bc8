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

    /** Whether the profile is feasible and no free player gains by moving a packet (Lemma 3.1). */
    default boolean isIntegralEquilibrium() {
        return infeasibility().isEmpty() && deviation().isEmpty();
    }

    /** A proven bound, rounded up, on what a player or firm could gain by any split at all. Zero if it is pinned. */
    BigDecimal regret(String player);

    /** The largest {@link #regret}. */
    BigDecimal maxRegret();

    /**
     * A player's gain from moving one packet. For a firm, an end that is no market is one of its plants, or {@code
     * production}: from there the firm makes one packet more, and to there one less.
     */
    record Deviation(String player, String from, String to, BigFraction gain) {}
}
