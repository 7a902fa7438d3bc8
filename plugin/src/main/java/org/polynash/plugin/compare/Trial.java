package org.polynash.plugin.compare;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Result;
import org.polynash.plugin.compare.internal.LoadDistance;

/** One solver's run at one seed, as the exact validator judged it. Immutable. */
public final class Trial {
    private final String solver;
    private final long seed;
    private final @Nullable Result result;
    private final @Nullable String refusal;
    private final @Nullable BigFraction distance;
    private final long unplacedPackets;
    private final List<Sample> progress;

    /** The proven regret bound of the best profile that the solver had at some moment. */
    public record Sample(Duration elapsed, long steps, BigDecimal regret) {}

    private Trial(
            String solver,
            long seed,
            @Nullable Result result,
            @Nullable String refusal,
            @Nullable BigFraction distance,
            long unplacedPackets,
            List<Sample> progress) {
        this.unplacedPackets = unplacedPackets;
        this.solver = solver;
        this.seed = seed;
        this.result = result;
        this.refusal = refusal;
        this.distance = distance;
        this.progress = List.copyOf(progress);
    }

    static Trial ran(String solver, long seed, Result result, long unplacedPackets, List<Sample> progress) {
        return new Trial(solver, seed, result, null, null, unplacedPackets, progress);
    }

    static Trial refused(String solver, long seed, String refusal) {
        return new Trial(solver, seed, null, refusal, null, 0, List.of());
    }

    /** This trial with its distance from the reference solver's answer, if both have an answer. */
    Trial measuredFrom(Trial reference) {
        if (result == null || reference.result == null || !reference.isIntegralEquilibrium()) {
            return this;
        }
        BigFraction gap = LoadDistance.between(result.profile(), reference.result.profile());
        return new Trial(solver, seed, result, refusal, gap, unplacedPackets, progress);
    }

    public String solver() {
        return solver;
    }

    public long seed() {
        return seed;
    }

    /** The validated answer, with its regret bound, time and steps; absent if the solver refused the game. */
    public Optional<Result> result() {
        return Optional.ofNullable(result);
    }

    /** Why there is no result: the reference solver refuses a game of too many packets, or with limits on groups, and a
     * search may give up where limits leave no assurance of an equilibrium in whole packets. */
    public Optional<String> refusal() {
        return Optional.ofNullable(refusal);
    }

    /** Whether the run ended where no player gains by moving a packet. */
    public boolean isIntegralEquilibrium() {
        return result != null && result.verdict().isIntegralEquilibrium();
    }

    /**
     * Whether every limit holds and the regret bound, with the value of any tolled slack, is at most epsilon. A profile may
     * achieve that without being an equilibrium of packets.
     */
    public boolean meetsEpsilon() {
        return result != null
                && result.verdict().isEquilibrium(result.packetRule().epsilon());
    }

    /**
     * The packets that the reference solver had yet to place when a limit cut it off; zero for any other run. They went
     * wherever they fitted, so such a run's regret says nothing of the algorithm.
     */
    public long unplacedPackets() {
        return unplacedPackets;
    }

    /**
     * The largest difference from the reference solver's answer in one player's load on one resource; absent if that
     * solver did not finish. Right answers can differ by a few packets, and by more where costs are flat, so the
     * verdict decides and the distance does not.
     */
    public Optional<BigFraction> distance() {
        return Optional.ofNullable(distance);
    }

    /**
     * Regret against time, up to the answer. A long run is thinned. A solver ranks profiles by its score, so the
     * bound may rise from one sample to the next. These are greedy bounds, which the result's own may undercut.
     */
    public List<Sample> progress() {
        return progress;
    }

    @Override
    public String toString() {
        return solver + ", seed " + seed + ": " + (result == null ? refusal : result);
    }
}
