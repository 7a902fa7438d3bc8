package org.polynash.plugin.internal.newton;

import java.util.Arrays;

/**
 * Every player's reply to given sums: the split that would be best if totals, pools and tolls stayed as they are. An
 * equilibrium is where the replies add up to the sums.
 *
 * <p>With the sums frozen, only the slope θ c' of its own load keeps a reply from swinging between its bounds. A flat
 * cost, a price taker and an owner's player have none. So no slope is taken below a {@link #floor}, which ties such a
 * pair to its present change, as in the proximal point method.
 */
final class FrozenReplies {
    // For each pair: its reply; how far that moves for each unit of price, or zero at a bound; and the slope of its
    // marginal cost in the total.
    final double[] reply;
    final double[] width;
    final double[] inTotal;

    /** For each pool and limit, the slope of its users' marginal costs in it. */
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
        inTotal = new double[reply.length];
        gain = new double[layout.sums];
        sums = game.sums;
        workers = new Frozen[layout.chunks()];
        Arrays.setAll(workers, chunk -> new Frozen());
    }

    /** Computes the replies to some sums, which it first takes to the nearest that matter, and returns their excess. */
    double[] excess(double[] frozen) {
        sums = frozen;
        for (int e = 0; e < layout.resources; e++) {
            sums[e] = layout.folded[e]
                    ? game.sums[e]
                    : Math.min(Math.max(sums[e], game.origin.least[e]), game.origin.most[e]);
        }
        double[] excess = layout.sum(layout.sums, (chunk, from, to, sum) -> {
            workers[chunk].bias = 0;
            for (int player = from; player < to; player++) {
                game.checkCancelled();
                workers[chunk].addReply(player, sum);
            }
        });
        for (int j = layout.firstLimit; j < sums.length; j++) {
            // Below its threshold a limit costs nothing, so its sum may follow the replies up to there.
            double threshold = game.tolls.threshold(j - layout.firstLimit);
            sums[j] = sums[j] > threshold ? sums[j] : Math.min(excess[j], threshold);
            gain[j] = sums[j] >= threshold ? game.tolls.penalty[j - layout.firstLimit] : 0;
        }
        for (int j = 0; j < sums.length; j++) {
            excess[j] = j < layout.resources && layout.folded[j] ? 0 : excess[j] - sums[j];
        }
        return excess;
    }

    /** About how much further some pair would have gone in its last reply without the floor. */
    double bias() {
        return Arrays.stream(workers).mapToDouble(worker -> worker.bias).max().orElse(0);
    }

    /** Whether Newton's method must solve for a sum at the last replies. */
    boolean isUnknown(int sum) {
        return sum < layout.resources ? !layout.folded[sum] : sum < layout.firstLimit || gain[sum] > 0;
    }

    private final class Frozen extends Reply {
        // For each slot: the slope that it is given, and the one that it has.
        private final double[] slope = new double[wanted.length];
        private final double[] ownSlope = new double[wanted.length];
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
            inTotal[pair] = objective.inTotal;
            if (pool >= 0) {
                gain[pool] = objective.inOwn;
            }
            water.intercept[entry] = objective.value;
            water.slope[entry] = slope[slot];
        }

        @Override
        double correct(int[] slots, int from, int size, double sum, double level) {
            return level;
        }

        void addReply(int player, double[] sum) {
            answer(player);
            for (int slot = 0, pair = first; pair < layout.firstPair[player + 1]; slot++, pair++) {
                double change = wanted[slot];
                double step = change - game.change[pair];
                reply[pair] = change;
                width[pair] = change > game.low[pair] && change < game.high[pair] ? 1 / slope[slot] : 0;
                inTotal[pair] += bend[slot] * step;
                layout.add(pair, change, sum);
                if (ownSlope[slot] < floor) {
                    double full = floor + Math.max(0, inTotal[pair]);
                    bias = Math.max(bias, Math.abs(step) * (floor - ownSlope[slot]) / full);
                }
            }
        }
    }
}
