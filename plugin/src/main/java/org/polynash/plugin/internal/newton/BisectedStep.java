package org.polynash.plugin.internal.newton;

import org.polynash.plugin.internal.number.Scale;

/**
 * A step of Newton's method that respects kinks. A cost that is flat and then steep moves its users from one bound to the
 * other within a tiny change of its total, and a straight step would leap across. So the step only predicts the levels.
 * Each total then goes, by bisection, to where its users at those levels leave the excess that the step aims at. On smooth
 * costs that is the straight step up to second order.
 */
final class BisectedStep {
    private static final int MAX_BISECTIONS = 50;
    private static final int NEIGHBOURS = 16;

    private final LocalGame game;
    private final Layout layout;
    private final FrozenReplies replies;

    // For each pair: its reply, its level and that level's rise; and the prices at which other blocks would trade.
    private final double[] reply;
    private final double[] level;
    private final double[] rise;
    private final double[] below;
    private final double[] above;

    /** Starts from the last replies, their sums and their Newton step. */
    BisectedStep(LocalGame game, FrozenReplies replies, Jacobian jacobian, double[] sums, double[] step) {
        this.game = game;
        this.replies = replies;

        layout = game.layout;
        reply = replies.reply.clone();
        level = replies.level.clone();
        rise = new double[reply.length];
        jacobian.predict(step, true, rise);
        below = new double[reply.length];
        above = new double[reply.length];
        double[] marginals = new double[reply.length];
        replies.sumLines(sums, (pair, marginal, slope) -> marginals[pair] = atReply(pair, marginal, slope));
        for (int player = 0; player < layout.players; player++) {
            game.forEachBlock(player, (owner, slots, from, to) -> readNeighbours(owner, slots, from, to, marginals));
        }
    }

    private double atReply(int pair, double marginal, double slope) {
        return marginal + slope * (reply[pair] - game.change[pair]);
    }

    /** Load can come from the blocks before, and go to those after. Levels rise along the chain, so the nearest count. */
    private void readNeighbours(int player, int[] slots, int from, int to, double[] marginals) {
        int first = layout.firstPair[player];
        double dearest = -Scale.HUGE;
        double cheapest = Scale.HUGE;
        for (int j = Math.max(0, from - NEIGHBOURS); j < Math.min(layout.size(player), to + NEIGHBOURS); j++) {
            int pair = first + slots[j];
            double marginal = marginals[pair] + game.tier(player, slots[j], slots[from]);
            dearest = j < from && reply[pair] > game.low[pair] ? Math.max(dearest, marginal) : dearest;
            cheapest = j >= to && reply[pair] < game.high[pair] ? Math.min(cheapest, marginal) : cheapest;
        }
        for (int j = from; j < to; j++) {
            below[first + slots[j]] = dearest;
            above[first + slots[j]] = cheapest;
        }
    }

    /**
     * Moves the totals among some sums so that the excess falls by a share. At a length of 0 the levels stay as they are,
     * which is a step of Sinkhorn's kind: slow, but where resources are substitutes it never raises the excess.
     */
    void settle(double[] sums, double length, double[] wanted, double accuracy) {
        double[] reach = new double[layout.resources];
        boolean open = true;
        for (int round = 0; open && round < MAX_BISECTIONS; round++) {
            game.checkCancelled();
            double[] loads = loads(sums, length);
            open = false;
            for (int e = 0; e < reach.length; e++) {
                // Loads fall as the total rises, so the total is off by no more than the miss.
                double miss = loads[e] - sums[e] - wanted[e];
                if (Math.abs(miss) > accuracy && !layout.folded[e]) {
                    reach[e] = (round == 0 ? Math.abs(miss) : reach[e]) / 2;
                    sums[e] += Math.copySign(reach[e], miss);
                    open = true;
                }
            }
        }
    }

    /** A block that cannot move stays as it is until its level meets a neighbour's. */
    private double[] loads(double[] sums, double length) {
        return replies.sumLines(sums, (pair, marginal, slope) -> {
            double own = atReply(pair, marginal, slope);
            double aim = length == 0
                    ? level[pair]
                    : Double.isNaN(rise[pair])
                            ? Math.min(Math.max(own, below[pair]), above[pair])
                            : level[pair] + length * rise[pair];
            double change = reply[pair] + (aim - own) / slope;
            return Math.min(Math.max(change, game.low[pair]), game.high[pair]);
        });
    }
}
