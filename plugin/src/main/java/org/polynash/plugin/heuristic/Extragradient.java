package org.polynash.plugin.heuristic;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Korpelevich's method: all players step against their marginal costs, and then take the step again from where they were with
 * the marginal costs that they met. The step length adapts as in Khobotov's variant. It converges if the game is monotone.
 */
public final class Extragradient implements Heuristic {

    /** A trial step may change the marginal costs, times the length, by this share of its own size. */
    private static final double SAFE = 0.9;

    private static final double GROWTH = 1.2;

    private double length = 1;

    /** The first step length, which must be positive. The default is 1. */
    public void setLength(double length) {
        if (!(length > 0)) {
            throw new IllegalArgumentException("the length is " + length + ", but must be positive.");
        }
        this.length = length;
    }

    @Override
    public void step(Play play) {
        double[][] start = ofEach(play, play::loads);
        double[][] marginals = ofEach(play, play::marginalCosts);
        move(play, start, marginals);
        double[][] met = ofEach(play, play::marginalCosts);
        double moved = distance(start, ofEach(play, play::loads));
        double longest = SAFE * moved / distance(marginals, met);
        if (length > longest) {
            length = Math.max(longest, length / 1000) / GROWTH;
            IntStream.range(0, start.length).forEach(player -> play.setLoads(player, start[player]));
        } else {
            move(play, start, met);
            length = moved > 0 ? Math.min(longest, GROWTH * length) : length;
        }
    }

    private void move(Play play, double[][] start, double[][] marginals) {
        for (int player = 0; player < start.length; player++) {
            double[] wish = start[player].clone();
            for (int e = 0; e < wish.length; e++) {
                wish[e] -= length * marginals[player][e];
            }
            play.setLoads(player, play.nearest(player, wish));
        }
    }

    private static double[][] ofEach(Play play, IntFunction<double[]> row) {
        return IntStream.range(0, play.players()).mapToObj(row).toArray(double[][]::new);
    }

    private static double distance(double[][] one, double[][] other) {
        return Math.sqrt(IntStream.range(0, one.length)
                .mapToDouble(i -> Math.pow(MathArrays.distance(one[i], other[i]), 2))
                .sum());
    }
}
