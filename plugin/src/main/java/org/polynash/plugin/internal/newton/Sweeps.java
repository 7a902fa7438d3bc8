package org.polynash.plugin.internal.newton;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One pass of the search: players take turns at their best responses, and tolls follow after each sweep. That is all that
 * most games need. Without a potential, or on a stiff cost, sweeps may cycle or crawl, so when their rate promises more
 * work than {@link Newton}'s method takes, that gets a try.
 */
final class Sweeps {
    private static final int MAX_SWEEPS = 1000;
    private static final int FIRST_TRY = 6;
    private static final int FIRST_TRY_UNDER_LIMITS = 12;

    /** The sweeps over which their rate is judged. */
    private static final int WINDOW = 4;

    /** By how much a sweep is taken to lower the error's logarithm, until that can be judged. */
    private static final double USUAL_RATE = 0.5;

    /** The share of the players that counts as few. */
    private static final double FEW = 0.01;

    // About how many steps Newton's method takes when it goes well, and with the barrier.
    private static final double FEW_STEPS = 6;
    private static final double MANY_STEPS = 50;

    /** The products of an elimination that take as long as a pair's part in a sweep. */
    private static final double PRODUCTS_PER_PAIR = 150;

    /** The pairs of a sweep that take as long as one sum in a Newton step. Games with few pairs are quick either way. */
    private static final double PAIRS_PER_SUM = 30;

    private static final double SMALL_GAME = 20_000;

    /** The error, as a share of the largest total, from which Newton's method finds its way through ties. */
    private static final double NEAR = 1e-6;

    /** How many sweeps were made in all passes. */
    int count;

    private final LocalGame game;
    private final Layout layout;
    private final Turns turns;
    private final BestResponse response;

    private @Nullable Elimination elimination;
    private boolean approached;

    private @Nullable Newton newton;
    private boolean newtonWon;

    Sweeps(LocalGame game, Turns turns) {
        this.game = game;
        this.turns = turns;
        layout = game.layout;
        response = new BestResponse(game);
    }

    /** Returns about how far it ended from the equilibrium, as a load, or infinity if it did not get near. */
    double solve() {
        if (newtonWon && tryNewton(false)) {
            return newton().left;
        }
        double[] errors = new double[WINDOW];
        boolean nearlyLinear = layout.isNearlyLinear();
        int nextTry = layout.hasLimits() ? FIRST_TRY_UNDER_LIMITS : FIRST_TRY;
        boolean failed = false;
        for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
            if (Integer.bitCount(count) <= 1) {
                matchPenalties();
            }
            double error = sweep(sweep);
            if (error <= game.tolerance()) {
                return error;
            }
            double rate = StrictMath.log(errors[sweep % WINDOW] / error) / WINDOW;
            double left = StrictMath.log(error / game.tolerance()) / (sweep < WINDOW ? USUAL_RATE : Math.max(0, rate));
            errors[sweep % WINDOW] = error;
            // Far from the end, ties make Newton's method as slow as the barrier that leads up to it.
            boolean far = (nearlyLinear && error > NEAR * game.size) || (failed && game.isLinear);
            // After a small change to a settled game, few players move, and their rate says little.
            boolean settled = sweep == 0 && !nearlyLinear && turns.sum < FEW * error * layout.players;
            if ((sweep >= nextTry || settled)
                    && pays(far ? MANY_STEPS : FEW_STEPS, Math.min(left, MAX_SWEEPS + 10.0 * sweep))) {
                if (tryNewton(far || (failed && nearlyLinear))) {
                    return newton().left;
                }
                if (error <= 1e4 * LocalGame.NOISE * game.size) {
                    return error;
                }
                failed = true;
                // Under limits sweeps do arrive in the end, so they get as much work as Newton's method has had.
                nextTry = 2 * sweep + 10 + (layout.hasLimits() ? evaluations() / 2 : 0);
            }
        }
        return Double.POSITIVE_INFINITY;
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

    /** Whether some steps of Newton's method cost less than some sweeps. */
    private boolean pays(double steps, double sweeps) {
        // Owners and price takers can sweep by plain replies, but need general ones and more stages for Newton's
        // method.
        boolean lopsided = layout.allSharedLines && !layout.hasLimits() && layout.isNearlyLinear();
        double least = (lopsided ? 6 : 2) + PAIRS_PER_SUM * layout.sums / Math.max(layout.pairs(), SMALL_GAME);
        if (steps * least >= sweeps) {
            return false;
        }
        double sweepInProducts = PRODUCTS_PER_PAIR * layout.lattice.game().work();
        return steps * (least + elimination().work / sweepInProducts) < sweeps;
    }

    private Newton newton() {
        newton = newton == null ? new Newton(game, elimination()) : newton;
        return newton;
    }

    private Elimination elimination() {
        elimination = elimination == null ? Elimination.cheapest(layout) : elimination;
        return elimination;
    }

    private void matchPenalties() {
        if (layout.hasLimits() && !game.origin.isRefining()) {
            game.tolls.match(game, typicalSlope() / 100);
        }
    }

    private boolean tryNewton(boolean far) {
        boolean interior = far && !approached && !game.origin.isRefining();
        approached |= interior;
        matchPenalties();
        newtonWon = newton().solve(typicalSlope(), interior);
        return newtonWon;
    }

    /** Whether the first pass can tell what one packet does to a price. */
    boolean resolvesPrices() {
        double level = Arrays.stream(game.level).map(Math::abs).max().orElse(0);
        return level <= 1e9 * typicalSlope() * game.origin.scale.packet;
    }

    /** How often Newton's method computed all replies. */
    int evaluations() {
        return newton == null ? 0 : newton.solver.evaluations;
    }

    /** The geometric mean of the slopes of some marginal costs. If all are flat, their spread over the demand stands in. */
    private double typicalSlope() {
        MarginalCost objective = response.objective;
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
                if (objective.costSlope > 0 && game.change[pair] > game.low[pair]) {
                    logarithms += StrictMath.log(objective.costSlope);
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
