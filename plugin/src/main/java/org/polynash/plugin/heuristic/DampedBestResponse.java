package org.polynash.plugin.heuristic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** In each step every player, in a new random order, goes a share of the way to its best response. */
public final class DampedBestResponse implements Heuristic {

    private double share = 0.5;

    /** The share of the way, above 0 and at most 1. The default is 0.5. */
    public void setShare(double share) {
        if (!(share > 0 && share <= 1)) {
            throw new IllegalArgumentException("the share is " + share + ", but must be above 0 and at most 1.");
        }
        this.share = share;
    }

    @Override
    public void step(Play play) {
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, play.players()).boxed().toList());
        Collections.shuffle(order, play.random());
        for (int player : order) {
            double[] loads = play.loads(player);
            double[] best = play.bestResponse(player);
            Arrays.setAll(loads, e -> loads[e] + share * (best[e] - loads[e]));
            play.setLoads(player, loads);
        }
    }
}
