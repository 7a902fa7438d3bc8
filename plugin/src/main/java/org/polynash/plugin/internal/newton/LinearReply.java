package org.polynash.plugin.internal.newton;

/**
 * One player's answer to the others, for a subclass that says how it sees its marginal costs. Under caps and minimums
 * it is one water-filling, and under a polymatroid one for each block of its {@link Decomposition}. For one thread.
 */
abstract class LinearReply {
    final LocalGame game;
    final Layout layout;
    final MarginalCost objective;
    final WaterFilling water;
    final PlainReply plain;

    /** For each slot, the change that the player would take. */
    final double[] wanted;

    int player;
    int first;

    LinearReply(LocalGame game) {
        this.game = game;
        layout = game.layout;
        objective = new MarginalCost(game);
        water = new WaterFilling(layout.slotsInOrder.length);
        plain = new PlainReply(game);
        wanted = new double[layout.slotsInOrder.length];
    }

    /** Writes the tangent of a slot's marginal cost at its present change into an entry of the water-filling. */
    abstract void pose(int entry, int slot);

    /** Solves the water-filling that is posed for some slots, and returns the level. */
    abstract double fill(int[] slots, int from, int size, double sum, double guess);

    /** Fills {@link #wanted}. */
    final void answer(int player) {
        this.player = player;
        first = layout.firstPair[player];
        Decomposition decomposition = game.decompositions[player];
        if (decomposition != null) {
            decomposition.solve(this);
        } else if (layout.size(player) > 0) {
            game.level[player] =
                    spread(layout.slotsInOrder, 0, layout.size(player), game.demand[player], game.level[player]);
        }
    }

    /** Spreads a sum of changes over the slots from one index up to another, and returns their level. */
    final double spread(int[] slots, int from, int to, double sum, double guess) {
        int size = to - from;
        double missing = sum;
        for (int j = 0; j < size; j++) {
            int pair = first + slots[from + j];
            pose(j, slots[from + j]);
            water.intercept[j] += tier(slots, from, j);
            water.low[j] = game.low[pair] - game.change[pair];
            water.high[j] = game.high[pair] - game.change[pair];
            missing -= game.change[pair];
        }
        double level = fill(slots, from, size, missing, guess);
        for (int j = 0; j < size; j++) {
            int pair = first + slots[from + j];
            wanted[slots[from + j]] = after(water.amount[j], game.change[pair], game.low[pair], game.high[pair]);
        }
        return level;
    }

    /** A change after a step, and exactly its bound if the step goes all the way. */
    private static double after(double step, double change, double low, double high) {
        return step == low - change ? low : step == high - change ? high : change + step;
    }

    /** By how much the level that an entry's residual is measured from exceeds the first entry's. */
    final double tier(int[] slots, int from, int entry) {
        return game.tier(player, slots[from + entry], slots[from]);
    }
}
