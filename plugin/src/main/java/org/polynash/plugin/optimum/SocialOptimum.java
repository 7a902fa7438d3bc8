package org.polynash.plugin.optimum;

import static java.math.BigInteger.ONE;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Player;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.internal.newton.WarmStart;
import org.polynash.plugin.internal.search.Starts;

/**
 * The least total cost of all players in a game with shared costs, as a proven interval, and the ratio of a profile's
 * total cost to it. For an equilibrium that ratio is its price of anarchy. Immutable.
 *
 * <pre>{@code
 * SocialOptimum optimum = SocialOptimum.of(result.profile());
 * optimum.ratio().ifPresent(ratio -> System.out.println("at most " + ratio.upper()));
 * }</pre>
 *
 * <p>The planner keeps every demand, cap, minimum, constraint and shared limit, and may split loads freely, whatever
 * the profile's packet size. Conduct, owners and tolls play no part. Pinned players stay where they are, and what they pay counts. Background load pays nothing. Like a
 * verdict, the interval trusts a user's own cost to be convex, and takes an irrational one at its rounded values.
 */
public final class SocialOptimum {
    private static final MathContext DOWN = new MathContext(15, RoundingMode.FLOOR);
    private static final MathContext UP = new MathContext(15, RoundingMode.CEILING);

    /** The planner's packets are the rank gcd over this power of two, which is finer than a double resolves. */
    private static final int FINENESS = 64;

    private final Interval cost;
    private final Interval profileCost;
    private final Packets profile;

    /** Whether the given profile keeps the shared limits, so that it cannot cost less than the optimum. */
    private final boolean admissible;

    /** Two decimals between which an exact value lies, both included. */
    public record Interval(BigDecimal lower, BigDecimal upper) {
        @Override
        public String toString() {
            return "[" + lower + ", " + upper + "]";
        }
    }

    private SocialOptimum(Interval cost, Interval profileCost, Packets profile, boolean admissible) {
        this.admissible = admissible;
        this.cost = cost;
        this.profileCost = profileCost;
        this.profile = profile;
    }

    /** Why a problem has no social optimum here, if it has none: it is an oligopoly, costs are player-specific, or a store meets a curved one. */
    public static Optional<String> obstacle(Problem problem) {
        if (!(problem instanceof Game game)) {
            return Optional.of("an oligopoly has profits and surplus, not a total cost.");
        }
        for (Player player : game.players()) {
            for (String resource : game.resourcesOf(player.id())) {
                Cost own = player.costs().get(resource);
                if (own != null && !own.equals(game.resource(resource).cost().orElse(null))) {
                    return Optional.of("costs are player-specific: player " + Numbers.quote(player.id())
                            + " has its own on " + Numbers.quote(resource) + ".");
                }
                if (player.storage().isPresent()
                        && game.resource(resource)
                                .cost()
                                .filter(cost -> !Curve.of(cost).isStraight())
                                .isPresent()) {
                    return Optional.of("the total cost need not be convex: player " + Numbers.quote(player.id())
                            + " has storage on " + Numbers.quote(resource) + ", whose cost is no straight line.");
                }
            }
        }
        return Optional.empty();
    }

    /**
     * Finds the optimum of a profile's game, starting from that profile. The work is bounded, and the same profile
     * gives the same answer. An interrupt ends the search with a wider interval that is still proven; the thread's
     * interrupt flag stays set.
     *
     * @throws InvalidGameException if there is an {@link #obstacle}, or the profile is not feasible
     */
    public static SocialOptimum of(Profile profile) {
        Packets given = Packets.of(profile);
        obstacle(profile.problem()).or(() -> infeasibility(given)).ifPresent(reason -> {
            throw new InvalidGameException(reason);
        });
        BigFraction packetSize = given.lattice().game().rankGcd().divide(ONE.shiftLeft(FINENESS));
        Lattice lattice = Lattice.of(profile.problem(), packetSize);
        TotalCost total = new TotalCost(lattice);
        Packets planned = requireFeasible(WarmStart.optimum(
                new Packets(lattice, Starts.carriedOver(lattice, given)), Thread.currentThread()::isInterrupted));
        Interval givenCost = total.of(given);
        BigDecimal plannedCost = total.of(planned).upper();
        boolean admissible = TotalCost.keepsLimits(given);
        boolean keepGiven = admissible && givenCost.upper().compareTo(plannedCost) <= 0;
        Interval least = new Interval(total.lowerBound(planned), keepGiven ? givenCost.upper() : plannedCost);
        return new SocialOptimum(least, givenCost, keepGiven ? given : planned, admissible);
    }

    /** The upper bound rests on this check, not on the care of the steps before it. */
    private static Packets requireFeasible(Packets planned) {
        infeasibility(planned)
                .or(() -> TotalCost.keepsLimits(planned) ? Optional.empty() : Optional.of("it breaks a shared limit."))
                .ifPresent(reason -> {
                    throw new IllegalStateException("The planner's profile is not feasible: " + reason);
                });
        return planned;
    }

    private static Optional<String> infeasibility(Packets profile) {
        return IntStream.range(0, profile.counts().length)
                .mapToObj(profile::infeasibility)
                .flatMap(Optional::stream)
                .findFirst();
    }

    /** The least total cost. */
    public Interval cost() {
        return outwards(cost.lower(), cost.upper());
    }

    /** The total cost of the profile that was given. */
    public Interval profileCost() {
        return outwards(profileCost.lower(), profileCost.upper());
    }

    /**
     * The given profile's total cost over the least, which is below 1 only for a profile that breaks a shared limit.
     * Empty, since it has no meaning, unless the least is proven positive.
     */
    public Optional<Interval> ratio() {
        if (cost.lower().signum() <= 0) {
            return Optional.empty();
        }
        BigDecimal least = profileCost.lower().divide(cost.upper(), DOWN);
        return Optional.of(outwards(
                admissible ? least.max(BigDecimal.ONE) : least,
                profileCost.upper().divide(cost.lower(), UP)));
    }

    /** An exactly feasible profile that costs no more than the upper end of {@link #cost}. */
    public Profile profile() {
        return profile;
    }

    /** The load of each resource in {@link #profile}, background included, in the game's order. */
    public Map<String, Double> loads() {
        Lattice lattice = profile.lattice();
        BigInteger[] totals = lattice.totals(profile.counts());
        Map<String, Double> loads = new LinkedHashMap<>();
        for (int e = 0; e < totals.length; e++) {
            loads.put(
                    lattice.game().resources().get(e).id(),
                    lattice.load(e, totals[e]).amount().toDouble());
        }
        return Collections.unmodifiableMap(loads);
    }

    private static Interval outwards(BigDecimal lower, BigDecimal upper) {
        return new Interval(tidy(lower.round(DOWN)), tidy(upper.round(UP)));
    }

    private static BigDecimal tidy(BigDecimal value) {
        BigDecimal stripped = value.stripTrailingZeros();
        return stripped.scale() < 0 && stripped.precision() - stripped.scale() <= UP.getPrecision()
                ? stripped.setScale(0)
                : stripped;
    }

    @Override
    public String toString() {
        return "a least total cost in " + cost();
    }
}
