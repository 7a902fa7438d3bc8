package org.polynash.model.internal.result;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Profile;
import org.polynash.model.Verdict;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Ratio;

/** A verdict as the validator fills it in. */
public final class Findings implements Verdict {
    private static final MathContext UPWARD = new MathContext(9, RoundingMode.CEILING);
    private static final MathContext DOWNWARD = new MathContext(9, RoundingMode.FLOOR);

    /** What was found of the shared limits and their tolls. */
    public record OfLimits(
            @Nullable String broken, @Nullable String idleToll, BigDecimal slackValue) {
        public static final OfLimits NONE = new OfLimits(null, null, BigDecimal.ZERO);
    }

    private final Packets profile;
    private final @Nullable String infeasibility;
    private final OfLimits limits;
    private final @Nullable Deviation deviation;
    private final List<BigDecimal> regrets;
    private final BigDecimal maxRegret;
    private BigDecimal greedyRegret;
    private Ratio gain;

    private Findings(
            Packets profile,
            @Nullable String infeasibility,
            OfLimits limits,
            @Nullable Deviation deviation,
            List<BigDecimal> regrets) {
        this.profile = profile;
        this.infeasibility = infeasibility;
        this.limits = limits;
        this.deviation = deviation;
        this.regrets = regrets;
        maxRegret = regrets.stream().reduce(BigDecimal.ZERO, BigDecimal::max);
        greedyRegret = maxRegret;
        gain = deviation == null ? Ratio.ZERO : Ratio.of(deviation.gain());
    }

    public static Verdict infeasible(Packets profile, String reason) {
        return new Findings(profile, reason, OfLimits.NONE, null, List.of());
    }

    /** A verdict with a regret bound for each owner. */
    public static Verdict feasible(
            Packets profile, OfLimits limits, @Nullable Deviation deviation, List<BigDecimal> regrets) {
        return new Findings(profile, null, limits, deviation, regrets);
    }

    public static Findings of(Verdict verdict) {
        if (verdict instanceof Findings findings) {
            return findings;
        }
        throw new IllegalArgumentException("A verdict must come from the validator.");
    }

    /** A bound as verdicts state it. */
    public static BigDecimal roundedUp(Ratio bound) {
        return bound.signum() <= 0 ? BigDecimal.ZERO : bound.toDecimal(UPWARD);
    }

    /** The same verdict with lower bounds for the owners, and a gain that one of them achieves. */
    public Findings tightened(List<BigDecimal> bounds, Ratio achieved) {
        Findings tighter = new Findings(profile, infeasibility, limits, deviation, bounds);
        tighter.greedyRegret = greedyRegret;
        tighter.gain = gain.max(achieved);
        return tighter;
    }

    /** The largest regret bound before any tightening, which a simple outside checker can confirm. */
    public BigDecimal greedyRegret() {
        return greedyRegret;
    }

    /** The regret bound of each owner. */
    public List<BigDecimal> regrets() {
        requireFeasible();
        return regrets;
    }

    @Override
    public Profile profile() {
        return profile;
    }

    @Override
    public Optional<String> infeasibility() {
        return Optional.ofNullable(infeasibility);
    }

    @Override
    public Optional<String> brokenLimit() {
        return Optional.ofNullable(limits.broken());
    }

    @Override
    public Optional<String> idleToll() {
        return Optional.ofNullable(limits.idleToll());
    }

    @Override
    public BigDecimal slackValue() {
        return limits.slackValue();
    }

    @Override
    public Optional<Deviation> deviation() {
        return Optional.ofNullable(deviation);
    }

    @Override
    public BigDecimal regret(String player) {
        return regrets()
                .get(profile.lattice().owners().of(profile.lattice().game().playerIndex(player)));
    }

    @Override
    public BigDecimal maxRegret() {
        requireFeasible();
        return maxRegret;
    }

    @Override
    public BigDecimal achievedGain() {
        return gain.signum() == 0 ? BigDecimal.ZERO : gain.toDecimal(DOWNWARD);
    }

    private void requireFeasible() {
        if (infeasibility != null) {
            throw new IllegalStateException("An infeasible profile has no regret bound: " + infeasibility);
        }
    }

    @Override
    public String toString() {
        if (infeasibility != null) {
            return "infeasible: " + infeasibility;
        }
        if (limits.broken() != null) {
            return "not an equilibrium: " + limits.broken();
        }
        String finding = isIntegralEquilibrium()
                ? "an integral equilibrium"
                : deviation == null
                        ? "not an integral equilibrium: a toll where a packet fits"
                        : "not an equilibrium: " + deviation.player() + " gains by "
                                + profile.lattice().game().slack().action(deviation, id -> id);
        boolean pinned = profile.lattice().game().players().stream()
                .anyMatch(player -> player.pinnedLoads().isPresent());
        return finding + ", with regret at most " + maxRegret + (pinned ? ", for the free players only" : "");
    }
}
