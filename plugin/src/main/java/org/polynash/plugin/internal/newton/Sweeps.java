package org.polynash.plugin.internal.newton;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One pass of the quick search: players take turns at their best responses, and {@link Newton}'s method finishes where that
 * pays. That is all that most games need. Without a potential, or on stiff costs, sweeps may cycle or crawl, and then they
 * give up.
 */
final class Sweeps {
    /** About as many sweeps as take the time of the interior-point method: general ones, and those of plain replies. */
    private static final int MOST_SWEEPS = 150;

    private static final int MOST_PLAIN_SWEEPS = 1000;

    /** After so many sweeps the loads are near enough for Newton's method. It is tried again after twice as many, and so on. */
    private static final int FIRST_NEWTON = 6;

    /** About as many sweeps as take the time of Newton's method, and as many more for each unknown to a pair of a large game. */
    private static final int NEWTON_IN_SWEEPS = 12;

    private static final double UNKNOWN_IN_SWEEPS = 400;
    private static final double LARGE_GAME = 20_000;

    /** The sweeps over which their rate is judged. */
    private static final int WINDOW = 4;

    /** The error, as a share of the largest total, from which Newton's method finds its way through ties. */
    private static final double NEAR = 1e-6;

    /** The share of the players that counts as few. */
    private static final double FEW = 0.01;

    /** How many sweeps were made in all passes. */
    int count;

    private final LocalGame game;
    private final Layout layout;
    private final Turns turns;
    private final BestResponse response;
    private @Nullable Newton newton;
    private boolean newtonWon;

    Sweeps(LocalGame game, Turns turns) {
        this.game = game;
        this.turns = turns;
        layout = game.layout;
        response = new BestResponse(game);
    }

    /** Returns about how far it ended from the equilibrium, as a load, or infinity if it gave up. */
    double solve() {
        if (newtonWon && tryNewton()) {
            return newton().left;
        }
        int most = IntStream.range(0, layout.players).allMatch(player -> layout.plain[player])
                ? MOST_PLAIN_SWEEPS
                : MOST_SWEEPS;
        double[] errors = new double[most];
        for (int sweep = 0, nextNewton = FIRST_NEWTON; sweep < most; sweep++) {
            double error = sweep(sweep);
            if (error <= game.tolerance()) {
                return error;
            }
            errors[sweep] = error;
            int window = Math.min(sweep, Math.max(WINDOW, sweep / 2));
            double rate = StrictMath.log(errors[sweep - window] / error) / window;
            double left = rate > 0 ? StrictMath.log(error / game.tolerance()) / rate : Double.POSITIVE_INFINITY;
            // After a small change to a settled game, few players move, and the loads are near from the start.
            boolean settled = sweep == 0 && turns.sum < FEW * error * layout.players;
            // While many players still leap between their bounds, frozen replies do too, and Newton's steps are short.
            boolean leaping = layout.allSharedLines && sweep < 4 * FIRST_NEWTON && error > errors[0] / 2;
            if (((sweep >= nextNewton && !leaping) || settled) && left > newtonInSweeps()) {
                // Far from the end, the ties of owners and price takers take Newton's method one step each.
                if ((!layout.hidesSlopes() || error <= NEAR * game.size) && tryNewton()) {
                    return newton().left;
                }
                if (error <= 1e4 * LocalGame.NOISE * game.size) {
                    return error;
                }
                if (sweep > most / 12 && left > most) {
                    break;
                }
                nextNewton = Math.max(nextNewton, 2 * sweep + 1);
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    private double newtonInSweeps() {
        int unknowns = layout.sums
                - (int) IntStream.range(0, layout.resources)
                        .filter(e -> layout.folded[e])
                        .count();
        return NEWTON_IN_SWEEPS + UNKNOWN_IN_SWEEPS * unknowns / Math.max(layout.pairs(), LARGE_GAME);
    }

    /** Gives every player a turn, and returns the largest move. */
    double sweep(int number) {
        count++;
        double moved = turns.sweep(response::play);
        if (number < 2 || number % 8 == 0) {
            game.sumUp();
        }
        return moved;
    }

    /** In the first pass, about the highest marginal cost that anyone pays; infinity if all costs are straight, or zero. */
    double dearest() {
        double dearest = 0;
        for (int player = 0; player < layout.players && !layout.allSharedLines; player++) {
            for (int pair = layout.firstPair[player]; pair < layout.firstPair[player + 1]; pair++) {
                if (game.change[pair] > game.low[pair]) {
                    response.objective.evaluate(player, pair, game.sums, 0);
                    dearest = Math.max(dearest, Math.abs(response.objective.value));
                }
            }
        }
        return dearest > 0 ? dearest : Double.POSITIVE_INFINITY;
    }

    private boolean tryNewton() {
        newtonWon = newton().solve(typicalSlope());
        return newtonWon;
    }

    private Newton newton() {
        newton = newton == null ? new Newton(game) : newton;
        return newton;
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

    /** The geometric mean of the slopes of some marginal costs, or if all are flat, their spread over the demand. */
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
