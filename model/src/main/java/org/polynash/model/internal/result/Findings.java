package org.polynash.model.internal.result;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Profile;
import org.polynash.model.Verdict;
import org.polynash.model.internal.lattice.Packets;

/** A verdict as the validator fills it in. */
public final class Findings implements Verdict {
    private final Packets profile;
    private final @Nullable String infeasibility;
    private final @Nullable Deviation deviation;
    private final List<BigDecimal> regrets;
    private final BigDecimal maxRegret;

    private Findings(
            Packets profile, @Nullable String infeasibility, @Nullable Deviation deviation, List<BigDecimal> regrets) {
        this.profile = profile;
        this.infeasibility = infeasibility;
        this.deviation = deviation;
        this.regrets = regrets;
        this.maxRegret = regrets.stream().reduce(BigDecimal.ZERO, BigDecimal::max);
    }

    public static Verdict infeasible(Packets profile, String reason) {
        return new Findings(profile, reason, null, List.of());
    }

    public static Verdict feasible(Packets profile, @Nullable Deviation deviation, List<BigDecimal> regrets) {
        return new Findings(profile, null, deviation, regrets);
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
    public Optional<Deviation> deviation() {
        return Optional.ofNullable(deviation);
    }

    @Override
    public BigDecimal regret(String player) {
        requireFeasible();
        return regrets.get(profile.lattice().game().playerIndex(player));
    }

    @Override
    public BigDecimal maxRegret() {
        requireFeasible();
        return maxRegret;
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
        String finding = deviation == null
                ? "an integral equilibrium"
                : "not an equilibrium: " + deviation.player() + " gains by moving a packet from " + deviation.from()
                        + " to " + deviation.to();
        boolean pinned = profile.lattice().game().players().stream()
                .anyMatch(player -> player.pinnedLoads().isPresent());
        return finding + ", with regret at most " + maxRegret + (pinned ? ", for the free players only" : "");
    }
}
