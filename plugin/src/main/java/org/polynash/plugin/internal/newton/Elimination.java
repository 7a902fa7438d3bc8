package org.polynash.plugin.internal.newton;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.polynash.model.internal.game.Limits;

/**
 * The order in which a {@link Front} meets the pairs, group by group. With many players on few resources a group is a
 * player, so that the front holds sums; the players under one limit come together, and their garage soon leaves it. With
 * few players at a time on many resources a group is a resource, and the front holds the players' levels.
 */
final class Elimination {
    /** Up to so many sums, no order is worth a search. */
    static final int FEW_SUMS = 100;

    /** The levels that a player with a polymatroid is taken to have in a front. */
    private static final int BLOCKS = 8;

    /** The widest front that is given memory. */
    private static final int WIDEST = 1500;

    final boolean byPlayer;
    final int[] pairs;

    /** Where each group starts among the pairs, and then their number. */
    final int[] starts;

    /** About how many products a solve takes if no pair is at a bound. */
    final double work;

    private Elimination(Layout layout, boolean byPlayer) {
        this.byPlayer = byPlayer;
        int[] groups = byPlayer ? new int[layout.pairs()] : layout.resource;
        int[] players = byPlayer ? playersInOrder(layout) : new int[0];
        for (int group = 0; group < players.length; group++) {
            Arrays.fill(groups, layout.firstPair[players[group]], layout.firstPair[players[group] + 1], group);
        }
        starts = new int[(byPlayer ? layout.players : layout.resources) + 1];
        for (int group : groups) {
            starts[group]++;
        }
        for (int group = 1; group < starts.length; group++) {
            starts[group] += starts[group - 1];
        }
        pairs = new int[groups.length];
        for (int pair = groups.length - 1; pair >= 0; pair--) {
            pairs[--starts[groups[pair]]] = pair;
        }
        work = layout.sums <= FEW_SUMS ? 0 : work(layout, groups);
    }

    static Elimination cheapest(Layout layout) {
        Elimination byPlayer = new Elimination(layout, true);
        Elimination byResource = layout.sums <= FEW_SUMS ? byPlayer : new Elimination(layout, false);
        return byResource.work < byPlayer.work ? byResource : byPlayer;
    }

    private static int[] playersInOrder(Layout layout) {
        IntStream players = IntStream.range(0, layout.players);
        return layout.sums <= FEW_SUMS
                ? players.toArray()
                : players.mapToLong(player -> (long) key(layout, player) << Integer.SIZE | player)
                        .sorted()
                        .mapToInt(keyed -> (int) keyed)
                        .toArray();
    }

    /** The smallest limited group that holds the player's first slot, or else that slot's resource. */
    private static int key(Layout layout, int player) {
        Limits limits = layout.lattice.limits();
        return layout.size(player) == 0
                ? 0
                : Arrays.stream(limits.at(player, 0))
                        .map(Limits.Entry::row)
                        .filter(row -> limits.row(row).id() != null)
                        .min(Comparator.comparingInt(row -> limits.row(row).players().length))
                        .map(row -> layout.firstLimit + row)
                        .orElse(layout.resource[layout.firstPair[player]]);
    }

    /** An unknown is in the front from its first group to its last, and then costs the square of the width. */
    private double work(Layout layout, int[] groups) {
        int[] first = new int[layout.sums + layout.players];
        int[] last = new int[first.length];
        Arrays.fill(first, starts.length - 1);
        Terms terms = new Terms(layout);
        for (int player = 0; player < layout.players; player++) {
            for (int pair = layout.firstPair[player]; pair < layout.firstPair[player + 1]; pair++) {
                terms.read(pair, layout.sums + player);
                for (int j = 0; j < terms.size; j++) {
                    first[terms.unknown[j]] = Math.min(first[terms.unknown[j]], groups[pair]);
                    last[terms.unknown[j]] = Math.max(last[terms.unknown[j]], groups[pair]);
                }
            }
        }
        int[] entering = new int[starts.length];
        int[] leaving = new int[starts.length];
        for (int unknown = 0; unknown < first.length; unknown++) {
            int player = unknown - layout.sums;
            int count = player >= 0 && layout.lattice.strategies(player).polymatroid() != null ? BLOCKS : 1;
            entering[first[unknown]] += count;
            leaving[Math.max(first[unknown], last[unknown])] += count;
        }
        double products = 0;
        for (int group = 0, width = 0; group < starts.length - 1; width -= leaving[group++]) {
            width += entering[group];
            products += width > WIDEST ? Double.POSITIVE_INFINITY : (double) leaving[group] * width * width;
        }
        return products;
    }
}
