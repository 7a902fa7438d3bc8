package org.polynash.plugin.internal.newton;

import java.util.Arrays;

/**
 * Every player's reply to given sums: the split that would be best if totals and pools stayed as they are. An
 * equilibrium is where the replies add up to the sums.
 *
 * <p>With the sums frozen, only the slope θ c' of its own load keeps a reply from swinging between its bounds. A flat
 * cost, a price taker and an owner's player have none. So no slope is taken below a {@link #floor}, which ties such a
 * pair to its present change, as in the proximal point method.
 */
final class FrozenReplies {

    // For each pair: its reply; how far that moves for each unit of price, or zero at a bound; the slope of its
    // marginal cost in the total; and, if any cost is curved, its block's level.
    final double[] reply;
    final double[] width;
    private final double[] inTotal;
    final double[] level;

    /** For each pool, the slope of its users' marginal costs in it. */
    final double[] gain;

    double floor;

    private final LocalGame game;
    private final Layout layout;
    private final Frozen[] workers;
    private double[] sums;

    FrozenReplies(LocalGame game) {
        this.game = game;
        layout = game.layout;
        reply = new double[layout.pairs()];
        width = new double[reply.length];
        inTotal = new double[layout.allSharedLines ? 0 : reply.length];
        level = new double[game.origin.own.length];
        gain = new double[layout.sums];
        sums = game.sums;
        workers = new Frozen[layout.chunks()];
        Arrays.setAll(workers, chunk -> new Frozen());
    }

    /** Computes the replies to some sums, and returns their excess. */
    double[] excess(double[] frozen) {
        sums = frozen;
        for (int e = 0; e < layout.resources; e++) {
            sums[e] = layout.folded[e] ? game.sums[e] : sums[e];
        }
        double[] excess = layout.sum(layout.sums, (chunk, from, to, sum) -> {
            workers[chunk].bias = 0;
            for (int player = from; player < to; player++) {
                game.checkCancelled();
                workers[chunk].addReply(player, sum);
            }
        });
        Arrays.setAll(excess, j -> isUnknown(j) ? excess[j] - sums[j] : 0);
        return excess;
    }

    /** A change that depends on a pair's marginal cost at its present change, and on that cost's slope. */
    interface LineFunction {
        double apply(int pair, double marginal, double slope);
    }

    /** Adds up such changes on each resource, at some sums. */
    double[] sumLines(double[] frozen, LineFunction function) {
        sums = frozen;
        return layout.sum(layout.resources, (chunk, from, to, sum) -> {
            for (int player = from; player < to; player++) {
                workers[chunk].addLines(player, function, sum);
            }
        });
    }

    double inTotal(int pair) {
        return layout.allSharedLines ? game.origin.slope[layout.resource[pair]] : inTotal[pair];
    }

    /** About how much further some pair would have gone in its last reply without the floor. */
    double bias() {
        return Arrays.stream(workers).mapToDouble(worker -> worker.bias).max().orElse(0);
    }

    /** Whether Newton's method must solve for a sum . */
    boolean isUnknown(int sum) {
        return sum >= layout.resources || !layout.folded[sum];
    }

    private final class Frozen extends LinearReply {
        // For each slot: the slope that it is given, and the one that it has; the slopes in the total of its marginal
        // cost and of that own slope.
        private final double[] slope = new double[wanted.length];
        private final double[] ownSlope = new double[wanted.length];
        private final double[] steepness = new double[wanted.length];
        private final double[] bend = new double[wanted.length];
        double bias;

        Frozen() {
            super(FrozenReplies.this.game);
        }

        @Override
        void pose(int entry, int slot) {
            int pair = first + slot;
            int pool = layout.pool(pair);
            boolean folded = layout.folded[layout.resource[pair]];
            objective.evaluate(player, pair, sums, 0);
            ownSlope[slot] = (pool < 0 ? objective.inOwn : 0) + (folded ? objective.inTotal : 0);
            slope[slot] = ownSlope[slot] > floor ? ownSlope[slot] : floor;
            bend[slot] = ownSlope[slot] > floor ? objective.bend : 0;
            steepness[slot] = objective.inTotal;
            if (pool >= 0) {
                gain[pool] = objective.inOwn;
            }
            water.intercept[entry] = objective.value;
            water.slope[entry] = slope[slot];
        }

        @Override
        double fill(int[] slots, int from, int size, double sum, double guess) {
            double found = water.solve(size, sum, guess);
            for (int j = 0; j < size && level.length > 0; j++) {
                level[first + slots[from + j]] = found - tier(slots, from, j);
            }
            return found;
        }

        void addReply(int player, double[] sum) {
            if (layout.allSharedLines && plain.solve(player, sums, true, floor)) {
                for (int slot = 0, pair = layout.firstPair[player];
                        pair < layout.firstPair[player + 1];
                        slot++, pair++) {
                    reply[pair] = plain.amount[slot];
                    width[pair] = plain.free[slot];

                    sum[layout.resource[pair]] += reply[pair];
                }
                return;
            }
            answer(player);

            for (int slot = 0, pair = first; pair < layout.firstPair[player + 1]; slot++, pair++) {
                double change = wanted[slot];
                double step = change - game.change[pair];
                reply[pair] = change;
                width[pair] = change > game.low[pair] && change < game.high[pair] ? 1 / slope[slot] : 0;
                if (!layout.allSharedLines) {
                    inTotal[pair] = steepness[slot] + bend[slot] * step;
                }
                layout.add(pair, change, sum);
                if (ownSlope[slot] < slope[slot]) {
                    double held =
                            Math.abs(step) * (slope[slot] - ownSlope[slot]) / (slope[slot] + Math.abs(inTotal(pair)));
                    bias = held > bias ? held : bias;
                }
            }
        }

        void addLines(int player, LineFunction function, double[] sum) {
            this.player = player;
            first = layout.firstPair[player];
            for (int slot = 0, pair = first; pair < layout.firstPair[player + 1]; slot++, pair++) {
                pose(0, slot);
                sum[layout.resource[pair]] += function.apply(pair, water.intercept[0], water.slope[0]);
            }
        }
    }
}
