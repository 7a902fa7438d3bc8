package org.polynash.benchmarks;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The quickest peer known for a charging game, as an expert would write it by hand: players take turns at their best
 * response, in a new random order for each sweep. It runs in doubles on one thread, takes one cap for each player, and
 * proves nothing.
 */
final class BestResponseLoop {
    private static final double DEMAND_TOLERANCE = 1e-9;
    private static final int MOST_SWEEPS = 10_000;
    private static final int MOST_PASSES = 100;

    private final int[] firstPair;
    private final int[] resource;
    private final double[] cap;
    private final double[] demand;
    private final double[] intercept;
    private final double[] slope;

    /** The load that a player adds on a resource when its marginal cost rises by one. */
    private final double[] response;

    private final double[] loads;
    private final double[] totals;

    /** Each player's marginal cost on the resources that it neither fills nor leaves empty. */
    private final double[] levels;

    // For each slot of the player at turn: its marginal cost when empty, its response, and its new load.
    private final double[] opening;
    private final double[] gain;
    private final double[] poured;

    private BestResponseLoop(QuadraticProgram program) {
        firstPair = program.firstPair;
        resource = program.resource;
        cap = IntStream.range(0, program.demand.length)
                .mapToDouble(i -> program.cap[firstPair[i]])
                .toArray();
        demand = program.demand;
        intercept = program.intercept;
        slope = program.slope;
        response = Arrays.stream(slope).map(b -> 1 / (2 * b)).toArray();
        loads = new double[resource.length];
        totals = new double[slope.length];
        levels = new double[demand.length];
        opening = new double[slope.length];
        gain = new double[slope.length];
        poured = new double[slope.length];
    }

    /** The load of each pair, once no player's regret bound is above epsilon. */
    static double[] solve(QuadraticProgram program, double epsilon) {
        BestResponseLoop loop = new BestResponseLoop(program);
        int[] order = IntStream.range(0, program.demand.length).toArray();
        SplittableRandom random = new SplittableRandom(Games.SEED);
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            loop.sweep(order, random);
            if (loop.isSettled(epsilon)) {
                return loop.loads;
            }
        }
        throw new IllegalStateException("The loop has not settled after " + MOST_SWEEPS + " sweeps.");
    }

    private void sweep(int[] order, SplittableRandom random) {
        for (int left = order.length; left > 0; left--) {
            int drawn = (int) (((random.nextLong() >>> 32) * left) >>> 32);
            int player = order[drawn];
            order[drawn] = order[left - 1];
            order[left - 1] = player;
            respond(player);
        }
    }

    /** Takes the player's loads off the totals, finds its level, and puts them back. */
    private void respond(int player) {
        int first = firstPair[player];
        int size = firstPair[player + 1] - first;
        for (int j = 0; j < size; j++) {
            int e = resource[first + j];
            totals[e] -= loads[first + j];
            opening[j] = intercept[e] + slope[e] * totals[e];
            gain[j] = response[e];
        }
        pour(player, size);
        for (int j = 0; j < size; j++) {
            loads[first + j] = poured[j];
            totals[resource[first + j]] += poured[j];
        }
    }

    /** Water-filling from the last level, by Newton's method with bisection as a safeguard. */
    private void pour(int player, int size) {
        double most = cap[player];
        double tooLow = Double.NEGATIVE_INFINITY;
        double tooHigh = Double.POSITIVE_INFINITY;
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            double level = levels[player];
            double missing = demand[player];
            double rate = 0;
            for (int j = 0; j < size; j++) {
                double wanted = (level - opening[j]) * gain[j];
                // Without a branch, since which slots are at a bound is hard to predict.
                double load = Math.min(Math.max(wanted, 0), most);
                rate += gain[j] * (load == wanted ? 1 : 0);
                poured[j] = load;
                missing -= load;
            }
            if (Math.abs(missing) <= DEMAND_TOLERANCE) {
                return;
            }
            tooLow = missing > 0 ? level : tooLow;
            tooHigh = missing > 0 ? tooHigh : level;
            double newton = level + missing / rate;
            levels[player] = tooLow < newton && newton < tooHigh ? newton : middle(size, most, tooLow, tooHigh);
        }
    }

    /** The middle of a bracket, cut to the levels at which some slot is neither empty nor full. */
    private double middle(int size, double most, double tooLow, double tooHigh) {
        double allEmpty = Double.POSITIVE_INFINITY;
        double allFull = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < size; j++) {
            allEmpty = Math.min(allEmpty, opening[j]);
            allFull = Math.max(allFull, opening[j] + most / gain[j]);
        }
        return (Math.max(tooLow, allEmpty) + Math.min(tooHigh, allFull)) / 2;
    }

    /** By weak duality any level bounds a player's regret, and its last one does so closely. */
    private boolean isSettled(double epsilon) {
        for (int player = 0; player < levels.length; player++) {
            double bound = 0;
            for (int pair = firstPair[player]; pair < firstPair[player + 1]; pair++) {
                int e = resource[pair];
                double reducedCost = intercept[e] + slope[e] * (totals[e] + loads[pair]) - levels[player];
                bound += reducedCost * (reducedCost > 0 ? loads[pair] : loads[pair] - cap[player]);
            }
            if (bound > epsilon) {
                return false;
            }
        }
        return true;
    }
}
