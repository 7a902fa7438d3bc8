package org.polynash.plugin.internal.newton;

import java.util.Arrays;

/**
 * Takes changes that are right to a fraction of a packet to whole packets at which hardly anyone wants to move.
 *
 * <p>Players with like fractions would all round the same way, so each is nudged against the error that its sums have
 * gathered so far. Then players exchange single packets inside their blocks, which is far cheaper in doubles than in an
 * exact sweep, and the tolls of overfull limits rise.
 */
final class Polishing {
    /** A player is content when its own error and the total's are both small; this weighs the second. */
    private static final double CARRY = 0.05;

    /** The least saving, in packets' worth, that counts: exact ties must stay put. */
    private static final double MARGIN = 1e-5;

    private static final int MAX_SWEEPS = 40;

    private final LocalGame game;
    private final Layout layout;
    private final Objective objective;
    private final double packet;

    /** For each sum, what rounding has taken from it, in packets. */
    private final double[] carried;

    private final double[] claims;
    private boolean moved;

    Polishing(LocalGame game) {
        this.game = game;
        layout = game.layout;
        objective = new Objective(game);
        packet = game.origin.scale.packet;
        carried = new double[layout.sums];
        claims = new double[layout.slotsInOrder.length];
    }

    void run(Turns turns) {
        for (int player = 0; player < layout.players; player++) {
            game.forEachBlock(player, this::round);
        }
        game.sumUp();
        game.tolls.stiffen(1);
        LocalGame.BlockVisitor exchange = this::exchange;
        moved = true;
        for (int sweep = 0; moved && sweep < (layout.hasLimits() ? MAX_SWEEPS / 4 : MAX_SWEEPS); sweep++) {
            moved = game.tolls.raiseOverfull(game.sums, packet * MARGIN);
            turns.sweep(player -> {
                game.forEachBlock(player, exchange);
                return 0;
            });
        }
    }

    /** Rounds a block down, and then rounds up its largest fractions until its sum is as before. */
    private void round(int player, int[] slots, int from, int to) {
        int first = layout.firstPair[player];
        double owed = 0;
        for (int j = from; j < to; j++) {
            int pair = first + slots[j];
            claims[j] = Double.NEGATIVE_INFINITY;
            if (game.change[pair] > game.low[pair] && game.change[pair] < game.high[pair]) {
                double packets = game.change[pair] / packet;
                double fraction = packets - Math.floor(packets);
                int pool = layout.pool(pair);
                claims[j] = fraction + CARRY * (carried[layout.resource[pair]] + (pool < 0 ? 0 : carried[pool]));
                game.change[pair] = Math.floor(packets) * packet;
                layout.add(pair, fraction, carried);
                owed += fraction;
            }
        }
        int up = (int) Math.round(owed);
        double[] sorted = Arrays.copyOfRange(claims, from, to);
        Arrays.sort(sorted);
        double least = up > 0 ? sorted[sorted.length - up] : Double.POSITIVE_INFINITY;
        int tied = 0;
        while (tied < up && sorted[sorted.length - up + tied] == least) {
            tied++;
        }
        for (int j = from; j < to; j++) {
            if (claims[j] > least || (claims[j] == least && tied-- > 0)) {
                game.change[first + slots[j]] += packet;
                layout.add(first + slots[j], -1, carried);
            }
        }
    }

    /** Moves packets from the dearest slot of a block to its cheapest, while that saves. */
    private void exchange(int player, int[] slots, int from, int to) {
        for (int turn = to - from - 1; turn > 0; turn--) {
            int giver = -1;
            int taker = -1;
            double dearest = Double.NEGATIVE_INFINITY;
            double cheapest = Double.POSITIVE_INFINITY;
            for (int j = from; j < to; j++) {
                int pair = layout.firstPair[player] + slots[j];
                objective.evaluate(player, pair, game.sums, 0);
                // The last packet lies θ c' below the marginal cost and the next one c' above; they share the rest.
                double conduct = layout.conduct(player, layout.resource[pair]);
                double slope = objective.slope();
                double lean = conduct == 1 ? 0 : (1 - conduct) * objective.costSlope / 2;
                double last = objective.value - (slope * (0.5 + MARGIN) - lean) * packet;
                double next = objective.value + (slope * (0.5 + MARGIN) + lean) * packet;
                double tier = game.tier(player, slots[j], slots[from]);
                if (last + tier > dearest && game.change[pair] - packet / 2 > game.low[pair]) {
                    giver = pair;
                    dearest = last + tier;
                }
                if (next + tier < cheapest && game.change[pair] + packet / 2 < game.high[pair]) {
                    taker = pair;
                    cheapest = next + tier;
                }
            }
            if (!(dearest > cheapest) || giver == taker) {
                return;
            }
            game.move(giver, game.change[giver] - packet);
            game.move(taker, game.change[taker] + packet);
            moved = true;
        }
    }
}
