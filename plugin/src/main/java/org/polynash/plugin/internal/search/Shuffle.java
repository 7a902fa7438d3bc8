package org.polynash.plugin.internal.search;

import java.util.Random;

/** A seeded order of players. In a fixed order the first players absorb every change, and sweeps settle far slower. */
public final class Shuffle {
    private Shuffle() {}

    public static void inPlace(int[] order, Random random) {
        for (int last = order.length - 1; last > 0; last--) {
            int other = random.nextInt(last + 1);
            int kept = order[last];
            order[last] = order[other];
            order[other] = kept;
        }
    }
}
