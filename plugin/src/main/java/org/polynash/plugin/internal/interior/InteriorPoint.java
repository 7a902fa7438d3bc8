package org.polynash.plugin.internal.interior;

import java.math.BigInteger;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.plugin.internal.search.Cancellation;

/**
 * An infeasible primal-dual interior-point method for the {@link Complementarity} problem of a game (S. Wright, "Primal-Dual
 * Interior-Point Methods", SIAM 1997). Owners, price takers, flat costs, ties and limits need no case of their own.
 *
 * <p>It follows the central path, on which each bound's distance times its multiplier is μ, and the residual is that of the
 * start in proportion to μ. Since both shrink at one rate, an exactly tight limit, which leaves no interior, keeps a bounded
 * toll. Where there are many equilibria, the path ends in their middle. It usually takes 15 to 60 steps, each one sparse
 * factorisation.
 */
public final class InteriorPoint {
    private static final int MOST_STEPS = 600;

    /** So many steps in a row that are shorter than {@link #STALLED_LENGTH} end the search, as they do where there is no room. */
    private static final int MOST_STALLED_STEPS = 25;

    private static final double STALLED_LENGTH = 0.01;

    // The least and the most that a step aims to multiply μ by.
    private static final double FASTEST = 1e-3;
    private static final double SLOWEST = 0.7;

    /** A predictor-corrector step that must be shorter than this gives way to a primal one. */
    private static final double SHORT = 0.1;

    /** No product of a distance and its multiplier may fall below this share of their mean. */
    private static final double CENTRALITY = 1e-3;

    /** How far a step may leave the residual from the path's, in the barrier's own norm, which has no units. */
    private static final double OFF_PATH = 10;

    // In a primal step: the share of the way to a bound that it may go, and the factor by which a multiplier may be off
    // centre.
    private static final double TO_BOUND = 0.9;
    private static final double OFF_CENTRE = 10;

    // The search has arrived when μ is below the first share of a packet's worth and no load has a packet to go.
    // Outside the paper, where no whole packets are asked for, the second share will do for loads that tie at a
    // bound and creep to it.
    private static final double ARRIVED = 1e-3;
    private static final double ARRIVED_BUT_FOR_TIES = 1e-6;

    /** Packets below this are taken to have this size, since μ must reach their square. */
    private static final double LEAST_PACKET = 1e-130;

    /**
     * Where a search ended.
     *
     * @param profile strategies with tolls, which may break limits by a few packets, or by more if the search failed
     * @param totals for each market at the kink of a price cap, the total at which whole packets are content
     */
    public record Proposal(Packets profile, Map<Integer, BigInteger> totals, int steps, boolean arrived) {}

    private final Iterate point;
    private final NewtonSystem system;
    private final Direction direction;
    private final Runnable checkCancelled;
    private final double packet;
    private final boolean wholePackets;
    private int steps;

    /** By what share the barrier's slopes are raised, to pass a fold of the path. */
    private double damping;

    private InteriorPoint(Iterate point, Runnable checkCancelled) {
        this.point = point;
        this.checkCancelled = checkCancelled;
        system = new NewtonSystem(point.conditions, checkCancelled);
        direction = new Direction(point, system);
        Lattice lattice = point.conditions.problem.lattice;
        packet = Math.max(lattice.packet().estimate(), LEAST_PACKET);
        wholePackets = lattice.game().outsidePaper().isEmpty();
    }

    /**
     * Solves a game, or its planner's problem. A rank that a polymatroid does not list joins the rows once an answer breaks
     * it. Soon after {@code cancelled} turns true, it returns what it has reached.
     *
     * @param rough strategies that need not keep the limits, whose tight ranks are likely to matter
     * @param dearest about the highest marginal cost that anyone pays there, or infinity
     */
    public static Proposal solve(Packets rough, double dearest, boolean planned, BooleanSupplier cancelled) {
        Runnable checkCancelled = Cancellation.when(cancelled);
        RankCuts cuts = new RankCuts(rough);
        Proposal proposal = new Proposal(rough, Map.of(), 0, false);
        try {
            for (boolean again = true; again; ) {
                Complementarity problem = new Complementarity(rough.lattice(), planned, cuts);
                checkCancelled.run();
                InteriorPoint search = new InteriorPoint(new Iterate(new Conditions(problem), dearest), checkCancelled);
                boolean arrived = search.follow();
                PathRounding rounding = new PathRounding(search.point, search.packet);
                proposal = new Proposal(
                        rounding.profile(), rounding.totalsAtKinks(), proposal.steps() + search.steps, arrived);
                again = arrived && cuts.addBroken(problem, rounding::roundedDown);
            }
        } catch (CancellationException stopped) {
            // The proposal is that of the last search that began.
        }
        return proposal;
    }

    /** Follows the path, and says whether it arrived. */
    private boolean follow() {
        try {
            for (int stalled = 0; point.bounds > 0 && stalled < MOST_STALLED_STEPS && steps < MOST_STEPS; steps++) {
                checkCancelled.run();
                point.measure();
                factor();
                direction.predict();
                if (hasArrived()) {
                    RoundingMargin.leave(point, direction, packet);
                    return true;
                }
                double length = step();
                stalled = length >= STALLED_LENGTH ? 0 : stalled + 1;
            }
        } catch (CancellationException stopped) {
            return false;
        }
        return point.bounds == 0;
    }

    /**
     * Steep costs can make a game non-monotone, so that the path folds back. A pivot then turns negative, and the system is
     * damped until none is, as in inertia correction. Damped steps follow the players' own adjustments to the next branch.
     */
    private void factor() {
        damping = damping < 0.1 ? 0 : damping / 2;
        point.factor(system, damping);
        while (system.factors.negativePivots() > 0 && damping < 1000) {
            damping = Math.max(1, 4 * damping);
            point.factor(system, damping);
        }
    }

    private boolean hasArrived() {
        double worth = packet * point.priceUnit;
        return (point.mu <= ARRIVED * worth && direction.largestMove() <= packet / 8)
                || point.mu <= ARRIVED_BUT_FOR_TIES * worth * (wholePackets ? packet * packet : 1);
    }

    /** Takes Mehrotra's step if it is long enough, and otherwise a primal one. Returns its length. */
    private double step() {
        double reach = Math.min(1, direction.longest());
        double share = direction.meanProduct(reach) / point.mu;
        double shrink = Math.max(FASTEST, Math.min(SLOWEST, share * share * share));
        direction.correct(shrink * point.mu, reach);
        if (!isAccurate()) {
            return 1;
        }
        double offPath = point.offPath();
        for (double length = Math.min(1, (1 - Math.min(0.01, shrink)) * direction.longest());
                length >= SHORT;
                length /= 2) {
            double mean = direction.meanProduct(length);
            // The norm grows as μ falls, and a point that is already too far off must only come nearer.
            if (mean <= 1.1 * point.mu
                    && direction.staysCentral(length, CENTRALITY * mean)
                    && ((1 - length) * offPath + direction.tryLength(length)) * Math.sqrt(Math.max(1, point.mu / mean))
                            <= Math.max(OFF_PATH, offPath * (1 - length / 4))) {
                direction.take(length);
                return length;
            }
        }
        return primalStep(offPath);
    }

    /** The multipliers do not shorten this step, but are put back near the centre after it. That frees a jammed iterate. */
    private double primalStep(double offPath) {
        direction.correct(SLOWEST * point.mu, 0);
        if (!isAccurate()) {
            return 1;
        }
        for (double length = Math.min(1, TO_BOUND * direction.longestPrimal()); length > 1e-12; length /= 2) {
            if (direction.tryLength(length) <= Math.max(OFF_PATH, length * offPath / 2)) {
                direction.take(length);
                point.centreMultipliers(SLOWEST * point.mu, OFF_CENTRE);
                return length;
            }
        }
        point.evaluate();
        return 0;
    }

    /** Refines the direction if need be. If that is not enough, the system is sharpened, and the step must be made anew. */
    private boolean isAccurate() {
        if (direction.refine() || !system.sharpen()) {
            return true;
        }
        point.evaluate();
        return false;
    }
}
