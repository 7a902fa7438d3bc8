package org.polynash.plugin.heuristic;

import java.util.Random;
import java.util.stream.IntStream;

/** In each step every player tries one random exchange, of a size drawn over many powers of two, and keeps it if it helps. */
public final class BetterResponse implements Heuristic {

    private static final int HALVINGS = 30;

    @Override
    public void step(Play play) {
        Random random = play.random();
        for (int player = 0; player < play.players(); player++) {
            double[] before = play.loads(player);
            if (before.length < 2) {
                continue;
            }
            int from = random.nextInt(before.length);
            int to = (from + 1 + random.nextInt(before.length - 1)) % before.length;
            double amount = Math.scalb(before[from], -random.nextInt(HALVINGS));
            double[] wish = before.clone();
            wish[from] -= amount;
            wish[to] += amount;
            double[] after = play.nearest(player, wish);
            play.setLoads(player, after);
            // The objective is convex, so a move along which it still falls at the end has helped.
            double[] marginals = play.marginalCosts(player);
            if (IntStream.range(0, after.length)
                            .mapToDouble(e -> (marginals[e] - marginals[from]) * (after[e] - before[e]))
                            .sum()
                    > 0) {
                play.setLoads(player, before);
            }
        }
    }
}
