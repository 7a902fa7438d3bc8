package org.polynash.plugin.internal.newton;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.polynash.model.internal.cost.Polynomial;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.parallel.Parallel;

/**
 * The shape of a game for flat arrays. A pair is a player's slot, numbered through all players. A coupled resource is
 * one whose total is an unknown of Newton's method. An affine resource with a single user, such as a firm's slack, is
 * not: its total is its user's load, so it is folded into that user's reply.
 */
final class Layout {
    private static final int PAIRS_PER_CHUNK = 1000;
    private static final int MAX_CHUNKS = 16;

    final Lattice lattice;
    final double packet;

    /** The first pair of each player, and then the number of pairs. */
    final int[] firstPair;

    /** For each resource, its number among the coupled ones, or -1. */
    final int[] unknownOf;

    /** For each pair, the number of its resource among the coupled ones, or -1. */
    final int[] unknownAt;

    final int[] resourceOf;
    final int mostUsers;
    final int mostSlots;

    /** The first player of each chunk, and then the number of players. Sums go chunk by chunk, in this order. */
    private final int[] chunks;

    Layout(Lattice lattice) {
        this.lattice = lattice;
        packet = lattice.packet().toDouble();
        int players = lattice.playerCount();
        firstPair = new int[players + 1];
        int[] users = new int[lattice.resourceCount()];
        boolean[] curved = new boolean[users.length];
        int widest = 0;
        for (int i = 0; i < players; i++) {
            int[] slots = lattice.slots(i);
            firstPair[i + 1] = firstPair[i] + slots.length;
            widest = Math.max(widest, slots.length);
            for (int slot = 0; slot < slots.length; slot++) {
                if (users[slots[slot]]++ == 0) {
                    curved[slots[slot]] = !(lattice.cost(i, slot) instanceof Polynomial cost && cost.degree() <= 1);
                }
            }
        }
        mostSlots = widest;
        mostUsers = Arrays.stream(users).max().orElse(0);
        resourceOf = IntStream.range(0, users.length)
                .filter(e -> users[e] > 1 || curved[e])
                .toArray();
        unknownOf = new int[users.length];
        Arrays.fill(unknownOf, -1);
        for (int unknown = 0; unknown < resourceOf.length; unknown++) {
            unknownOf[resourceOf[unknown]] = unknown;
        }
        unknownAt = new int[firstPair[players]];
        for (int i = 0; i < players; i++) {
            int[] slots = lattice.slots(i);
            for (int slot = 0; slot < slots.length; slot++) {
                unknownAt[firstPair[i] + slot] = unknownOf[slots[slot]];
            }
        }
        int count = (int) Math.max(
                1, Math.min(Math.min(players, MAX_CHUNKS), lattice.game().work() / PAIRS_PER_CHUNK));
        chunks = IntStream.rangeClosed(0, count)
                .map(chunk -> (int) ((long) chunk * players / count))
                .toArray();
    }

    /** Work on the players from one number up to another, which adds to a sum of its own. */
    interface Summand {
        void add(int fromPlayer, int toPlayer, double[] sum);
    }

    int players() {
        return firstPair.length - 1;
    }

    int pairs() {
        return unknownAt.length;
    }

    int unknowns() {
        return resourceOf.length;
    }

    /** Sums a vector over all players on all cores, with the same rounding on any number of them. */
    double[] sum(int length, Summand summand) {
        double[][] parts = new double[chunks.length - 1][];
        Parallel.forEach(parts.length, lattice.game().work() / 4, chunk -> {
            parts[chunk] = new double[length];
            summand.add(chunks[chunk], chunks[chunk + 1], parts[chunk]);
        });
        for (int chunk = 1; chunk < parts.length; chunk++) {
            for (int j = 0; j < length; j++) {
                parts[0][j] += parts[chunk][j];
            }
        }
        return parts[0];
    }

    void forEachPlayer(IntConsumer action) {
        Parallel.forEach(players(), lattice.game().work(), action);
    }
}
