package org.polynash.plugin.internal.newton;

import java.util.Arrays;

/**
 * Rounds changes that are right to a fraction of a packet, so that each block keeps its sum. Players with like fractions
 * would all round the same way, so each is nudged against the error that its sums have gathered: error diffusion.
 */
final class ErrorDiffusion {
    /** A player is content when its own error and the total's are both small; this weighs the second. */
    private static final double CARRY = 0.05;

    private final LocalGame game;
    private final Layout layout;

    private final double packet;

    /** For each sum, what rounding has taken from it, in packets. */
    private final double[] carried;

    private final double[] claims;

    ErrorDiffusion(LocalGame game) {
        this.game = game;
        layout = game.layout;

        packet = game.origin.scale.packet;
        carried = new double[layout.sums];
        claims = new double[layout.slotsInOrder.length];
    }

    void run() {
        for (int player = 0; player < layout.players; player++) {
            game.forEachBlock(player, this::round);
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
}
