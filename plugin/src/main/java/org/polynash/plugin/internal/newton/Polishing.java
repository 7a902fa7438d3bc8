package org.polynash.plugin.internal.newton;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.polynash.plugin.internal.search.Shuffle;

/**
 * Takes replies that are right to a fraction of a packet to whole packets at which hardly anyone wants to move.
 *
 * <p>Players with like fractions would all round the same way, so each is nudged against the error that a total has
 * gathered so far. Then players exchange single packets on the linear model of the marginal costs, which is far cheaper
 * than an exact sweep. Everything here is in packets, and an exchange stays inside one block.
 */
final class Polishing {
    /** A player is content when its own error and the total's are both small; this weighs the second. */
    private static final double CARRY = 0.05;

    /** The least saving, in packets' worth, that counts: exact ties must stay put. */
    private static final double MARGIN = 1e-6;

    private static final int MAX_SWEEPS = 60;

    /** A large game is shuffled in about this many runs of neighbours, which lie together in memory. */
    private static final int RUNS = 1000;

    private final Layout layout;
    private final LocalGame game;
    private final int[] block;

    // For each pair: its whole packets of change, and its marginal cost at them, with that cost's two slopes.
    private final double[] packets;
    private final double[] marginal;
    private final double[] inTotal;
    private final double[] inOwn;

    /** For each coupled resource, its total less the one that the marginal costs were taken at. */
    private final double[] drift;

    private final Cancellation cancellation;

    /** Uses up the replies: their arrays are overwritten. */
    Polishing(Replies replies, double[] totals, Cancellation cancellation) {
        this.cancellation = cancellation;
        layout = replies.layout;
        game = replies.game;
        block = replies.block;
        packets = replies.change;
        inTotal = replies.reaction;
        inOwn = replies.share;
        marginal = game.own;
        double packet = layout.packet;
        replies.linearise(totals, (pair, cost, total, own) -> {
            replies.game.own[pair] = cost / packet;
            replies.reaction[pair] = total;
            replies.share[pair] = own;
        });
        drift = Arrays.stream(totals).map(total -> -total / packet).toArray();
    }

    /** The change of load for each pair, in whole packets. */
    double[] run(Random random) {
        double[] carried = new double[drift.length];
        for (int i = 0; i < layout.players(); i++) {
            round(i, carried);
        }
        int run = Math.max(1, layout.players() / RUNS);
        int[] order = IntStream.iterate(0, first -> first < layout.players(), first -> first + run)
                .toArray();
        boolean moved = true;
        for (int sweep = 0; moved && sweep < MAX_SWEEPS; sweep++) {
            cancellation.check();
            Shuffle.inPlace(order, random);
            moved = false;
            for (int first : order) {
                for (int player = first; player < Math.min(first + run, layout.players()); player++) {
                    for (int turns = layout.mostSlots; turns > 0 && exchange(player); turns--) {
                        moved = true;
                    }
                }
            }
        }
        Arrays.setAll(packets, pair -> packets[pair] * layout.packet);
        return packets;
    }

    /** Rounds down, and then in each block rounds up the largest fractions until its sum is as before. */
    private void round(int player, double[] carried) {
        int first = layout.firstPair[player];
        int size = layout.firstPair[player + 1] - first;
        double[] fractions = new double[size];
        double[] owed = new double[size];
        for (int slot = 0; slot < size; slot++) {
            int pair = first + slot;
            double exact = packets[pair] / layout.packet;
            boolean atBound = packets[pair] <= game.low[pair] || packets[pair] >= game.high[pair];
            double whole = atBound ? Math.rint(exact) : Math.floor(exact);
            fractions[slot] = atBound ? 0 : exact - whole;
            owed[block[pair]] += fractions[slot];
            packets[pair] = 0;
            move(pair, whole);
            marginal[pair] -= inOwn[pair] * exact;
            if (layout.unknownAt[pair] >= 0) {
                carried[layout.unknownAt[pair]] += fractions[slot];
            }
        }
        for (int owner = 0; owner < size; owner++) {
            for (long left = Math.round(owed[owner]); left > 0; left--) {
                roundUpOne(first, owner, fractions, carried);
            }
        }
    }

    private void roundUpOne(int first, int owner, double[] fractions, double[] carried) {
        int best = -1;
        double highest = Double.NEGATIVE_INFINITY;
        for (int slot = 0; slot < fractions.length; slot++) {
            if (fractions[slot] > 0 && block[first + slot] == owner) {
                int unknown = layout.unknownAt[first + slot];
                double claim = fractions[slot] + (unknown < 0 ? 0 : CARRY * (carried[unknown] - fractions[slot]));
                if (best < 0 || claim > highest) {
                    best = slot;
                    highest = claim;
                }
            }
        }
        fractions[best] = 0;
        move(first + best, 1);
        if (layout.unknownAt[first + best] >= 0) {
            carried[layout.unknownAt[first + best]] -= 1;
        }
    }

    /** Makes a player's best exchange in each of its blocks, if it has one. */
    private boolean exchange(int player) {
        int first = layout.firstPair[player];
        int end = layout.firstPair[player + 1];
        if (layout.lattice.strategies(player).polymatroid() == null) {
            return exchange(first, end, 0);
        }
        boolean moved = false;
        for (int pair = first; pair < end; pair++) {
            moved |= block[pair] == pair - first && exchange(first, end, block[pair]);
        }
        return moved;
    }

    private boolean exchange(int first, int end, int owner) {
        int from = -1;
        int to = -1;
        double dearest = Double.NEGATIVE_INFINITY;
        double cheapest = Double.POSITIVE_INFINITY;
        for (int pair = first; pair < end; pair++) {
            if (block[pair] != owner) {
                continue;
            }
            int unknown = layout.unknownAt[pair];
            double cost = marginal[pair] + (unknown < 0 ? 0 : inTotal[pair] * drift[unknown]);
            double half = (inTotal[pair] + inOwn[pair]) * (0.5 + MARGIN);
            if (cost - half > dearest && (packets[pair] - 0.5) * layout.packet > game.low[pair]) {
                from = pair;
                dearest = cost - half;
            }
            if (cost + half < cheapest && (packets[pair] + 0.5) * layout.packet < game.high[pair]) {
                to = pair;
                cheapest = cost + half;
            }
        }
        if (dearest <= cheapest) {
            return false;
        }
        move(from, -1);
        move(to, 1);
        return true;
    }

    private void move(int pair, double count) {
        packets[pair] += count;
        marginal[pair] += inOwn[pair] * count;
        if (layout.unknownAt[pair] >= 0) {
            drift[layout.unknownAt[pair]] += count;
        }
    }
}
