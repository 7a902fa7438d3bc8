package org.polynash.plugin.internal.newton;

import java.util.Arrays;

/**
 * The primal-dual interior point method, for games that are nearly linear programs: under many limits, owners and price
 * takers tie so often that Newton's method would find the active bounds one by one. Every bound and limit has a dual,
 * and the products of duals and distances fall together. It lends {@link FrozenReplies} its slopes and its tolls.
 *
 * <p>Among thousands of bounds a few always stand in the way, so a step is not shortened for them: each is held back on
 * its own, and the next step mends what that breaks. That takes some twenty steps, whatever the size. First pass only.
 */
final class Barrier {
    /** The share of its first value at which the mean product is small enough. */
    private static final double GOAL = 1e-11;

    // A step aims at this share of the mean product, goes this part of the way, and leaves this much of any one factor.
    private static final double AIM = 0.1;
    private static final double STEP = 0.8;
    private static final double KEPT = 0.1;

    private static final double MAX_BOOST = 1e5;

    private final LocalGame game;
    private final Layout layout;
    private final AugmentedTolls tolls;

    // Each pair's minimum, each pair's cap and then each limit is a bound, with a distance to it and a dual.
    private final double[] distance;
    private final double[] dual;

    private final int limits;
    private final double first;
    private double product;

    // Where the game goes on from: where it was, until a step has a smaller product than a thousandth of the first.
    private final double[] bestChanges;
    private final double[] bestTolls;
    private double bestProduct;

    /** Moves the game into the interior, half way to each player's even split. */
    Barrier(LocalGame game, double typicalSlope) {
        this.game = game;
        layout = game.layout;
        tolls = game.tolls;
        limits = 2 * layout.pairs();
        distance = new double[limits + tolls.least.length];
        dual = new double[distance.length];
        bestChanges = game.change.clone();
        bestTolls = tolls.change.clone();
        double gaps = 0;
        double loads = 0;
        MarginalCost objective = new MarginalCost(game);
        for (int player = 0; player < layout.players; player++) {
            double span = 0;
            double rest = game.demand[player];
            double dearest = Double.NEGATIVE_INFINITY;
            double cheapest = Double.POSITIVE_INFINITY;
            for (int pair = layout.firstPair[player]; pair < layout.firstPair[player + 1]; pair++) {
                span += game.high[pair] - game.low[pair];
                rest -= game.low[pair];
                objective.evaluate(player, pair, game.sums, 0);
                dearest = Math.max(dearest, objective.value);
                cheapest = Math.min(cheapest, objective.value);
            }
            gaps += rest > 0 ? (dearest - cheapest) * rest : 0;
            loads += rest;
            double even = span > 0 ? Math.min(0.9, Math.max(0.01, rest / span)) : 0;
            for (int pair = layout.firstPair[player]; pair < layout.firstPair[player + 1]; pair++) {
                place(pair, 0, (game.change[pair] - game.low[pair] + even * (game.high[pair] - game.low[pair])) / 2);
            }
        }
        game.sumUp();
        double load = loads / layout.pairs();
        first = Math.max(gaps / layout.pairs(), typicalSlope * load * load);
        product = first;
        bestProduct = first / 1000;
        for (int r = 0; r < tolls.least.length; r++) {
            distance[limits + r] = Math.max(load * tolls.heaviest[r], Math.abs(game.sums[layout.firstLimit + r]));
        }
        Arrays.setAll(dual, bound -> distance[bound] > 0 ? first / distance[bound] : 0);
        Arrays.fill(tolls.least, Double.NEGATIVE_INFINITY);
    }

    /** Puts a pair at a distance from its minimum, for the side 0, or from its cap. */
    private void place(int pair, int side, double gap) {
        distance[2 * pair + side] = gap;
        distance[2 * pair + 1 - side] = game.high[pair] - game.low[pair] - gap;
        game.change[pair] = side == 0 ? game.low[pair] + gap : game.high[pair] - gap;
    }

    boolean hasArrived() {
        return product <= GOAL * first;
    }

    /** Whether it has arrived, or has lost its way. */
    boolean isDone() {
        return !(product > GOAL * first && product < 1e6 * bestProduct);
    }

    /** Makes the tolls the linear functions of this step, and sets the limits' sums to where players pay the duals. */
    void aim(double[] sums) {
        for (int r = 0; r < tolls.least.length; r++) {
            double toll = dual[limits + r];
            double stiffest = MAX_BOOST * Math.max(tolls.matched[r], toll / (game.size * tolls.heaviest[r]));
            tolls.penalty[r] = 1 / (distance[limits + r] / toll + 1 / stiffest);
            tolls.change[r] = toll + tolls.penalty[r] * AIM * product / toll;
            sums[layout.firstLimit + r] = -AIM * product / toll;
        }
    }

    /** What the bounds add to a pair's marginal cost. */
    double push(int pair) {
        return dual[2 * pair] > 0 ? AIM * product * (1 / distance[2 * pair + 1] - 1 / distance[2 * pair]) : 0;
    }

    /** What they add to its slope. */
    double slope(int pair) {
        return dual[2 * pair] > 0
                ? dual[2 * pair] / distance[2 * pair] + dual[2 * pair + 1] / distance[2 * pair + 1]
                : Scale.HUGE;
    }

    /** Moves the game towards the replies to some sums, and {@code start} towards those sums. */
    void step(double[] replies, double[] sums, double[] start) {
        double sum = 0;
        for (int pair = 0; pair < replies.length; pair++) {
            if (dual[2 * pair] > 0) {
                double step = replies[pair] - game.change[pair];
                double low = advance(2 * pair, step / distance[2 * pair]);
                double high = advance(2 * pair + 1, -step / distance[2 * pair + 1]);
                // The smaller distance is the accurate one, unless the other was held back.
                double held = step < 0 ? distance[2 * pair] - low : distance[2 * pair + 1] - high;
                low = step < 0 ? low : distance[2 * pair] + held;
                high = step < 0 ? distance[2 * pair + 1] + held : high;
                place(pair, low < high ? 0 : 1, Math.min(low, high));
                sum += low * dual[2 * pair] + high * dual[2 * pair + 1];
            }
        }
        for (int r = 0, bound = limits; bound < dual.length; r++, bound++) {
            double toll = tolls.unclipped(r, sums[layout.firstLimit + r]);
            distance[bound] = advance(bound, (AIM * product / distance[bound] - toll) / dual[bound]);
            sum += distance[bound] * dual[bound];
        }
        product = sum / dual.length;
        Arrays.setAll(start, j -> start[j] + STEP * (sums[j] - start[j]));
        game.sumUp();
        if (product < bestProduct) {
            bestProduct = product;
            System.arraycopy(game.change, 0, bestChanges, 0, bestChanges.length);
            Arrays.setAll(
                    bestTolls, r -> dual[limits + r] > tolls.matched[r] * distance[limits + r] ? dual[limits + r] : 0);
        }
    }

    /** Moves a bound's dual, and returns its next distance, if a full step would change that by some share. */
    private double advance(int bound, double share) {
        dual[bound] *= Math.max(KEPT, 1 + STEP * (AIM * product / (distance[bound] * dual[bound]) - 1 - share));
        return distance[bound] * Math.max(KEPT, 1 + STEP * share);
    }

    /** Leaves the game at the best point, and hands the tolls back to the method of multipliers. */
    void leave() {
        System.arraycopy(bestChanges, 0, game.change, 0, bestChanges.length);
        System.arraycopy(bestTolls, 0, tolls.change, 0, bestTolls.length);
        Arrays.fill(tolls.least, 0);
        game.sumUp();
        tolls.stiffen(1);
    }
}
