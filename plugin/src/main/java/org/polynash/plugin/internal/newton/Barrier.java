package org.polynash.plugin.internal.newton;

import java.util.Arrays;

/**
 * The primal-dual interior point method, for games that are nearly linear programs: under many limits, owners and price
 * takers tie so often that Newton's method would find the active bounds one by one. Every bound and limit has a dual,
 * and the products of duals and distances fall together. It lends {@link FrozenReplies} its slopes and its tolls, and
 * takes some forty steps whatever the size. It serves the first pass only.
 */
final class Barrier {
    /** The share of its first value at which the mean product is small enough. */
    private static final double GOAL = 1e-9;

    private static final double MOST_PENALTY = 1e5;
    private static final double WARM = 0.5;
    private static final double START = 1;

    private final LocalGame game;
    private final Layout layout;
    private final Multipliers tolls;

    // Each pair's minimum, each pair's cap and then each limit is a bound, with a distance to it and a dual.
    private final double[] distance;
    private final double[] dual;

    private final int limits;
    private final double first;
    private double product;
    private double aim;
    private double lastStep = 0.5;

    /** Moves the game into the interior, half way to each player's even split. */
    Barrier(LocalGame game, double typicalSlope) {
        this.game = game;
        layout = game.layout;
        tolls = game.tolls;
        limits = 2 * layout.pairs();
        distance = new double[limits + tolls.least.length];
        dual = new double[distance.length];
        double gaps = 0;
        double loads = 0;
        Objective objective = new Objective(game);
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
                double room = game.high[pair] - game.low[pair];
                distance[2 * pair] = WARM * (game.change[pair] - game.low[pair]) + (1 - WARM) * even * room;
                distance[2 * pair + 1] = room - distance[2 * pair];
                game.change[pair] = game.low[pair] + distance[2 * pair];
            }
        }
        game.sumUp();
        double load = loads / layout.pairs();
        first = START * Math.max(gaps / layout.pairs(), typicalSlope * load * load);
        product = first;
        for (int r = 0; r < tolls.least.length; r++) {
            distance[limits + r] = Math.max(load * tolls.heaviest[r], Math.abs(game.sums[layout.firstLimit + r]));
        }
        Arrays.setAll(dual, bound -> distance[bound] > 0 ? first / distance[bound] : 0);
        Arrays.fill(tolls.least, Double.NEGATIVE_INFINITY);
    }

    boolean isDone() {
        return !(product > GOAL * first);
    }

    /** Aims the next step, and sets the limits' sums to where players pay the present tolls. */
    void aim(double[] sums) {
        aim = product * (lastStep > 0.8 ? 0.05 : lastStep > 0.5 ? 0.15 : 0.3);
        for (int r = 0; r < tolls.least.length; r++) {
            double toll = dual[limits + r];
            tolls.penalty[r] = 1
                    / (distance[limits + r] / toll
                            + 1 / (MOST_PENALTY * Math.max(tolls.matched[r], toll / (game.size * tolls.heaviest[r]))));
            tolls.change[r] = toll + tolls.penalty[r] * aim / toll;
            sums[layout.firstLimit + r] = -aim / toll;
        }
    }

    /** What the bounds add to a pair's marginal cost. */
    double push(int pair) {
        return dual[2 * pair] > 0 ? aim / distance[2 * pair + 1] - aim / distance[2 * pair] : 0;
    }

    /** What they add to its slope. */
    double slope(int pair) {
        return dual[2 * pair] > 0
                ? dual[2 * pair] / distance[2 * pair] + dual[2 * pair + 1] / distance[2 * pair + 1]
                : Scale.HUGE;
    }

    /** Goes as far towards the replies to some sums as keeps all distances and duals positive, and says how far. */
    double step(double[] replies, double[] sums) {
        double most = 0;
        double[] rates = new double[2];
        for (int bound = 0; bound < dual.length; bound++) {
            rates(bound, replies, sums, rates);
            most = Math.max(most, Math.max(-rates[0], -rates[1]));
        }
        lastStep = Math.min(1, 0.99 / most);
        double sum = 0;
        for (int bound = 0; bound < dual.length; bound++) {
            rates(bound, replies, sums, rates);
            distance[bound] *= 1 + lastStep * rates[0];
            dual[bound] *= 1 + lastStep * rates[1];
            sum += distance[bound] * dual[bound];
        }
        product = sum / dual.length;
        for (int pair = 0; pair < replies.length; pair++) {
            game.change[pair] += lastStep * (replies[pair] - game.change[pair]);
        }
        return lastStep;
    }

    /** Writes by what share of themselves a full step changes a distance and its dual. */
    private void rates(int bound, double[] replies, double[] sums, double[] rates) {
        if (dual[bound] == 0) {
            Arrays.fill(rates, 0);
            return;
        }
        double both = aim / (distance[bound] * dual[bound]) - 1;
        if (bound < limits) {
            double step = replies[bound / 2] - game.change[bound / 2];
            rates[0] = (bound % 2 == 0 ? step : -step) / distance[bound];
        } else {
            rates[0] =
                    both + 1 - tolls.unclipped(bound - limits, sums[layout.firstLimit + bound - limits]) / dual[bound];
        }
        rates[1] = both - rates[0];
    }

    /** Hands the tolls back to the method of multipliers. */
    void leave() {
        Arrays.fill(tolls.least, 0);
        Arrays.setAll(
                tolls.change, r -> dual[limits + r] > tolls.matched[r] * distance[limits + r] ? dual[limits + r] : 0);
        tolls.stiffen(1);
    }
}
