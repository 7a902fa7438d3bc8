package org.polynash.plugin.internal.newton;

import org.jspecify.annotations.Nullable;

/**
 * One pass of the search: players take turns at their best responses, and tolls follow after each sweep. That is all that
 * most games need. Without a potential, or on a stiff cost, sweeps may cycle or crawl, so when their rate promises more
 * work than {@link Newton}'s method takes, that gets a try.
 */
final class Sweeps {
    private static final int MAX_SWEEPS = 1000;
    private static final int FIRST_TRY = 6;

    /** The sweeps over which their rate is judged. */
    private static final int WINDOW = 3;

    // About how many sweeps Newton's method costs with a dense matrix, and with a large one.
    private static final double DENSE_NEWTON = 15;
    private static final double LARGE_NEWTON = 150;

    /** How many sweeps were made in all passes. */
    int count;

    private final LocalGame game;
    private final Layout layout;
    private final Turns turns;
    private final BestResponse response;
    private final double newtonCost;
    private @Nullable Newton newton;
    private boolean newtonWon;

    Sweeps(LocalGame game, Turns turns) {
        this.game = game;
        this.turns = turns;
        layout = game.layout;
        response = new BestResponse(game);
        int unknowns = layout.sums;
        for (boolean folded : layout.folded) {
            unknowns -= folded ? 1 : 0;
        }
        newtonCost = unknowns <= Jacobian.MAX_DENSE ? DENSE_NEWTON : LARGE_NEWTON;
    }

    /** Says whether it came within the game's tolerance. */
    boolean solve() {
        if (newtonWon && tryNewton()) {
            return true;
        }
        double[] errors = new double[WINDOW];
        int nextTry = FIRST_TRY;
        for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
            if (layout.hasLimits() && Integer.bitCount(count) <= 1) {
                game.tolls.match(game, typicalSlope() / 100);
            }
            double error = sweep(sweep);
            if (error <= game.tolerance()) {
                return true;
            }
            double rate = Math.log(errors[sweep % WINDOW] / error) / WINDOW;
            errors[sweep % WINDOW] = error;
            if (sweep >= nextTry && Math.log(error / game.tolerance()) > rate * newtonCost) {
                if (tryNewton()) {
                    return true;
                }
                if (error <= 1e4 * LocalGame.NOISE * game.size) {
                    return false;
                }
                nextTry = 2 * sweep + 10;
            }
        }
        return false;
    }

    private double sweep(int number) {
        count++;
        double moved = turns.sweep(response::play);
        if (number < 2 || number % 8 == 0) {
            game.sumUp();
        }
        double overfull = game.tolls.error(game.sums);
        game.tolls.adapt(game.sums, game.tolerance());
        return Math.max(moved, overfull);
    }

    private boolean tryNewton() {
        newton = newton == null ? new Newton(game) : newton;
        newtonWon = newton.solve(typicalSlope());
        return newtonWon;
    }

    /** How often Newton's method computed all replies. */
    int evaluations() {
        return newton == null ? 0 : newton.evaluations;
    }

    /** The geometric mean of the slopes of some marginal costs. If all are flat, their spread over the demand stands in. */
    private double typicalSlope() {
        Objective objective = response.objective;
        double logarithms = 0;
        int sloped = 0;
        double spread = 0;
        double span = 0;
        for (int player = 0; player < layout.players; player += 1 + layout.players / 50) {
            double before = Double.NaN;
            for (int pair = layout.firstPair[player];
                    pair < layout.firstPair[player + 1];
                    pair += 1 + layout.size(player) / 50) {
                objective.evaluate(player, pair, game.sums, 0);
                if (objective.inTotal > 0 && game.change[pair] > game.low[pair]) {
                    logarithms += StrictMath.log(objective.inTotal);
                    sloped++;
                }
                spread += Double.isNaN(before) ? 0 : Math.abs(objective.value - before);
                span += game.high[pair] - game.low[pair];
                before = objective.value;
            }
        }
        return sloped > 0 ? StrictMath.exp(logarithms / sloped) : spread > 0 && span > 0 ? spread / span : 1;
    }
}
