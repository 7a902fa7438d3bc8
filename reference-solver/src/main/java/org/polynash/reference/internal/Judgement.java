package org.polynash.reference.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.PacketRule;
import org.polynash.model.Verdict;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.lattice.Violation;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/**
 * The validator's verdict, and the one place that decides whether a profile is an equilibrium. Solvers, comparisons and
 * {@code verify} all ask here. Immutable.
 *
 * <p>It keeps two bounds on regret. The plain one comes from the greedy algorithm, so a simple outside checker can confirm
 * it, and polynash holds its own answers to it. The tightened one is as sound, and is what a verdict reports.
 */
public final class Judgement implements Verdict {
    private static final MathContext UPWARD = new MathContext(9, RoundingMode.CEILING);
    private static final MathContext DOWNWARD = new MathContext(9, RoundingMode.FLOOR);

    /** What was found of the shared limits and their tolls. */
    public record OfLimits(
            @Nullable String broken, @Nullable String idleToll, BigDecimal slackValue) {
        static final OfLimits NONE = new OfLimits(null, null, BigDecimal.ZERO);
    }

    private final Packets profile;
    private final @Nullable String infeasibility;
    private final OfLimits limits;
    private final @Nullable Deviation deviation;
    private final Bounds plain;

    private final Supplier<Bounds> tightening;

    private @Nullable Bounds reported;

    /** A bound on each owner's regret, the largest of them, and a gain that some owner achieves. */
    private record Bounds(List<Ratio> regrets, BigDecimal largest, Ratio gain) {
        Bounds(List<Ratio> regrets, Ratio gain) {
            this(regrets, roundedUp(regrets.stream().reduce(Ratio.ZERO, Ratio::max)), gain);
        }

        boolean meets(Ratio epsilon) {
            return Ratio.of(largest).compareTo(epsilon) <= 0;
        }
    }

    private Judgement(
            Packets profile,
            @Nullable String infeasibility,
            OfLimits limits,
            @Nullable Deviation deviation,
            Bounds plain,
            @Nullable Supplier<Bounds> tightening) {
        this.profile = profile;
        this.infeasibility = infeasibility;
        this.limits = limits;
        this.deviation = deviation;
        this.plain = plain;
        this.tightening = tightening == null ? () -> plain : tightening;
    }

    public static Judgement infeasible(Packets profile, String reason) {
        return new Judgement(profile, reason, OfLimits.NONE, null, new Bounds(List.of(), Ratio.ZERO), null);
    }

    /** A verdict with a regret bound for each owner. */
    public static Judgement feasible(
            Packets profile, OfLimits limits, @Nullable Deviation deviation, List<Ratio> regrets) {
        Ratio gain = deviation == null ? Ratio.ZERO : Ratio.of(deviation.gain());
        return new Judgement(profile, null, limits, deviation, new Bounds(regrets, gain), null);
    }

    public static Judgement of(Verdict verdict) {
        if (verdict instanceof Judgement judgement) {
            return judgement;
        }
        throw new IllegalArgumentException("A verdict must come from the validator.");
    }

    /** A bound as verdicts state it. */
    public static BigDecimal roundedUp(Ratio bound) {
        return bound.signum() <= 0 ? BigDecimal.ZERO : bound.toDecimal(UPWARD);
    }

    /**
     * This verdict or, where its regret bound misses epsilon, one with the true regret bracketed from both sides. That can cost
     * ten times a solve, so it waits until someone asks for a figure.
     */
    public Judgement tightened(Ratio epsilon) {
        if (infeasibility != null || plain.meets(epsilon)) {
            return this;
        }
        return new Judgement(profile, null, limits, deviation, plain, () -> {
            Bounds known = reported();
            if (known.meets(epsilon)) {
                return known;
            }
            Bracket bracket = Bracket.of(profile, known.regrets(), epsilon);
            return new Bounds(bracket.bounds(), known.gain().max(bracket.gain()));
        });
    }

    private synchronized Bounds reported() {
        reported = reported == null ? tightening.get() : reported;
        return reported;
    }

    /** The verdict on a profile from outside, which may satisfy a rule by its tightened bound. */
    public Judgement forOutsider(PacketRule rule) {
        return new Judgement(
                profile,
                infeasibility,
                limits,
                deviation,
                tightened(Ratio.of(rule.epsilon())).reported(),
                null);
    }

    @Override
    public boolean isEquilibrium(Number epsilon) {
        return isAdmissible() && isWithin(maxRegret(), Numbers.nonNegative(epsilon, "epsilon"));
    }

    @Override
    public boolean satisfies(PacketRule asked) {
        PacketRule rule = asked.forProblem(profile.problem());
        return isAdmissible()
                && (isIntegralEquilibrium()
                        || mayRestOnRegret(rule, profile.lattice().game()))
                && switch (rule.kind()) {
                    case GIVEN -> true;
                    case PAPER, AUTO -> isWithin(plainRegret(), rule.epsilon());
                    case EXACT -> isWithin(plainRegret(), BigFraction.ZERO);
                };
    }

    /** Whether a rule accepts a bound on regret in place of an equilibrium of whole packets, which need not exist there. */
    public static boolean mayRestOnRegret(PacketRule rule, IndexedGame game) {
        return rule.kind() == PacketRule.Kind.AUTO && game.outsidePaper().isPresent();
    }

    /** Whether more search at this packet size can achieve nothing that the rule asks for. */
    public boolean endsSearch(PacketRule rule) {
        return isIntegralEquilibrium() || satisfies(rule);
    }

    private boolean isAdmissible() {
        return infeasibility == null
                && limits.broken() == null
                && Violation.nearOutputBound(profile).isEmpty();
    }

    private boolean isWithin(BigDecimal regret, BigFraction epsilon) {
        return Ratio.of(regret.add(slackValue())).compareTo(Ratio.of(epsilon)) <= 0;
    }

    /** The largest regret bound before any tightening. */
    public BigDecimal plainRegret() {
        return plain.largest();
    }

    @Override
    public Packets profile() {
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
        requireFeasible();
        return roundedUp(reported()
                .regrets()
                .get(profile.lattice().owners().of(profile.lattice().game().playerIndex(player))));
    }

    @Override
    public BigDecimal maxRegret() {
        requireFeasible();
        return reported().largest();
    }

    @Override
    public BigDecimal achievedGain() {
        Ratio gain = reported().gain();
        return gain.signum() == 0 ? BigDecimal.ZERO : gain.toDecimal(DOWNWARD);
    }

    private void requireFeasible() {
        if (infeasibility != null) {
            throw new IllegalStateException("An infeasible profile has no regret bound: " + infeasibility);
        }
    }

    /** A verdict knows no epsilon, so where a packet can move it gives the bound and leaves the conclusion open. */
    @Override
    public String toString() {
        if (infeasibility != null) {
            return "infeasible: " + infeasibility;
        }
        if (limits.broken() != null) {
            return "not an equilibrium: " + limits.broken();
        }
        IndexedGame game = profile.lattice().game();
        boolean pinned =
                game.players().stream().anyMatch(player -> player.pinnedLoads().isPresent());
        String bound = "regret at most " + gainBound() + (pinned ? ", for the free players only" : "");
        if (isIntegralEquilibrium()) {
            return "an integral equilibrium, with " + bound;
        }
        return bound + "; in whole packets, "
                + (deviation == null
                        ? "a limit has a toll although one more fits"
                        : deviation.player() + " gains by " + game.slack().action(deviation, id -> id));
    }
}
