package org.polynash.plugin.internal.newton;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Owners;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.parallel.Parallel;

/**
 * The shape of a game in flat arrays. A pair is a player's slot, numbered through all players. Players feel each other
 * only through sums of pairs, which are numbered too: first each resource's total, and then each pool, which is what
 * an owner's players have on a resource together.
 */
final class Layout {
    private static final int PAIRS_PER_CHUNK = 2000;
    private static final int MAX_CHUNKS = 4;

    final Lattice lattice;
    final int players;
    final int resources;

    final int sums;

    /** Whether one planner decides for all, and minimises the total cost. */
    final boolean planned;

    /** The first pair of each player, and then the number of pairs. */
    final int[] firstPair;

    final int[] resource;

    /** The slots of the widest player, in their order. */
    final int[] slotsInOrder;

    /** For each resource, whether its shared cost is a straight line. */
    final boolean[] straight;

    /** For each resource, whether it has one user and a straight cost, so that Newton's method need not solve for it. */
    final boolean[] folded;

    /** For each player, whether all of its costs are straight lines. */
    final boolean[] allStraight;

    /** For each player, whether it may have a {@link PlainReply}. */
    final boolean[] plain;

    /** Whether every cost is shared and straight, so that all slopes belong to resources. */
    final boolean allSharedLines;

    private final int[] pool;
    private final double[] conduct;
    private final int firstSlack;

    /** The first player of each chunk, and then the number of players. */
    private final int[] chunks;

    Layout(Lattice lattice, boolean planned) {
        this.lattice = lattice;
        this.planned = planned;
        players = lattice.playerCount();
        resources = lattice.resourceCount();
        firstSlack = lattice.game().slack().resourceCount();
        firstPair = new int[players + 1];
        resource = new int[(int) lattice.game().pairs()];
        conduct = new double[players];
        straight = new boolean[resources];
        folded = new boolean[resources];

        allStraight = new boolean[players];
        plain = new boolean[players];
        slotsInOrder = IntStream.range(0, readPlayers()).toArray();
        allSharedLines = IntStream.range(0, players).allMatch(i -> allStraight[i] && lattice.isShared(i));
        pool = new int[planned || !lattice.owners().isTrivial() ? resource.length : 0];
        sums = numberPools();
        int count = (int) Math.max(
                1, Math.min(Math.min(players, MAX_CHUNKS), lattice.game().work() / PAIRS_PER_CHUNK));
        chunks = new int[count + 1];
        Arrays.setAll(chunks, chunk -> (int) ((long) chunk * players / count));
    }

    /** Returns the most slots that a player has. */
    private int readPlayers() {
        int[] users = new int[resources];

        for (int e = 0; e < resources; e++) {
            Curve cost = lattice.sharedCost(e);
            straight[e] = cost != null && cost.isStraight();
        }
        int widest = 0;

        for (int i = 0; i < players; i++) {
            int[] slots = lattice.slots(i);
            System.arraycopy(slots, 0, resource, firstPair[i], slots.length);
            firstPair[i + 1] = firstPair[i] + slots.length;
            widest = Math.max(widest, slots.length);
            conduct[i] = planned ? 1 : lattice.game().conduct(i).estimate();
            boolean shared = lattice.isShared(i);
            allStraight[i] = true;
            for (int slot = 0; slot < slots.length; slot++) {
                boolean line =
                        shared ? straight[slots[slot]] : lattice.cost(i, slot).isStraight();
                folded[slots[slot]] = users[slots[slot]]++ == 0 && line && !planned;
                allStraight[i] &= line;
            }
            plain[i] = shared && allStraight[i] && lattice.strategies(i).polymatroid() == null;
        }

        return widest;
    }

    /** Whether a player has straight costs, and caps and minimums alone. */
    static boolean isLinear(Lattice lattice, int player) {
        return lattice.strategies(player).polymatroid() == null
                && IntStream.range(0, lattice.slots(player).length)
                        .allMatch(slot -> lattice.cost(player, slot).isStraight());
    }

    /** Returns the number after the last pool. Price takers need none, nor does one player alone on a resource. */
    private int numberPools() {
        Arrays.setAll(pool, pair -> planned ? resources + resource[pair] : -1);
        int next = planned ? 2 * resources : resources;
        Owners owners = lattice.owners();
        for (int owner = 0; !planned && pool.length > 0 && owner < owners.count(); owner++) {
            if (owners.size(owner) > 1 && conduct[owners.members(owner)[0]] > 0) {
                int[] first = new int[owners.resources(owner).length];
                Arrays.fill(first, -1);
                for (int i : owners.members(owner)) {
                    for (int slot = 0, pair = firstPair[i]; slot < size(i); slot++, pair++) {
                        int position = owners.position(i, slot);
                        if (first[position] < 0) {
                            first[position] = pair;
                        } else {
                            pool[first[position]] = pool[first[position]] < 0 ? next++ : pool[first[position]];
                            pool[pair] = pool[first[position]];
                        }
                    }
                }
            }
        }
        return next;
    }

    /** The load of pinned players on a resource. */
    Ratio pinned(int resource) {
        IndexedGame game = lattice.game();
        return Ratio.of(game.background(resource)
                .subtract(game.resources().get(resource).background()));
    }

    int pairs() {
        return resource.length;
    }

    int size(int player) {
        return firstPair[player + 1] - firstPair[player];
    }

    /** Whether owners or price takers hide the slope of their own loads, so that pairs tie although costs rise. */
    boolean hidesSlopes() {
        return sums > resources || Arrays.stream(conduct).anyMatch(share -> share == 0);
    }

    /** The sum that is a pair's pool, or -1 if it stands alone. */
    int pool(int pair) {
        return pool.length == 0 ? -1 : pool[pair];
    }

    double conduct(int player, int resource) {
        return resource < firstSlack ? conduct[player] : 1;
    }

    /** Adds a change of one pair to every sum that counts it. */
    void add(int pair, double amount, double[] to) {
        to[resource[pair]] += amount;
        if (pool(pair) >= 0) {
            to[pool[pair]] += amount;
        }
    }

    int chunks() {
        return chunks.length - 1;
    }

    /** Work on one chunk of players, which adds to a vector of its own. */
    interface Summand {
        void add(int chunk, int fromPlayer, int toPlayer, double[] sum);
    }

    /** Sums a vector over all players on all cores. The chunks are fixed, so the rounding is the same on any number. */
    double[] sum(int length, Summand summand) {
        double[][] parts = new double[chunks()][];
        Parallel.forEach(parts.length, lattice.game().work() / 8, chunk -> {
            parts[chunk] = new double[length];
            summand.add(chunk, chunks[chunk], chunks[chunk + 1], parts[chunk]);
        });
        for (int chunk = 1; chunk < parts.length; chunk++) {
            for (int j = 0; j < length; j++) {
                parts[0][j] += parts[chunk][j];
            }
        }
        return parts[0];
    }

    void forEachPlayer(IntConsumer action) {
        Parallel.forEach(players, lattice.game().work() / 4, action);
    }
}
