package org.polynash.plugin.internal.newton;

/**
 * The {@link LinearReply} of a player with caps, minimums and shared straight costs that rise. That is the
 * usual player of a large game, and here it takes four short loops without a branch to mispredict. For one thread.
 */
final class PlainReply {
    private static final int MAX_ROUNDS = 20;

    // For each slot: its marginal cost at no change, one over that cost's slope, and its change.
    private final double[] base;
    private final double[] width;
    final double[] amount;

    /** The width of each slot that lies between its bounds, and zero for the others. */
    final double[] free;

    private final LocalGame game;
    private final Layout layout;

    PlainReply(LocalGame game) {
        this.game = game;
        layout = game.layout;
        base = new double[layout.slotsInOrder.length];
        width = new double[base.length];
        amount = new double[base.length];
        free = new double[base.length];
    }

    /**
     * Fills {@link #amount}, or returns false to leave the player to the general method.
     *
     * @param frozen whether the sums stay as they are when the player moves
     * @param floor the slope that every marginal cost must exceed
     *
     */
    boolean solve(int player, double[] sums, boolean frozen, double floor) {
        if (!layout.plain[player] || (frozen && layout.sums > layout.resources)) {
            return false;
        }
        int first = layout.firstPair[player];
        int size = layout.size(player);
        double[] slopes = game.origin.slope;
        double weighted = 0;
        double freeWidth = 0;
        for (int j = 0; j < size; j++) {
            int pair = first + j;
            int e = layout.resource[pair];
            double conduct = layout.conduct(player, e);
            double felt = frozen && !layout.folded[e] ? 0 : 1;
            double slope = slopes[e] * (conduct + felt);
            if (!(slope > floor)) {
                return false;
            }
            double others = sums[e] - felt * game.change[pair];
            others += layout.pool(pair) < 0 ? 0 : conduct * (sums[layout.pool(pair)] - game.change[pair]);
            base[j] = game.residual[pair] + game.origin.intercept[e] + slopes[e] * others;
            width[j] = 1 / slope;
            int inside = (game.change[pair] > game.low[pair] ? 1 : 0) & (game.change[pair] < game.high[pair] ? 1 : 0);
            weighted += inside * base[j] * width[j] + (inside - 1) * game.change[pair];
            freeWidth += inside * width[j];
        }
        // The first guess is right if the same slots stay at their bounds.
        return fill(
                player, first, size, freeWidth > 0 ? (weighted + game.demand[player]) / freeWidth : game.level[player]);
    }

    /** Newton's method on the level, inside a bracket. */
    private boolean fill(int player, int first, int size, double guess) {
        double[] low = game.low;
        double[] high = game.high;
        double level = guess;
        double floor = Double.NEGATIVE_INFINITY;
        double ceiling = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            double missing = game.demand[player];
            double freeWidth = 0;
            double moved = 0;
            for (int j = 0; j < size; j++) {
                double wanted = (level - base[j]) * width[j];
                double poured = Math.min(Math.max(wanted, low[first + j]), high[first + j]);
                amount[j] = poured;
                free[j] = width[j] * (poured == wanted ? 1 : 0);
                missing -= poured;
                moved += Math.abs(poured);
                freeWidth += free[j];
            }
            if (Math.abs(missing) <= 1e-14 * moved + Math.min(1e-15 * Math.abs(level) * freeWidth, 1e-8 * moved)) {
                double rise = freeWidth > 0 ? missing / freeWidth : 0;
                for (int j = 0; j < size; j++) {
                    amount[j] += free[j] * rise;
                }
                game.level[player] = level;
                return true;
            }
            floor = missing > 0 ? level : floor;
            ceiling = missing > 0 ? ceiling : level;
            level += missing / freeWidth;
            level = level > floor && level < ceiling ? level : bisect(first, size, floor, ceiling);
        }
        return false;
    }

    /** The middle of the part of a bracket in which some slot moves. */
    private double bisect(int first, int size, double floor, double ceiling) {
        double least = ceiling;
        double most = floor;
        for (int j = 0; j < size; j++) {
            double opens = base[j] + game.low[first + j] / width[j];
            double closes = base[j] + game.high[first + j] / width[j];
            least = Math.min(least, closes > floor ? opens : least);
            most = Math.max(most, opens < ceiling ? closes : most);
        }
        return (Math.max(floor, least) + Math.min(ceiling, most)) / 2;
    }

    /** Makes a player's move to {@link #amount}, and returns its largest step that rounding does not explain. */
    double apply(int player) {
        int first = layout.firstPair[player];
        double noise = 1e-14 * Math.abs(game.level[player]);
        double largest = 0;
        for (int j = 0, size = layout.size(player); j < size; j++) {
            double step = Math.abs(amount[j] - game.change[first + j]) - noise * width[j];
            largest = Math.max(largest, step);
            game.move(first + j, amount[j]);
        }
        return largest;
    }
}
