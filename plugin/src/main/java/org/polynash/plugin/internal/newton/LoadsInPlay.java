package org.polynash.plugin.internal.newton;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.plugin.heuristic.Play;

/** The numeric search's view of a game without shared limits, opened to a heuristic. For one thread. */
public final class LoadsInPlay implements Play {

    /** On curved costs a turn of the sweeps is only nearly a best response, so it is repeated up to so often. */
    private static final int MOST_TURNS = 20;

    private final LocalGame game;
    private final Layout layout;
    private final BestResponse response;
    private final Projection projection;
    private final Random random;

    /** Starts at the loads of a profile. */
    public LoadsInPlay(Packets start, long seed) {
        game = new LocalGame(start, false, () -> false);
        layout = game.layout;
        response = new BestResponse(game);
        projection = new Projection(game);
        random = new Random(seed);
    }

    /** The strategies in whole packets that are nearest to the loads. */
    public Packets rounded() {
        game.sumUp();
        return new Packets(layout.lattice, game.origin.rounded().clone()).ofStrategies();
    }

    /** About the most that a player gains by its best response: the trapezoid rule on its marginal costs. */
    public double largestGain() {
        double largest = 0;
        for (int player = 0; player < layout.players; player++) {
            double[] before = loads(player);
            double[] here = marginalCosts(player);
            double[] best = bestResponse(player);
            setLoads(player, best);
            double[] there = marginalCosts(player);
            setLoads(player, before);
            largest = Math.max(
                    largest,
                    IntStream.range(0, best.length)
                            .mapToDouble(e -> (here[e] + there[e]) / 2 * (before[e] - best[e]))
                            .sum());
        }
        return largest;
    }

    @Override
    public int players() {
        return layout.players;
    }

    @Override
    public int[] resources(int player) {
        return layout.lattice.slots(player).clone();
    }

    @Override
    public double[] loads(int player) {
        return Arrays.copyOfRange(game.change, layout.firstPair[player], layout.firstPair[player + 1]);
    }

    @Override
    public void setLoads(int player, double[] loads) {
        requireRow(player, loads);
        for (int slot = 0; slot < loads.length; slot++) {
            game.move(layout.firstPair[player] + slot, loads[slot]);
        }
    }

    private void requireRow(int player, double[] loads) {
        if (loads.length != layout.size(player) || !Arrays.stream(loads).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("player " + player + " needs " + layout.size(player)
                    + " finite loads, but got " + Arrays.toString(loads));
        }
    }

    @Override
    public double cost(int player) {
        double[] sample = new double[3];
        double cost = 0;
        for (int slot = 0, pair = layout.firstPair[player]; slot < layout.size(player); slot++, pair++) {
            int e = layout.resource[pair];
            layout.lattice.cost(player, slot).estimate(game.origin.total[e] + game.sums[e], sample);
            cost += game.change[pair] == 0 ? 0 : game.change[pair] * sample[0];
        }
        return cost;
    }

    @Override
    public double[] marginalCosts(int player) {
        double[] marginals = new double[layout.size(player)];
        for (int slot = 0; slot < marginals.length; slot++) {
            response.objective.evaluate(player, layout.firstPair[player] + slot, game.sums, 0);
            marginals[slot] = response.objective.value;
        }
        return marginals;
    }

    @Override
    public double[] bestResponse(int player) {
        double[] before = loads(player);
        int turns = layout.allStraight[player] ? 1 : MOST_TURNS;
        while (turns > 0 && response.play(player) > game.tolerance()) {
            turns--;
        }
        double[] best = loads(player);
        setLoads(player, before);
        return best;
    }

    @Override
    public double[] nearest(int player, double[] loads) {
        requireRow(player, loads);
        projection.wish = loads;
        projection.answer(player);
        return Arrays.copyOf(projection.wanted, loads.length);
    }

    @Override
    public Random random() {
        return random;
    }

    /** The reply of a player whose cost is half its squared distance from a wish. */
    private static final class Projection extends LinearReply {

        double[] wish = {};

        Projection(LocalGame game) {
            super(game);
        }

        @Override
        void pose(int entry, int slot) {
            water.intercept[entry] = game.change[first + slot] - wish[slot];
            water.slope[entry] = 1;
        }

        @Override
        double fill(int[] slots, int from, int size, double sum, double guess) {
            return water.solve(size, sum, guess);
        }
    }
}
