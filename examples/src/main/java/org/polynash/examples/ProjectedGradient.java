package org.polynash.examples;

import org.polynash.plugin.heuristic.Heuristic;
import org.polynash.plugin.heuristic.Play;

/** A heuristic of one's own: each player in turn steps against its marginal costs, and back into its strategies. */
public final class ProjectedGradient implements Heuristic {

    private double length = 1;

    /** A setter makes a parameter that configs can sweep. */
    public void setLength(double length) {
        this.length = length;
    }

    @Override
    public void step(Play play) {
        for (int player = 0; player < play.players(); player++) {
            double[] loads = play.loads(player);
            double[] marginals = play.marginalCosts(player);
            for (int e = 0; e < loads.length; e++) {
                loads[e] -= length * marginals[e];
            }
            play.setLoads(player, play.nearest(player, loads));
        }
    }
}
