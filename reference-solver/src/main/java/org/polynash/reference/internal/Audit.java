package org.polynash.reference.internal;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Storage;
import org.polynash.model.internal.game.Owners;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.lattice.Violation;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.parallel.Parallel;

/**
 * The verdict on loads that need not be quite feasible, such as another solver's, counted in very fine packets. They count
 * as feasible if no rule is broken by more than a tolerance, and {@link Judgement} decides the rest.
 */
public final class Audit {
    private static final long EFFORT = 500_000_000;
    private static final long DISPATCH_EFFORT = 2_000_000;

    private final Packets profile;
    private final Ratio epsilon;
    private final Ratio tolerance;
    private final Optional<Violation> violation;
    private final Ratio slackValue;
    private final Bracket bracket;
    private final Judgement verdict;

    /**
     * Judges a profile at its tolls.
     *
     * @param strays loads that the profile could not hold
     * @param tolerance how far past a rule a load may be, or null for a default that allows for rounding
     */
    public Audit(Packets profile, List<Violation> strays, BigFraction epsilon, @Nullable BigFraction tolerance) {
        this.profile = profile;
        this.epsilon = Ratio.of(epsilon);
        this.tolerance = tolerance == null ? defaultTolerance(profile) : Ratio.of(tolerance);
        violation = largestViolation(profile, strays);
        LimitCheck limits = new LimitCheck(profile);
        limits.negativeToll().ifPresent(fault -> {
            throw new IllegalArgumentException(fault);
        });
        slackValue = limits.slackValue();
        Position position = new Position(profile);
        Ratio[] bounds = new Ratio[profile.lattice().owners().count()];
        Parallel.forEach(
                bounds.length,
                profile.lattice().game().work(),
                owner -> bounds[owner] = new Reply(profile, position, owner).bound());
        bracket = Bracket.search(
                profile,
                position,
                bounds,
                this.epsilon.minus(slackValue).max(this.epsilon.times(new Ratio(ONE, BigInteger.TEN))),
                EFFORT);
        // Loads within the tolerance count as feasible, and have no packets to exchange.
        verdict = isFeasible()
                ? Judgement.feasible(
                        profile,
                        new Judgement.OfLimits(null, null, Judgement.roundedUp(slackValue)),
                        null,
                        bracket.bounds())
                : Judgement.infeasible(profile, violation.orElseThrow().sentence());
    }

    /** The largest infeasibility, shared limits included, if there is any at all. */
    public static Optional<Violation> largestViolation(Packets profile, List<Violation> strays) {
        return Stream.of(
                        IntStream.range(0, profile.counts().length)
                                .boxed()
                                .flatMap(player -> Violation.of(profile, player).stream()),
                        new LimitCheck(profile).broken().stream(),
                        strays.stream())
                .flatMap(found -> found)
                .filter(Violation::declared)
                .max(Comparator.comparing(Violation::inLoads));
    }

    /** A millionth, but no more than that share of the largest demand, and no less than doubles lose of it. */
    public static Ratio defaultTolerance(Packets profile) {
        Ratio largest = profile.lattice().game().players().stream()
                .map(player -> Ratio.of(player.storage().map(Storage::capacity).orElse(player.demand())))
                .reduce(Ratio.ZERO, Ratio::max);
        return largest.min(Ratio.ONE)
                .times(Ratio.of(new BigDecimal("1e-6")))
                .max(largest.times(Ratio.of(new BigDecimal("1e-15"))));
    }

    /** The profile with each feasible firm's output shared among its plants at least cost, tolls included. */
    public static Packets dispatched(Packets profile) {
        Lattice lattice = profile.lattice();
        Position position = new Position(profile);
        BigInteger[][] rows = profile.counts().clone();
        for (int firm = 0; firm < rows.length; firm++) {
            int markets = lattice.game().slack().slotCount(firm);
            if (rows[firm].length - markets > 1 && lattice.strategies(firm).contains(rows[firm])) {
                Reply reply = new Reply(profile, position, firm);
                reply.dispatch(DISPATCH_EFFORT);
                rows[firm] = reply.row();
            }
        }
        return new Packets(lattice, rows, profile.tolls());
    }

    /** What a player really pays in a slot, without tolls. Wear counts. */
    public static Ratio paid(Position position, int player, int slot) {
        return position.lattice()
                .weight(player, slot)
                .price(Objective.tangent(position, player, slot, ZERO, ZERO))
                .times(position.lattice().packet().times(position.row(player)[slot]));
    }

    public Packets profile() {
        return profile;
    }

    public boolean isEquilibrium() {
        return verdict.isEquilibrium(epsilon.toFraction());
    }

    /** What nobody gains more than by a change that keeps the limits. The loads must be feasible. */
    public Ratio gainBound() {
        return Ratio.of(verdict.gainBound());
    }

    /** Whether no rule is broken by more than the tolerance. */
    public boolean isFeasible() {
        return violation.stream().allMatch(largest -> largest.inLoads().compareTo(tolerance) <= 0);
    }

    public Ratio epsilon() {
        return epsilon;
    }

    public Ratio tolerance() {
        return tolerance;
    }

    /** The largest infeasibility, if there is any at all. */
    public Optional<Violation> violation() {
        return violation;
    }

    /** For each player in the game's order, what no split at all could gain it or its owner more than. */
    public Map<String, Ratio> regrets() {
        Map<String, Ratio> regrets = new LinkedHashMap<>();
        Owners owners = profile.lattice().owners();
        profile.lattice()
                .game()
                .players()
                .forEach(player -> regrets.put(player.id(), bracket.bounds().get(owners.of(regrets.size()))));
        return regrets;
    }

    public Ratio maxRegret() {
        return bracket.bounds().stream().reduce(Ratio.ZERO, Ratio::max);
    }

    /** The sum of toll times slack. */
    public Ratio slackValue() {
        return slackValue;
    }

    /** The most gainful deviation that was found. */
    public Optional<Reply> deviation() {
        return bracket.best();
    }
}
